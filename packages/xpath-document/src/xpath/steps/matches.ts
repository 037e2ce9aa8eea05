import type { Tree } from '../../tree/tree.js';
import { NodeSet, seek } from '../values/node-set.js';
import type { Atom } from '../values/value.js';

/** For look-ups: the parents of the nodes, in document order, by the value of the node. */
interface Keys {
  /** How many candidates look-ups have had so far. */
  comparisons: number;
  string?: Map<Atom, number[]>;
  number?: Map<Atom, number[]>;
}

/** The same nodes, grouped by parent. */
interface Families {
  /** Ordered by parent, then in document order. */
  readonly members: readonly number[];
  /** The distinct parents, in document order. */
  readonly parents: readonly number[];
  /** Where each parent's members start, and at last their number. */
  readonly starts: readonly number[];
}

/**
 * All the nodes of a tree that pass a node test. Since a subtree is a range of indexes, what an axis selects from one
 * node is a stretch of this list, or of the same list grouped by parent, and a search finds it. Each search starts
 * where the last of its kind ended.
 */
export class Matches {
  readonly tree: Tree;
  readonly nodes: readonly number[];
  readonly keys: Keys = { comparisons: 0 };
  private grouped: Families | undefined;
  private nodeFinger = 0;
  private parentFinger = 0;
  private memberFinger = 0;

  constructor(tree: Tree, nodes: readonly number[]) {
    this.tree = tree;
    this.nodes = nodes;
  }

  /** The matches from the node `start` up to the node `end`. */
  between(start: number, end: number): NodeSet {
    const { nodes } = this;
    const from = seek(nodes, start, 0, nodes.length, this.nodeFinger);
    const to = end === this.tree.size ? nodes.length : seek(nodes, end, from, nodes.length, from);
    this.nodeFinger = start === 0 ? this.nodeFinger : from;
    return new NodeSet(this.tree, nodes, from, to);
  }

  /** The matches before a node. */
  before(node: number): NodeSet {
    this.nodeFinger = seek(this.nodes, node, 0, this.nodes.length, this.nodeFinger);
    return new NodeSet(this.tree, this.nodes, 0, this.nodeFinger);
  }

  /** The matches whose parent is this node. */
  under(parent: number): NodeSet {
    const { members, parents, starts } = this.families();
    let family = this.parentFinger + 1;
    // Most often it is the very next family.
    if (family >= parents.length || parents[family] !== parent) {
      family = seek(parents, parent, 0, parents.length, this.parentFinger);
    }
    const found = family < parents.length && parents[family] === parent;
    this.parentFinger = found || family === 0 ? family : family - 1;
    return new NodeSet(this.tree, members, starts[family], starts[found ? family + 1 : family]);
  }

  /** The matches that share a node's parent, on one side of it. */
  beside(node: number, side: 'before' | 'after'): NodeSet {
    const { tree, nodes, from, to } = this.under(this.tree.parent[node]);
    const split = seek(nodes, side === 'before' ? node : node + 1, from, to, this.memberFinger);
    this.memberFinger = split;
    return side === 'before' ? new NodeSet(tree, nodes, from, split) : new NodeSet(tree, nodes, split, to);
  }

  /** The parents of matches, from the node `start` up to the node `end`. */
  parentsBetween(start: number, end: number): NodeSet {
    const { parents } = this.families();
    const from = seek(parents, start, 0, parents.length, this.parentFinger);
    return new NodeSet(this.tree, parents, from, seek(parents, end, from, parents.length, from));
  }

  /** The matches, ordered by parent. */
  byParent(): readonly number[] {
    return this.families().members;
  }

  private families(): Families {
    this.grouped ??=
      group(this.tree, this.nodes) ?? (group(this.tree, sortByParent(this.tree, this.nodes)) as Families);
    return this.grouped;
  }
}

/** Gives nothing if the nodes are not ordered by parent, as happens when they lie at several depths. */
function group({ parent }: Tree, members: readonly number[]): Families | undefined {
  const parents: number[] = [];
  const starts: number[] = [];
  let previous = -1;
  for (let index = 0; index < members.length; index++) {
    const current = parent[members[index]];
    if (current < previous) return undefined;
    if (current === previous) continue;
    parents.push(current);
    starts.push(index);
    previous = current;
  }
  starts.push(members.length);
  return { members, parents, starts };
}

/** Keeps siblings in order. */
function sortByParent({ parent, size }: Tree, nodes: readonly number[]): number[] {
  // A counting sort takes as long as the tree is large, however short the list.
  if (nodes.length * Math.log2(nodes.length) < size) return nodes.slice().sort((a, b) => parent[a] - parent[b]);
  const next = new Int32Array(size + 1);
  for (const node of nodes) next[parent[node] + 1]++;
  for (let node = 1; node < size; node++) next[node] += next[node - 1];
  const sorted = nodes.slice();
  for (const node of nodes) sorted[next[parent[node]]++] = node;
  return sorted;
}
