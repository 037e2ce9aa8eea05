import type { SideTree } from '../../node/side-tree.js';

/** As a limit or bound: none. It is a small integer, unlike `Infinity`, which would make every index a double. */
export const ALL = 0x3fff_ffff;

/** As a limit: one node will do, and it need not be the first. */
export const ANY = 0;

/** How many nodes satisfy a limit. */
export function countFor(limit: number): number {
  return limit === ANY ? 1 : limit;
}

/**
 * Distinct nodes of one tree in document order: the part of `nodes` from `from` up to `to`. The list is often one of
 * the tree's indexes, so a step can give a million nodes without copying one. It is never changed.
 */
export class NodeSet {
  declare readonly tree: SideTree;
  declare readonly nodes: readonly number[];
  declare readonly from: number;
  declare readonly to: number;

  constructor(tree: SideTree, nodes: readonly number[], from = 0, to = nodes.length) {
    this.tree = tree;
    this.nodes = nodes;
    this.from = from;
    this.to = to;
  }

  get size(): number {
    return this.to - this.from;
  }

  get first(): number {
    return this.nodes[this.from];
  }

  get last(): number {
    return this.nodes[this.to - 1];
  }

  has(node: number): boolean {
    const index = bisect(this.nodes, node, this.from, this.to);
    return index < this.to && this.nodes[index] === node;
  }

  head(count: number): NodeSet {
    return this.size <= count ? this : new NodeSet(this.tree, this.nodes, this.from, this.from + count);
  }

  /** The nodes that come before the node `bound`. */
  before(bound: number): NodeSet {
    if (this.from === this.to || this.last < bound) return this;
    return new NodeSet(this.tree, this.nodes, this.from, bisect(this.nodes, bound, this.from, this.to));
  }
}

/** The first index from `from` up to `to` at which an ascending list reaches `value`, else `to`. */
export function bisect(list: readonly number[], value: number, from: number, to: number): number {
  let low = from;
  let high = to;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (list[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** As `bisect`, but gallops out from a guess, so that a run of nearby searches takes constant time each. */
export function seek(list: readonly number[], value: number, from: number, to: number, guess: number): number {
  let low = Math.max(from, Math.min(guess, to));
  let high = low;
  for (let stride = 1; low > from && list[low - 1] >= value; stride *= 2) {
    high = low - 1;
    low = Math.max(from, low - stride);
  }
  for (let stride = 1; high < to && list[high] < value; stride *= 2) {
    low = high + 1;
    high = Math.min(to, high + stride);
  }
  return bisect(list, value, low, high);
}

/** Sorts node indexes and drops the repeats. */
export function sortedDistinct(nodes: readonly number[]): number[] {
  const distinct: number[] = [];
  let previous = -1;
  for (const node of new Int32Array(nodes).sort()) {
    if (node !== previous) distinct.push(node);
    previous = node;
  }
  return distinct;
}

/** Merges two sets of the same tree. */
export function merge(left: NodeSet, right: NodeSet): NodeSet {
  if (left.size === 0 || right.size === 0) return left.size === 0 ? right : left;
  const nodes: number[] = [];
  let i = left.from;
  let j = right.from;
  while (i < left.to || j < right.to) {
    const a = i < left.to ? left.nodes[i] : ALL;
    const b = j < right.to ? right.nodes[j] : ALL;
    nodes.push(Math.min(a, b));
    if (a <= b) i++;
    if (b <= a) j++;
  }
  return new NodeSet(left.tree, nodes);
}
