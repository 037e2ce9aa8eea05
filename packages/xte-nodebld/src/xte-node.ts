import type { XteNode } from '@virtuoso-builtins/types';
import { missingHead, notAHead } from './errors.js';
import { firstItems } from './tree/arrays.js';
import { assertChildren, packChildren } from './tree/children.js';
import { isHead } from './tree/shape.js';
import type { XteItem } from './types.js';

/**
 * Makes an element from a head and its children. Values become text, NULL and `''` vanish, and neighbouring text
 * joins. The head and child nodes are held by reference; a node of a loaded document is copied.
 *
 * @param head - From {@link xte_head}, or written as `[name, attribute, value, …]`.
 * @param children - Text, other values and nodes.
 * @returns `[head, ...children]`.
 * @throws {@link SqlError} `XTE03` if `head` is not a head, `SR620` if a child is an array but not a node, `SR066`
 * if a child has no text form.
 *
 * @example
 * ```ts
 * import { xte_head, xte_node } from '@virtuoso-builtins/xte-nodebld';
 *
 * xte_node(xte_head('price'), 12.5, ' EUR', null); // => [['price'], '12.5 EUR']
 * xte_node(['p'], 'a', xte_node(['br']), 'b'); // => [['p'], 'a', [['br']], 'b']
 * ```
 */
export function xte_node(head: readonly string[], ...children: XteItem[]): XteNode;
export function xte_node(...node: unknown[]): unknown[] {
  if (node.length === 0) throw missingHead();
  if (!isHead(node[0])) throw notAHead('xte_node', node[0]);
  const end = packChildren('xte_node', node, 1);
  assertChildren('xte_node', node, end);
  return firstItems(node, end);
}
