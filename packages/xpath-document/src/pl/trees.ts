import type { XteHead, XteNode } from '@virtuoso-builtins/types';
import { contentStart, nameOf } from '../node/navigate.js';
import { leafToXte } from '../node/to-xte.js';
import type { TreeNode } from '../node/xml-node.js';
import { ownCopy } from '../tree/own-copy.js';
import { ATTRIBUTE, ELEMENT, leafValue, type Tree } from '../tree/tree.js';
import { serverName } from './values/names.js';

/** The pages that `xml_tree` made arrays of. */
const origins = /* @__PURE__ */ new WeakMap<object, TreeNode>();

/** A document as arrays with the server's names, `uri:local`. */
export function toServerTree(document: TreeNode): XteNode {
  const root = expand(document.tree);
  if (document.tree.html) origins.set(root, document);
  return root;
}

/**
 * The page that some arrays were made of, unless they have changed. `xml_tree_doc (xml_tree (…))` is how much PL
 * parses, and it must not fail on the names and comments that HTML allows and XML does not.
 */
export function originOf(tree: unknown): TreeNode | undefined {
  const origin = origins.get(tree as object);
  return origin && isSame(tree, expand(origin.tree)) ? origin : undefined;
}

function expand(tree: Tree): XteNode {
  const open: { copy: XteNode; end: number }[] = [{ copy: [[' root']], end: tree.size }];
  for (let node = 1; node < tree.size; node = contentStart(tree, node)) {
    while (open[open.length - 1].end <= node) open.pop();
    const copy = tree.kind[node] === ELEMENT ? ([headOf(tree, node)] as XteNode) : leafToXte(tree, node, ownCopy);
    open[open.length - 1].copy.push(copy);
    if (typeof copy !== 'string') open.push({ copy, end: tree.end[node] });
  }
  return open[0].copy;
}

function headOf(tree: Tree, element: number): XteHead {
  const head: XteHead = [serverName(nameOf(tree, element))];
  for (let node = element + 1, end = contentStart(tree, element); node < end; node++) {
    if (tree.kind[node] === ATTRIBUTE) head.push(serverName(nameOf(tree, node)), ownCopy(leafValue(tree, node)));
  }
  return head;
}

function isSame(given: unknown, expected: XteNode): boolean {
  const pending: [unknown, readonly unknown[]][] = [[given, expected]];
  for (const [left, right] of pending) {
    if (!Array.isArray(left) || left.length !== right.length) return false;
    for (const [index, item] of right.entries()) {
      if (Array.isArray(item)) pending.push([left[index], item]);
      else if (item !== left[index]) return false;
    }
  }
  return true;
}
