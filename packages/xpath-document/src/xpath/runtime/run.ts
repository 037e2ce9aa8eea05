import { Loader } from '../../load/loader.js';
import type { Request } from '../../load/request.js';
import type { SideTree } from '../../node/side-tree.js';
import type { TreeNode } from '../../node/xml-node.js';
import type { Settings } from '../../options/settings.js';
import type { Tree } from '../../tree/tree.js';
import type { Pools } from '../values/compare.js';
import type { Ranks } from '../values/order.js';
import type { Value } from '../values/value.js';

/** The documents that a string was worked out from. The loading rule treats it as their word, not the caller's. */
export type Sources = Set<Tree>;

export interface Binding {
  readonly value: Value;
  readonly sources: Sources | null;
}

/** A variable of `let`, `for`, `some` or `every`. */
export interface Scope {
  readonly name: string;
  binding: Binding;
  readonly outer: Scope | null;
}

/** A result that a loop may use again, with all that it depends on. */
export interface Memo {
  readonly tree: Tree;
  readonly bindings: readonly (Binding | undefined)[];
  readonly value: Value;
}

/** What one evaluation keeps. Most need none of the collections, so those are made on first use. */
export class Run {
  readonly settings: Settings;
  /** What `current()` gives. */
  readonly start: TreeNode;
  variables: Map<string, Binding> | null;
  readonly memos: (Memo | undefined)[] = [];
  /** The values that are kept by their anchors, in the slots that `memos` leaves free. */
  anchored: ({ readonly pays: boolean } | undefined)[] | undefined;
  /** The operands of the operator that is being applied, where they had to be awaited. */
  operands: readonly Value[] = [];
  private madeLoader: Loader | undefined;
  private madePools: Pools | undefined;
  private madeRanks: Ranks | undefined;

  constructor(settings: Settings, start: TreeNode, variables: Run['variables']) {
    this.settings = settings;
    this.start = start;
    this.variables = variables;
  }

  get loader(): Loader {
    this.madeLoader ??= new Loader(this.settings);
    return this.madeLoader;
  }

  get pools(): Pools {
    this.madePools ??= new WeakMap();
    return this.madePools;
  }

  get ranks(): Ranks {
    this.madeRanks ??= new Map();
    return this.madeRanks;
  }
}

/** XPath's evaluation context. A loop makes one and moves it from node to node. */
export interface Focus {
  readonly run: Run;
  readonly scope: Scope | null;
  /** Where to note the documents that are read, while a URI or a variable's value is being worked out. */
  readonly sources: Sources | null;
  tree: SideTree;
  node: number;
  position: number;
  size: number;
}

export function newFocus(run: Run, scope: Scope | null, tree: Tree, node: number, size: number): Focus {
  return { run, scope, sources: null, tree, node, position: 1, size };
}

/** The same place with other variables or sources. It is spelled out, so that all foci have one shape. */
export function refocus(
  { run, tree, node, position, size }: Focus,
  scope: Scope | null,
  sources: Sources | null,
): Focus {
  return { run, scope, sources, tree, node, position, size };
}

/**
 * A compiled expression. With a `limit`, only that many leading nodes of a node-set need be right, so the search may
 * stop there.
 */
export type Evaluator<T = Value> = (focus: Focus, limit?: number) => T;

/** Work that pauses at each load: it yields the requests and is resumed with their trees. */
export type Work<T = Value> = Generator<readonly Request[], T, Tree[]>;

/** A compiled expression that may load documents. */
export type Task = (focus: Focus, limit?: number) => Work;

/** Does work to its end, loading only what needs no network. */
export function finish<T>(run: Run, work: Work<T>): T {
  let next = work.next();
  while (!next.done) next = work.next(run.loader.loadSync(next.value));
  return next.value;
}

/** Does work to its end. It goes on from where it paused, so nothing is evaluated twice. */
export async function finishAsync<T>(run: Run, work: Work<T>): Promise<T> {
  let next = work.next();
  while (!next.done) next = work.next(await run.loader.load(next.value));
  return next.value;
}
