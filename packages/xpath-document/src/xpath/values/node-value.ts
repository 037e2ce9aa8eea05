import { isAttached, isContainer, NONE, stringValue } from '../../node/navigate.js';
import { TEXT, type Tree } from '../../tree/tree.js';
import { parseNumber } from './number.js';

/** The leaf whose span of the source is a node's whole string-value, if there is one. */
function spanningLeaf({ kind, parent, end, valueStart }: Tree, node: number): number {
  const last = end[node] - 1;
  if (valueStart[last] < 0) return NONE;
  if (last === node) return isContainer(kind[node]) ? NONE : node;
  if (kind[last] !== TEXT) return NONE;
  return last - 1 === node || (parent[last - 1] === node && isAttached(kind[last - 1])) ? last : NONE;
}

export function numberValue(tree: Tree, node: number): number {
  const leaf = spanningLeaf(tree, node);
  if (leaf === NONE) return parseNumber(stringValue(tree, node));
  return parseNumber(tree.source, tree.valueStart[leaf], tree.valueEnd[leaf]);
}

/** Compares a node's string-value with a text, where possible without making a string. */
export function hasValue(tree: Tree, node: number, text: string): boolean {
  const leaf = spanningLeaf(tree, node);
  if (leaf === NONE) return stringValue(tree, node) === text;
  const start = tree.valueStart[leaf];
  if (tree.valueEnd[leaf] - start !== text.length) return false;
  // From the end, where identifiers tend to differ.
  let index = text.length - 1;
  while (index >= 0 && tree.source.charCodeAt(start + index) === text.charCodeAt(index)) index--;
  return index < 0;
}
