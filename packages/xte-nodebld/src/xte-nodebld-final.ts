import type { SqlNull, XteNode } from '@virtuoso-builtins/types';
import { lockedAccumulator, notAHead } from './errors.js';
import { countOf } from './tree/accumulator.js';
import { assertChildren } from './tree/children.js';
import { isHead } from './tree/shape.js';
import type { XteAccumulator } from './types.js';

const CALLER = 'xte_nodebld_final';

/**
 * Turns an accumulator into an element, in place.
 *
 * @param acc - From {@link xte_nodebld_init}. Afterwards it is the element, and takes no more items.
 * @param head - From {@link xte_head}, or written as `[name, attribute, value, …]`.
 * @returns `acc` itself, now `[head, ...children]`.
 * @throws {@link SqlError} `SR348` if `acc` is not an accumulator, `XTE04` if `head` is not a head, `SR620` if an
 * item is an array but not a node.
 *
 * @example
 * ```ts
 * import { xte_head, xte_nodebld_acc, xte_nodebld_final, xte_nodebld_init } from '@virtuoso-builtins/xte-nodebld';
 *
 * const acc = xte_nodebld_init();
 * xte_nodebld_acc(acc, 'Hello, ', 'world');
 * xte_nodebld_final(acc, xte_head('p')); // => [['p'], 'Hello, world']
 * ```
 */
export function xte_nodebld_final(acc: XteAccumulator, head: readonly string[]): XteNode;
/**
 * Cuts the empty tail off an accumulator, in place.
 *
 * @returns `acc` itself, ready for {@link xte_node_from_nodebld}.
 *
 * @example
 * ```ts
 * import { xte_nodebld_acc, xte_nodebld_final, xte_nodebld_init } from '@virtuoso-builtins/xte-nodebld';
 *
 * const acc = xte_nodebld_init();
 * xte_nodebld_acc(acc, 'a', 'b', 'c');
 * xte_nodebld_final(acc); // => [2, 'abc']
 * ```
 */
export function xte_nodebld_final(acc: XteAccumulator, head?: SqlNull): XteAccumulator;
export function xte_nodebld_final(acc: unknown[], head: unknown = null): unknown[] {
  const count = countOf(CALLER, acc);
  if (head !== null && !isHead(head)) throw notAHead(CALLER, head);
  assertChildren(CALLER, acc, count);
  try {
    if (acc.length > count) acc.length = count;
    if (head !== null) acc[0] = head;
  } catch (cause) {
    throw lockedAccumulator(CALLER, cause);
  }
  return acc;
}
