import type { SqlString, XteHead } from '@virtuoso-builtins/types';
import { decodeLatin1, isBytes } from '@virtuoso-builtins/types/internal';
import { evenArguments, nameNotAString } from './errors.js';
import { firstItems } from './tree/arrays.js';
import { SHORT_HEAD } from './tree/shape.js';
import { toAttributeValue } from './tree/text.js';
import type { XteValue } from './types.js';

/**
 * Makes the head of an element: its name, then its attributes' names and values. Values become text, and a NULL
 * value leaves its attribute out. Of attributes with the same name the last wins. Names are checked when the tree is
 * serialized.
 *
 * @param name - `'local'`, `'prefix:local'` or `'namespace-uri:local'`.
 * @param attributes - Names, each followed by its value.
 * @returns `[name, attribute, value, …]`, all strings. One head may serve any number of nodes.
 * @throws {@link SqlError} `XTE01` if a value is missing, `SR014` if a name is not a string, `SR066` if a value has
 * no text form.
 *
 * @example
 * ```ts
 * import { xte_head } from '@virtuoso-builtins/xte-nodebld';
 *
 * xte_head('item', 'id', 7, 'note', null); // => ['item', 'id', '7']
 * xte_head('item', 'id'); // throws XTE01
 * ```
 */
export function xte_head(name: SqlString, ...attributes: XteValue[]): XteHead;
export function xte_head(...head: unknown[]): unknown[] {
  if (head.length % 2 === 0) throw evenArguments(head.length);
  head[0] = nameAt(head, 0);
  let end = 1;
  for (let index = 1; index < head.length; index += 2) {
    const name = nameAt(head, index);
    const value = toAttributeValue('xte_head', name, head[index + 1]);
    if (value === null) continue;
    head[end++] = name;
    head[end++] = value;
  }
  const kept = firstItems(head, end);
  return end > SHORT_HEAD || repeatsAName(kept) ? withoutRepeats(kept) : kept;
}

function nameAt(head: readonly unknown[], index: number): string {
  const name = head[index];
  if (typeof name === 'string') return name;
  if (isBytes(name)) return decodeLatin1(name);
  throw nameNotAString(index, name);
}

function withoutRepeats(head: readonly unknown[]): unknown[] {
  const lastIndex = new Map<unknown, number>();
  for (let index = 1; index < head.length; index += 2) lastIndex.set(head[index], index);
  const unique = [head[0]];
  for (let index = 1; index < head.length; index += 2) {
    if (lastIndex.get(head[index]) === index) unique.push(head[index], head[index + 1]);
  }
  return unique;
}

/** Whether an attribute's name occurs twice. Quadratic: for heads of up to `SHORT_HEAD` items. */
function repeatsAName(head: readonly unknown[]): boolean {
  for (let later = 3; later < head.length; later += 2) {
    for (let earlier = 1; earlier < later; earlier += 2) {
      if (head[earlier] === head[later]) return true;
    }
  }
  return false;
}
