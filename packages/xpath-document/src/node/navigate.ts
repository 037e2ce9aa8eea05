import { ATTRIBUTE, DECLARATION, DOCUMENT, ELEMENT, leafValue, type Name, TEXT, type Tree } from '../tree/tree.js';

/** The index that stands for no node. */
export const NONE = -1;

/** The kind of a node on XPath's namespace axis, as DOM Level 3 numbers it. */
export const NAMESPACE = 13;

export function nameOf(tree: Tree, node: number): Name {
  return tree.names[tree.name[node]];
}

/** Whether a kind belongs to an element without being its child. */
export function isAttached(kind: number): boolean {
  return kind === ATTRIBUTE || kind === DECLARATION || kind === NAMESPACE;
}

export function isContainer(kind: number): boolean {
  return kind === ELEMENT || kind === DOCUMENT;
}

/** The index after a node's last attribute. */
export function contentStart(tree: Tree, node: number): number {
  let next = node + 1;
  while (next < tree.end[node] && isAttached(tree.kind[next])) next++;
  return next;
}

export function firstChild(tree: Tree, node: number): number {
  const child = contentStart(tree, node);
  return child < tree.end[node] ? child : NONE;
}

export function lastChild(tree: Tree, node: number): number {
  return childEndingAt(tree, node, tree.end[node]);
}

export function nextSibling(tree: Tree, node: number): number {
  const parent = tree.parent[node];
  if (parent === NONE || isAttached(tree.kind[node])) return NONE;
  return tree.end[node] < tree.end[parent] ? tree.end[node] : NONE;
}

export function previousSibling(tree: Tree, node: number): number {
  return tree.parent[node] === NONE ? NONE : childEndingAt(tree, tree.parent[node], node);
}

function childEndingAt(tree: Tree, parent: number, end: number): number {
  let child = end - 1;
  if (child === parent) return NONE;
  while (tree.parent[child] !== parent) child = tree.parent[child];
  return isAttached(tree.kind[child]) ? NONE : child;
}

/** The first attribute or declaration whose name passes a test. */
export function findAttribute(tree: Tree, element: number, test: (name: Name) => boolean): number {
  for (let node = element + 1; node < tree.end[element] && isAttached(tree.kind[node]); node++) {
    if (test(nameOf(tree, node))) return node;
  }
  return NONE;
}

/** XPath 1.0 section 5: a leaf's value, or all the text below an element or document. */
export function stringValue(tree: Tree, node: number): string {
  const { kind } = tree;
  if (!isContainer(kind[node])) return leafValue(tree, node);
  let text = '';
  for (let next = node + 1, end = tree.end[node]; next < end; next++) {
    if (kind[next] === TEXT) text += leafValue(tree, next);
  }
  return text;
}
