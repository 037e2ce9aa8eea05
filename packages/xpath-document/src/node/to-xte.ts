import type { XteHead, XteNode } from '@virtuoso-builtins/types';
import { declaredPrefix, Namespaces } from '../tree/namespaces.js';
import { COMMENT, DECLARATION, ELEMENT, INSTRUCTION, leafValue, type Tree } from '../tree/tree.js';
import { contentStart, isContainer, nameOf } from './navigate.js';

type Keep = (text: string) => string;

/**
 * Copies the nodes from `root` up to `end` into plain arrays, with the declarations that their names need. Each
 * string goes through `keep`.
 */
export function toXte(tree: Tree, root: number, end = tree.end[root], keep: Keep = (text) => text): XteNode | string {
  if (!isContainer(tree.kind[root])) return leafToXte(tree, root, keep);
  const heads = new Heads(tree, keep);
  const holder: XteNode = [[' root']];
  const open = [{ copy: holder, end }];
  for (let node = root; node < end; node = contentStart(tree, node)) {
    while (open[open.length - 1].end <= node) {
      open.pop();
      heads.close();
    }
    const parent = open[open.length - 1].copy;
    if (isContainer(tree.kind[node])) {
      const copy: XteNode = [tree.kind[node] === ELEMENT ? heads.open(node) : [' root']];
      parent.push(copy);
      open.push({ copy, end: tree.end[node] });
    } else {
      parent.push(leafToXte(tree, node, keep));
    }
  }
  return holder[1];
}

export function leafToXte(tree: Tree, node: number, keep: Keep): XteNode | string {
  const value = keep(leafValue(tree, node));
  if (tree.kind[node] === COMMENT) return [[' comment'], value];
  if (tree.kind[node] !== INSTRUCTION) return value;
  const head: XteHead = [' pi', ' !name', keep(nameOf(tree, node).qname)];
  return value === '' ? [head] : [head, value];
}

/** Makes the heads of nested elements. A prefix that was declared outside the copy is declared on its top element. */
class Heads {
  private readonly tree: Tree;
  private readonly keep: Keep;
  private readonly namespaces = new Namespaces();
  private readonly inherited = new Map<string, string>();
  private top: XteHead = [''];
  private depth = 0;

  constructor(tree: Tree, keep: Keep) {
    this.keep = keep;
    this.tree = tree;
  }

  open(element: number): XteHead {
    const { tree, keep } = this;
    const head: XteHead = [keep(nameOf(tree, element).qname)];
    if (this.depth++ === 0) {
      this.top = head;
      this.inherited.clear();
    }
    const end = contentStart(tree, element);
    for (let node = element + 1; node < end; node++) {
      const { qname } = nameOf(tree, node);
      const value = leafValue(tree, node);
      if (tree.dialect !== undefined && isIdleDeclaration(tree, node)) continue;
      head.push(keep(qname), keep(value));
      if (tree.kind[node] === DECLARATION) this.namespaces.declare(declaredPrefix(qname) ?? '', value, this.depth);
    }
    for (let node = element; node < end; node++) {
      const { prefix, uri } = nameOf(tree, node);
      if (node === element || prefix !== '') this.bind(head, prefix, uri);
    }
    return head;
  }

  close(): void {
    this.namespaces.leave(this.depth--);
  }

  private bind(head: XteHead, prefix: string, uri: string): void {
    const bound = this.namespaces.binding(prefix).uri || (this.inherited.get(prefix) ?? '');
    if (bound === uri) return;
    const hoists = prefix !== '' && bound === '';
    (hoists ? this.top : head).push(prefix === '' ? 'xmlns' : this.keep(`xmlns:${prefix}`), this.keep(uri));
    if (hoists) this.inherited.set(prefix, uri);
    else this.namespaces.declare(prefix, uri, this.depth);
  }
}

/** In HTML a parser chooses the namespaces, and `xmlns` and `xmlns:xlink` may claim others. */
function isIdleDeclaration(tree: Tree, attribute: number): boolean {
  const { qname } = nameOf(tree, attribute);
  return qname === 'xmlns' || qname === 'xmlns:xlink';
}
