import type { XteHead, XteNode } from '@virtuoso-builtins/types';
import { COMMENT, DECLARATION, DOCUMENT, ELEMENT, INSTRUCTION, leafValue, type Name, type Tree } from '../tree/tree.js';
import { contentStart, isContainer, nameOf } from './navigate.js';

/** For each prefix that the copy declares, the index at which its outermost declaration goes out of scope. */
type Scopes = Map<string, number>;

/** Copies the nodes from `root` up to `end` into plain arrays. The top element declares the prefixes that it inherits. */
export function toXte(tree: Tree, root: number, end = tree.end[root]): XteNode | string {
  if (!isContainer(tree.kind[root])) return leafToXte(tree, root);
  const scopes: Scopes = new Map();
  const holder: XteNode = [[' root']];
  const open = [{ copy: holder, end }];
  const topDepth = tree.kind[root] === DOCUMENT ? 2 : 1;
  for (let node = root; node < end; node = contentStart(tree, node)) {
    while (open[open.length - 1].end <= node) open.pop();
    const parent = open[open.length - 1].copy;
    if (!isContainer(tree.kind[node])) {
      parent.push(leafToXte(tree, node));
      continue;
    }
    const copy: XteNode = [headOf(tree, node, scopes)];
    parent.push(copy);
    open.push({ copy, end: tree.end[node] });
    if (tree.kind[node] !== ELEMENT) continue;
    const top = open[topDepth];
    declareInherited(tree, node, scopes, top.copy[0], top.end);
  }
  return holder[1];
}

function leafToXte(tree: Tree, node: number): XteNode | string {
  const value = leafValue(tree, node);
  if (tree.kind[node] === COMMENT) return [[' comment'], value];
  if (tree.kind[node] !== INSTRUCTION) return value;
  const head: XteHead = [' pi', ' !name', nameOf(tree, node).qname];
  return value === '' ? [head] : [head, value];
}

function headOf(tree: Tree, node: number, scopes: Scopes): XteHead {
  if (tree.kind[node] === DOCUMENT) return [' root'];
  const head: XteHead = [nameOf(tree, node).qname];
  for (let attribute = node + 1, end = contentStart(tree, node); attribute < end; attribute++) {
    const name = nameOf(tree, attribute);
    head.push(name.qname, leafValue(tree, attribute));
    if (tree.kind[attribute] !== DECLARATION) continue;
    const prefix = declaredPrefix(name);
    scopes.set(prefix, Math.max(scopes.get(prefix) ?? 0, tree.end[node]));
  }
  return head;
}

function declareInherited(tree: Tree, element: number, scopes: Scopes, top: XteHead, topEnd: number): void {
  for (let node = element, end = contentStart(tree, element); node < end; node++) {
    const { prefix, uri } = nameOf(tree, node);
    if (uri === '' || prefix === 'xml' || tree.kind[node] === DECLARATION) continue;
    if ((scopes.get(prefix) ?? 0) > element) continue;
    top.push(prefix === '' ? 'xmlns' : `xmlns:${prefix}`, uri);
    scopes.set(prefix, topEnd);
  }
}

/** The prefix that an `xmlns` or `xmlns:p` attribute binds. */
export function declaredPrefix({ qname }: Name): string {
  return qname.slice('xmlns:'.length);
}
