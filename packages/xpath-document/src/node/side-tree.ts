import type { Name, Tree } from '../tree/tree.js';
import { NONE } from './navigate.js';

/** Parentless leaves that no document holds: an element's namespace nodes, or an attribute made by an expression. */
export interface SideTree extends Tree {
  /** The element that namespace nodes belong to. */
  readonly owner?: { readonly tree: Tree; readonly index: number };
}

const NO_NAME: Name = { qname: '', prefix: '', local: '', uri: '' };

/** The tree that a node belongs to: for a namespace node, that of its element. */
export function homeOf(tree: SideTree): Tree {
  return tree.owner?.tree ?? tree;
}

export function plainName(local: string): Name {
  return { qname: local, prefix: '', local, uri: '' };
}

export function sideTree(kind: number, leaves: readonly [Name, string][], owner?: SideTree['owner']): SideTree {
  const size = leaves.length;
  const successors = Int32Array.from(leaves, (_, node) => node + 1);
  return {
    size,
    kind: new Uint8Array(size).fill(kind),
    name: successors,
    parent: new Int32Array(size).fill(NONE),
    end: successors,
    valueStart: successors.map((_, node) => ~node),
    valueEnd: successors,
    source: '',
    strings: leaves.map(([, value]) => value),
    names: [NO_NAME, ...leaves.map(([name]) => name)],
    ids: new Map(),
    unparsedEntities: new Map(),
    uri: owner?.tree.uri ?? null,
    scopes: owner?.tree.scopes ?? [],
    language: null,
    html: false,
    owner,
  };
}
