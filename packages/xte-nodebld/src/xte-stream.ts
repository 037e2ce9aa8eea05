import type { SqlNull } from '@virtuoso-builtins/types';
import { badName, badShape, notAHead } from './errors.js';
import { OpenElement } from './serialize/open-element.js';
import { readStyle } from './serialize/style.js';
import { checkListDepth, isList } from './tree/lists.js';
import { isHead } from './tree/shape.js';
import type { XteChild, XteOptions } from './types.js';

const CALLER = 'xte_stream';

/**
 * Writes one element around any number of children, holding only one of them in memory. It asks for children only as
 * fast as the chunks are taken, and closes their source if the reader stops or a child is ill-formed.
 *
 * @param head - From `xte_head`, or written as `[name, attribute, value, …]`.
 * @param children - As for `xte_element`.
 * @param options - As for `serialize_to_UTF8_xml`. What has been sent cannot be taken back, so if the element's first
 * text comes after the first chunk, indenting stops only there.
 * @returns The XML in chunks of some kilobytes, to be read once.
 * @throws {@link SqlError} `XTE03` or `XTE20` at once for a bad argument. The iteration throws what
 * `serialize_to_UTF8_xml` does.
 *
 * @example
 * ```ts
 * import { xte_element, xte_stream } from '@virtuoso-builtins/xte-nodebld';
 *
 * function* rows() {
 *   for (const id of [1, 2]) yield xte_element('row', { id });
 * }
 *
 * let xml = '';
 * for await (const chunk of xte_stream(['rows'], rows())) xml += chunk;
 * xml; // => '<rows><row id="1" /><row id="2" /></rows>'
 * ```
 */
export function xte_stream(
  head: readonly string[],
  children: Iterable<XteChild> | AsyncIterable<XteChild>,
  options?: XteOptions | SqlNull,
): AsyncIterable<string>;
export function xte_stream(head: unknown, children: unknown, options?: unknown): AsyncIterable<string> {
  if (!isHead(head)) throw notAHead(CALLER, head);
  if (head[0].startsWith(' ')) throw badName("an element's name", head[0]);
  if (!isAsync(children) && !isList(children)) {
    throw badShape(CALLER, 'children', 'an iterable or asynchronous iterable of children, not one node', children);
  }
  return chunksOf(new OpenElement(CALLER, [...head], readStyle(CALLER, options)), children);
}

async function* chunksOf(element: OpenElement, children: Iterable<unknown> | AsyncIterable<unknown>) {
  if (isAsync(children)) {
    for await (const child of children) {
      if (isList(child)) for (const chunk of chunksOfList(element, child, 0)) yield chunk;
      else if (element.add(child)) yield* element.chunks();
    }
  } else {
    yield* chunksOfList(element, children, 0);
  }
  element.end();
  yield* element.chunks();
}

/** A list among the children may be as long as they are, as in `[title, items()]`, so it too is read on demand. */
function* chunksOfList(element: OpenElement, list: Iterable<unknown>, depth: number): Generator<string> {
  checkListDepth(CALLER, depth);
  for (const child of list) {
    if (isList(child)) yield* chunksOfList(element, child, depth + 1);
    else if (element.add(child)) yield* element.chunks();
  }
}

function isAsync(value: unknown): value is AsyncIterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.asyncIterator in value;
}
