import type { Tree } from '../../tree/tree.js';
import { NodeSet, sortedDistinct } from './node-set.js';

/** Unites nodes and sets that arrive in any order. It sorts only if they turn out to need it. */
export class Collector {
  private readonly tree: Tree;
  private nodes: number[] = [];
  private latest = -1;
  private sorted = true;
  private previous: NodeSet | undefined;

  constructor(tree: Tree) {
    this.tree = tree;
  }

  add(node: number): void {
    if (node === this.latest) return;
    if (node < this.latest) this.sorted = false;
    this.latest = node;
    // Repeats are dropped along the way, so memory stays within the size of the tree.
    if (this.nodes.push(node) > 2 * this.tree.size) this.sort();
  }

  addSet(set: NodeSet): void {
    const { nodes, from, to } = set;
    const { previous } = this;
    if (from === to) return;
    this.previous = set;
    if (previous?.nodes === nodes) {
      // Neighbours often select nearly the same stretch of an index, and adding each in full would be quadratic.
      this.addStretch(nodes, from, Math.min(to, previous.from));
      this.addStretch(nodes, Math.max(from, previous.to), to);
    } else {
      this.addStretch(nodes, from, to);
    }
  }

  finish(): NodeSet {
    if (!this.sorted) this.sort();
    return new NodeSet(this.tree, this.nodes);
  }

  private addStretch(nodes: readonly number[], from: number, to: number): void {
    for (let index = from; index < to; index++) this.add(nodes[index]);
  }

  private sort(): void {
    this.nodes = sortedDistinct(this.nodes);
    this.latest = this.nodes[this.nodes.length - 1];
    this.sorted = true;
  }
}
