import { derivedFrom } from '../../node/derived.js';
import { isAttached } from '../../node/navigate.js';
import { asciiLowerCase, type Name, type Tree } from '../../tree/tree.js';
import type { NodeTest } from '../syntax/expr.js';
import { sortedDistinct } from '../values/node-set.js';
import { Matches } from './matches.js';

/** One scan finds the nodes of one name. Past this many names it is cheaper to chain up the nodes of all at once. */
const MAX_SCANS = 16;

export function acceptsName({ local, uri, unprefixed, namespaced }: NodeTest, name: Name): boolean {
  if (local !== undefined && name.local !== local && !differsInCase(name, local)) return false;
  if (uri !== undefined) return name.uri === uri || (uri === '' && name.loose !== undefined);
  return unprefixed ? name.prefix === '' : !namespaced || name.uri !== '';
}

function differsInCase(name: Name, local: string): boolean {
  return name.loose === 'anyCase' && name.local.length === local.length && name.local === asciiLowerCase(local);
}

/** The nodes that bear each name, as linked lists that end at 0. */
interface Chains {
  readonly first: Int32Array;
  readonly next: Int32Array;
}

export function indexOf(tree: Tree): TreeIndex {
  const derived = derivedFrom(tree);
  derived.index ??= new TreeIndex(tree);
  return derived.index as TreeIndex;
}

/** The match lists of a tree. Each is made on first use, and tests that select the same nodes share one. */
class TreeIndex {
  /** Stands for the tree in compiled expressions, which outlive it and must not keep it in memory. */
  readonly token = {};
  readonly lists: Matches[] = [];
  private readonly tree: Tree;
  private readonly slots = new Map<string, number>();
  /** The indexes of the names that have each local part. */
  private readonly byLocal = new Map<string, number[]>();
  private readonly hasAnyCase: boolean;
  private scans = 0;
  private chains: Chains | undefined;

  constructor(tree: Tree) {
    this.tree = tree;
    this.hasAnyCase = tree.names.some(({ loose }) => loose === 'anyCase');
    tree.names.forEach(({ local }, index) => {
      if (!this.byLocal.has(local)) this.byLocal.set(local, []);
      this.byLocal.get(local)?.push(index);
    });
  }

  /** Where in `lists` the matches of a test are. */
  slotOf(test: NodeTest): number {
    const { kind } = test;
    const names = test.local === undefined && test.uri === undefined && !test.namespaced ? null : this.namesFor(test);
    const key = `${kind} ${names}`;
    let slot = this.slots.get(key);
    if (slot === undefined) {
      const nodes = names === null ? nodesOfKind(this.tree, kind) : this.nodesNamed(names, kind as number);
      slot = this.lists.push(new Matches(this.tree, nodes)) - 1;
      this.slots.set(key, slot);
    }
    return slot;
  }

  private namesFor(test: NodeTest): number[] {
    const { names } = this.tree;
    const candidates = test.local === undefined ? [...names.keys()] : this.namesSpelled(test.local);
    return candidates.filter((name) => acceptsName(test, names[name]));
  }

  private namesSpelled(local: string): readonly number[] {
    const exact = this.byLocal.get(local) ?? [];
    const lower = this.hasAnyCase ? asciiLowerCase(local) : local;
    return lower === local ? exact : exact.concat(this.byLocal.get(lower) ?? []);
  }

  private nodesNamed(names: readonly number[], kind: number): number[] {
    const { tree } = this;
    this.scans += names.length;
    if (this.scans > MAX_SCANS) this.chains ??= chain(tree);
    const nodes: number[] = [];
    for (const name of names) {
      if (this.chains) follow(tree, this.chains, name, kind, nodes);
      else scan(tree, name, kind, nodes);
    }
    return names.length > 1 ? sortedDistinct(nodes) : nodes;
  }
}

function scan({ name: names, kind: kinds, size }: Tree, name: number, kind: number, nodes: number[]): void {
  for (let node = 1; node < size; node++) if (names[node] === name && kinds[node] === kind) nodes.push(node);
}

function follow(tree: Tree, { first, next }: Chains, name: number, kind: number, nodes: number[]): void {
  for (let node = first[name]; node !== 0; node = next[node]) if (tree.kind[node] === kind) nodes.push(node);
}

function chain({ name, names, size }: Tree): Chains {
  const first = new Int32Array(names.length);
  const next = new Int32Array(size);
  for (let node = size - 1; node > 0; node--) {
    next[node] = first[name[node]];
    first[name[node]] = node;
  }
  return { first, next };
}

/** Without a kind, every node that is a child. */
function nodesOfKind({ kind, size }: Tree, wanted: number | undefined): number[] {
  const nodes: number[] = [];
  for (let node = 1; node < size; node++) {
    if (wanted === undefined ? !isAttached(kind[node]) : kind[node] === wanted) nodes.push(node);
  }
  return nodes;
}
