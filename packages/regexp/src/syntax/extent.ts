// Where a pattern can start, and how far it can read.
import { type AnchorName, childrenOf, type Node } from './tree.js';

/** Counts above this are taken for loops. */
export const LONG_COUNT = 64;
/** `\X` looks back over the marks that join two characters. */
const GRAPHEME_REACH = 32;

/** Whether every match begins with this anchor. */
export function isAnchored(node: Node, name: AnchorName): boolean {
  switch (node.kind) {
    case 'anchor':
      return node.name === name;
    case 'choice':
      return node.items.every((item) => isAnchored(item, name));
    case 'sequence':
      return node.items.length > 0 && isAnchored(node.items[0], name);
    case 'capture':
    case 'atomic':
      return isAnchored(node.body, name);
    default:
      return false;
  }
}

/** The most characters that one try at a node reads ahead, if no loop gets further than `run`. */
export function extentOf(node: Node, run = Infinity): number {
  switch (node.kind) {
    case 'characters':
      return 1;
    case 'reference':
      return extentOf(node.target, run);
    case 'choice':
      return node.items.reduce((most, item) => Math.max(most, extentOf(item, run)), 0);
    case 'repeat': {
      const turn = extentOf(node.body, run);
      return turn && (node.max > LONG_COUNT ? Math.min(node.max * turn, run + turn) : node.max * turn);
    }
    default:
      return childrenOf(node).reduce((sum, child) => sum + extentOf(child, run), 0);
  }
}

/** How many characters before the start of a search a pattern may read, apart from the flags that `\X` counts. */
export function reachOf(node: Node): number {
  if (node.kind === 'characters') return 1;
  if (node.kind === 'anchor') return node.name === 'graphemeEdge' ? GRAPHEME_REACH : 1;
  const inner = childrenOf(node).reduce((most, child) => Math.max(most, reachOf(child)), 1);
  return node.kind === 'look' && node.behind ? extentOf(node.body) + inner : inner;
}
