import type { TreeNode } from '../../node/xml-node.js';
import type { Tree } from '../../tree/tree.js';
import { Collector } from './collector.js';
import { countFor, merge, type NodeSet } from './node-set.js';
import { isNodeSet, type Sequence, toNodes, type Value } from './value.js';

/** The order among documents, which XPath leaves open: they are ranked as they are met. */
export type Ranks = Map<Tree, number>;

export function rankOf(ranks: Ranks, tree: Tree): number {
  if (!ranks.has(tree)) ranks.set(tree, ranks.size);
  return ranks.get(tree) as number;
}

/** The node itself, or for a namespace node its element. */
export function anchorOf(node: TreeNode): { readonly tree: Tree; readonly index: number } {
  return node.tree.owner ?? node;
}

/** Negative if `a` comes first in document order. Namespace nodes follow their element at once. */
export function compareNodes(ranks: Ranks, a: TreeNode, b: TreeNode): number {
  const [x, y] = [anchorOf(a), anchorOf(b)];
  const behindAnchor = (node: TreeNode) => (node.tree.owner ? node.index + 1 : 0);
  return rankOf(ranks, x.tree) - rankOf(ranks, y.tree) || x.index - y.index || behindAnchor(a) - behindAnchor(b);
}

/** One set for each tree, in the order in which the trees first appear. */
export function splitByTree(nodes: readonly TreeNode[]): NodeSet[] {
  const collectors = new Map<Tree, Collector>();
  for (const { tree, index } of nodes) {
    if (!collectors.has(tree)) collectors.set(tree, new Collector(tree));
    collectors.get(tree)?.add(index);
  }
  return [...collectors.values()].map((collector) => collector.finish());
}

/** Sorts nodes of any trees and drops the repeats. */
export function inDocumentOrder(nodes: readonly TreeNode[], ranks: Ranks = new Map()): NodeSet | Sequence {
  if (nodes.length > 0 && nodes.every(({ tree }) => tree === nodes[0].tree)) return splitByTree(nodes)[0];
  for (const node of nodes) rankOf(ranks, anchorOf(node).tree);
  return [...new Set(nodes)].sort((a, b) => compareNodes(ranks, a, b));
}

/** The `|` operator. It may leave out all but the first `limit` nodes. */
export function unite(values: readonly Value[], limit: number, run: { readonly ranks: Ranks }): NodeSet | Sequence {
  const [first] = values;
  if (isNodeSet(first) && values.every((value): value is NodeSet => isNodeSet(value) && value.tree === first.tree)) {
    return mergeAll(values.map((set) => set.head(countFor(limit))));
  }
  return inDocumentOrder(
    values.flatMap((value) => toNodes(value, 'a union')),
    run.ranks,
  );
}

/** By halves, so that a union of many operands does not copy its result once for each. */
function mergeAll(sets: readonly NodeSet[], from = 0, to = sets.length): NodeSet {
  if (to - from === 1) return sets[from];
  const middle = (from + to) >> 1;
  return merge(mergeAll(sets, from, middle), mergeAll(sets, middle, to));
}
