import type { XteNode } from '@virtuoso-builtins/types';
import { notAHead } from './errors.js';
import { countOf } from './tree/accumulator.js';
import { assertChildren } from './tree/children.js';
import { allStrings, isHead } from './tree/shape.js';
import type { XteAccumulator } from './types.js';

const CALLER = 'xte_node_from_nodebld';

/**
 * Makes an element from a head and an accumulator, finished or not. The accumulator stays as it is, so it can take
 * more items or fill another element.
 *
 * @param head - From {@link xte_head}, or written as `[name, attribute, value, …]`.
 * @param acc - From {@link xte_nodebld_init}.
 * @returns A new `[head, ...children]`.
 * @throws {@link SqlError} `SR468` if `head` is not a head, `SR350` if `acc` is not an accumulator, `SR620` if an
 * item is an array but not a node.
 *
 * @example
 * ```ts
 * import { xte_node_from_nodebld, xte_nodebld_acc, xte_nodebld_init } from '@virtuoso-builtins/xte-nodebld';
 *
 * const acc = xte_nodebld_init();
 * xte_nodebld_acc(acc, 'Report');
 * xte_node_from_nodebld(['title'], acc); // => [['title'], 'Report']
 * xte_node_from_nodebld(['h1'], acc); // => [['h1'], 'Report']
 * ```
 */
export function xte_node_from_nodebld(head: readonly string[], acc: Readonly<XteAccumulator>): XteNode;
export function xte_node_from_nodebld(head: unknown, acc: readonly unknown[]): unknown[] {
  const count = countOf(CALLER, acc);
  if (!isHead(head) || !allStrings(head)) throw notAHead(CALLER, head);
  assertChildren(CALLER, acc, count);
  const node = acc.slice(0, count);
  node[0] = head;
  return node;
}
