import { derived } from '../../node/derived.js';
import { isAttached } from '../../node/navigate.js';
import type { Name, Tree } from '../../tree/tree.js';
import type { NodeTest } from '../syntax/expr.js';
import { sortedDistinct } from '../values/node-set.js';
import { Matches } from './matches.js';

export function acceptsName({ local, uri, unprefixed, namespaced }: NodeTest, name: Name): boolean {
  if (local !== undefined && name.local !== local) return false;
  if (uri !== undefined) return name.uri === uri;
  return unprefixed ? name.prefix === '' : !namespaced || name.uri !== '';
}

/** The nodes that bear each name, as linked lists. */
interface Chains {
  readonly first: Int32Array;
  readonly next: Int32Array;
  /** The indexes of the names that have each local part. */
  readonly byLocal: Map<string, number[]>;
}

/** The match lists of a tree. Each is made on first use, and tests that select the same nodes share one. */
class TreeIndex {
  /** Stands for the tree in compiled expressions, which outlive it and must not keep it in memory. */
  readonly token = {};
  readonly lists: Matches[] = [];
  private readonly tree: Tree;
  private readonly slots = new Map<string, number>();
  private chains: Chains | undefined;

  constructor(tree: Tree) {
    this.tree = tree;
  }

  /** Where in `lists` the matches of a test are. */
  slotOf(test: NodeTest): number {
    const { kind } = test;
    const names = test.local === undefined && test.uri === undefined && !test.namespaced ? null : this.namesFor(test);
    const key = `${kind} ${names}`;
    let slot = this.slots.get(key);
    if (slot === undefined) {
      const nodes = names === null ? nodesOfKind(this.tree, kind) : this.nodesNamed(names, kind);
      slot = this.lists.push(new Matches(this.tree, nodes)) - 1;
      this.slots.set(key, slot);
    }
    return slot;
  }

  private namesFor(test: NodeTest): number[] {
    const { names } = this.tree;
    this.chains ??= chain(this.tree);
    const candidates = test.local === undefined ? [...names.keys()] : (this.chains.byLocal.get(test.local) ?? []);
    return candidates.filter((name) => acceptsName(test, names[name]));
  }

  private nodesNamed(names: readonly number[], wanted: number | undefined): number[] {
    const { first, next } = this.chains as Chains;
    const { kind } = this.tree;
    const nodes: number[] = [];
    for (const name of names) {
      for (let node = first[name]; node !== 0; node = next[node]) if (kind[node] === wanted) nodes.push(node);
    }
    return names.length > 1 ? sortedDistinct(nodes) : nodes;
  }
}

export const indexOf = /* @__PURE__ */ derived('index', (tree) => new TreeIndex(tree));

/** One pass serves every name. Node 0 has none, so it ends the lists. */
function chain({ name, names, size }: Tree): Chains {
  const first = new Int32Array(names.length);
  const next = new Int32Array(size);
  for (let node = size - 1; node > 0; node--) {
    next[node] = first[name[node]];
    first[name[node]] = node;
  }
  const byLocal = new Map<string, number[]>();
  names.forEach(({ local }, index) => {
    if (!byLocal.has(local)) byLocal.set(local, []);
    byLocal.get(local)?.push(index);
  });
  return { first, next, byLocal };
}

/** Without a kind, every node that is a child. */
function nodesOfKind({ kind, size }: Tree, wanted: number | undefined): number[] {
  const nodes: number[] = [];
  for (let node = 1; node < size; node++) {
    if (wanted === undefined ? !isAttached(kind[node]) : kind[node] === wanted) nodes.push(node);
  }
  return nodes;
}
