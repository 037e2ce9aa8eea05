import { isPlainLookbehind } from './lookbehind.js';
import { Unsupported } from './scanner.js';
import { type Capture, childrenOf, contains, mayBeEmpty, type Node, type Reference, type Sequence } from './tree.js';

export const MAX_NAME_LENGTH = 128;
const MAX_GROUPS = 10_000;
/** In nodes, of a group with its own calls written out. */
const MAX_CALL_DEPTH = 100;

/** The numbers of the groups that bear each name. */
export type GroupNames = ReadonlyMap<string, readonly number[]>;

/** The groups of the pattern being read, and what refers to them by number or by name. */
export class Groups {
  count = 0;
  /** The number of the group opened last, which each branch of `(?|…)` sets back. */
  last = 0;
  names: Map<string, number[]> | undefined;
  readonly keeps: Capture[] = [];
  /** `\8` and `\91` are digits only if the pattern has fewer groups. */
  mustStayBelow = MAX_GROUPS;
  /** The first group of each number; it enters when it closes. */
  private readonly closed: Capture[] = [];
  private readonly nameOf: string[] = [];
  private readonly references: Reference[] = [];
  private calls: Map<Node, number | string> | undefined;

  /** @param grow - Counts the nodes and ranges that calls add to the tree, and throws when they are too many. */
  constructor(private readonly grow: (by: number) => void) {}

  open(name: string | undefined, duplicates: boolean): number {
    const index = ++this.last;
    this.count = Math.max(this.count, index);
    if (name === undefined || this.nameOf[index] === name) return index;
    this.names ??= new Map();
    const numbers = this.names.get(name) ?? [];
    if (this.nameOf[index] || (numbers.length > 0 && !duplicates)) throw new Unsupported();
    numbers.push(index);
    this.names.set(name, numbers);
    this.nameOf[index] = name;
    return index;
  }

  close(index: number, body: Node): Capture {
    const group: Capture = { kind: 'capture', index, body };
    this.closed[index] ??= group;
    return group;
  }

  /** `\K` is an empty group, which gets its number after all the others. */
  keep(): Capture {
    const group: Capture = { kind: 'capture', index: 0, body: { kind: 'sequence', items: [] }, keep: true };
    this.keeps.push(group);
    return group;
  }

  reference(target: number | string): Reference {
    const { index, body } = this.find(target);
    const reference: Reference = { kind: 'reference', index, target: body, optional: true };
    this.references.push(reference);
    return reference;
  }

  /** An empty sequence, which `finish` fills, since the group may come later. */
  call(target: number | string): Sequence {
    const call: Sequence = { kind: 'sequence', items: [] };
    this.calls ??= new Map();
    this.calls.set(call, target);
    return call;
  }

  finish(): void {
    if (this.count >= this.mustStayBelow) throw new Unsupported();
    for (const [call, target] of this.calls ?? []) (call as Sequence).items = [this.copy(this.find(target).body, 0)];
    for (const reference of this.references) {
      if (this.sharesName(reference.index)) throw new Unsupported();
      reference.optional = mayBeEmpty(reference.target);
    }
    for (const [index, keep] of this.keeps.entries()) keep.index = this.count + 1 + index;
  }

  private sharesName(index: number): boolean {
    return (this.names?.get(this.nameOf[index])?.length ?? 0) > 1;
  }

  private find(target: number | string): Capture {
    const group = this.closed[typeof target === 'number' ? target : (this.names?.get(target)?.[0] ?? 0)];
    if (!group) throw new Unsupported();
    return group;
  }

  /** What a call matches: the group, whose own groups get their old values back. Recursion ends at the depth limit. */
  private copy(node: Node, depth: number): Node {
    this.grow(node.kind === 'characters' ? 1 + node.set.length / 2 : 1);
    if (depth > MAX_CALL_DEPTH || node.kind === 'reference' || (node.kind === 'capture' && node.keep))
      throw new Unsupported();
    const called = this.calls?.get(node);
    if (called !== undefined) return this.copy(this.find(called).body, depth + 1);
    if (node.kind === 'capture') return { kind: 'sequence', items: [this.copy(node.body, depth + 1)] };
    if ('items' in node) return { ...node, items: node.items.map((item) => this.copy(item, depth + 1)) };
    return 'body' in node ? { ...node, body: this.copy(node.body, depth + 1) } : node;
  }
}

/** `x{0}` and `(?(DEFINE)x)` match nothing. Their groups stay in the tree, out of reach, so that no number is missing. */
export function unreachable(body: Node): Node {
  // Only PCRE2 can tell whether every lookbehind is valid, and one that is dropped here would never be judged.
  if (contains(body, (node) => node.kind === 'look' && node.behind && !isPlainLookbehind(node.body)))
    throw new Unsupported();
  const items: Node[] = [{ kind: 'characters', set: [] }];
  const collect = (node: Node) => {
    if (node.kind === 'capture' && !node.keep) items.push({ ...node, body: { kind: 'sequence', items: [] } });
    childrenOf(node).forEach(collect);
  };
  collect(body);
  if (items.length === 1) return { kind: 'sequence', items: [] };
  return { kind: 'repeat', min: 0, max: 1, lazy: false, body: { kind: 'sequence', items } };
}
