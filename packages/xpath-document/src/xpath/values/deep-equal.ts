import { contentStart, isAttached, isContainer, nameOf } from '../../node/navigate.js';
import type { TreeNode } from '../../node/xml-node.js';
import { ATTRIBUTE, leafValue, type Tree } from '../../tree/tree.js';
import { isAtom, toItems, type Value } from './value.js';

/**
 * XPath 2.0's `deep-equal()`: the same items in the same order. Prefixes and the order of attributes do not count.
 *
 * @param ignored - The kinds of node that do not count inside an element or document.
 */
export function deepEqual(left: Value, right: Value, ignored: readonly number[]): boolean {
  const [items, others] = [toItems(left), toItems(right)];
  if (items.length !== others.length) return false;
  return items.every((item, index) => {
    const other = others[index];
    if (item === other || Object.is(item, other)) return true;
    return !isAtom(item) && !isAtom(other) && sameSubtree(item, other, ignored);
  });
}

function sameSubtree(left: TreeNode, right: TreeNode, ignored: readonly number[]): boolean {
  const others = outline(right, ignored);
  for (const part of outline(left, ignored)) if (part !== others.next().value) return false;
  return others.next().done === true;
}

/** Describes each node of a subtree with its depth, which together tell its shape. */
function* outline({ tree, index }: TreeNode, ignored: readonly number[]): Generator<string> {
  const openEnds: number[] = [];
  for (let node = index; node < tree.end[index]; node = contentStart(tree, node)) {
    while (openEnds.length > 0 && openEnds[openEnds.length - 1] <= node) openEnds.pop();
    if (node !== index && ignored.includes(tree.kind[node])) continue;
    const attributes: string[] = [];
    for (let next = node + 1; next < tree.end[node] && isAttached(tree.kind[next]); next++) {
      if (tree.kind[next] === ATTRIBUTE) attributes.push(describe(tree, next));
    }
    yield `${openEnds.length}${describe(tree, node)}${attributes.sort()}`;
    openEnds.push(tree.end[node]);
  }
}

function describe(tree: Tree, node: number): string {
  const { uri, local } = nameOf(tree, node);
  const kind = tree.kind[node];
  return JSON.stringify([kind, uri, local, isContainer(kind) ? '' : leafValue(tree, node)]);
}
