import { lockedAccumulator, missingAccumulator } from './errors.js';
import { countOf } from './tree/accumulator.js';
import { joinText, packChildren } from './tree/children.js';
import type { XteAccumulator, XteItem } from './types.js';

const CALLER = 'xte_nodebld_acc';

/**
 * Adds children to an accumulator, in amortized constant time each. Values become text, NULL and `''` vanish, and
 * neighbouring text joins, across calls too.
 *
 * Each call lengthens `acc` by its number of items, or by one more where the count would not fit otherwise. Item 0
 * counts the items that are not empty, itself included, and the empty ones are `null`.
 *
 * @param acc - From {@link xte_nodebld_init}; changed in place.
 * @param items - Text, other values and nodes. Nodes are held by reference; a node of a loaded document is copied.
 * @throws {@link SqlError} `SR345` with no arguments, `SR346` if `acc` is not an accumulator, `SR066` if an item has
 * no text form.
 *
 * @example
 * ```ts
 * import { xte_head, xte_node, xte_nodebld_acc, xte_nodebld_init } from '@virtuoso-builtins/xte-nodebld';
 *
 * const acc = xte_nodebld_init();
 * xte_nodebld_acc(acc, 'one', 'two');
 * xte_nodebld_acc(acc, 3, xte_node(xte_head('br')));
 * acc; // => [3, 'onetwo3', [['br']], null]
 * ```
 */
export function xte_nodebld_acc(acc: XteAccumulator, ...items: XteItem[]): void;
export function xte_nodebld_acc(acc: unknown[], ...items: unknown[]): void {
  if (acc === undefined && items.length === 0) throw missingAccumulator();
  let count = countOf(CALLER, acc);
  const added = packChildren(CALLER, items, 0);
  const last = count > 1 ? acc[count - 1] : null;
  if (added > 0 && typeof last === 'string' && typeof items[0] === 'string') {
    items[0] = joinText(CALLER, last, items[0]);
    count--;
  }
  // Growing comes first: it is the last step that can fail, and fails before anything has changed.
  grow(acc, Math.max(acc.length + items.length, count + added));
  for (let index = 0; index < added; index++) acc[count++] = items[index];
  if (acc[0] !== count) acc[0] = count;
}

function grow(acc: unknown[], length: number): void {
  try {
    while (acc.length < length) acc.push(null);
  } catch (cause) {
    throw lockedAccumulator(CALLER, cause);
  }
}
