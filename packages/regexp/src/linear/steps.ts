// A pattern as a graph of steps, in the order in which PCRE tries them. A step is unfolded when a search first comes to
// it, so a count costs only as much as the subject uses of it.
import { type CharSet, has } from '../syntax/char-set.js';
import {
  type Anchor,
  type Characters,
  childrenOf,
  type Look,
  mayBeEmpty,
  type Node,
  type Repeat,
} from '../syntax/tree.js';

/** Two to this power is as many states as an automaton should have. */
const SHORT_COUNT = 12;
const SHORT_LIST = 3;
const LAST_LATIN1 = 0xff;
/** More than groups can nest. */
const MAX_TURNS = 256;
const BYTES_PER_STEP = 170;

/** From 1 to some finite number of characters of a set, in one step. */
export interface Run {
  kind: 'run';
  set: CharSet;
  min: number;
  max: number;
  lazy: boolean;
}

/** A fork whose ways each have a test for the first character, so that a long list of words need not be tried. */
export interface Branching {
  kind: 'branching';
  firsts: (CharSet | undefined)[];
  /** The ways that are open, by Latin-1 character. */
  open: Step[][];
}

type Task =
  | Characters
  | Anchor
  | Look
  | Run
  /** Goes on by any of `ways`, the first by preference. */
  | { kind: 'fork' }
  | Branching
  | { kind: 'save'; slot: number }
  /** Begins a turn of a loop whose body can be empty. */
  | { kind: 'turn' }
  /** Ends that turn. PCRE accepts an empty one and then leaves the loop, by the second of `ways`. */
  | { kind: 'turned' }
  | { kind: 'match' }
  /** Not unfolded yet. `count` turns of a repeat are done. */
  | { kind: 'folded'; node: Node; count: number };

export interface Step {
  readonly id: number;
  task: Task;
  isFolded: boolean;
  ways: Step[];
  /** Whether more than one way leads here. */
  joins: boolean;
  /** The last walks that came through this step, and that ended at it. */
  visited: number;
  reached: number;
}

const FORK: Task = { kind: 'fork' };

/** Inside an empty turn a step leads elsewhere, so such visits are counted apart. */
export function keyOf({ id }: Step, emptyTurns: number): number {
  return id * MAX_TURNS + emptyTurns;
}

export function isLongCount(node: Node): boolean {
  return (
    node.kind === 'repeat' &&
    node.body.kind === 'characters' &&
    (node.max < Infinity ? node.max : node.min) > SHORT_COUNT
  );
}

/** The ways of a list that can take this character. */
export function openWays({ firsts, open }: Branching, ways: Step[], codePoint: number): Step[] {
  const kept = codePoint >= 0 && codePoint <= LAST_LATIN1;
  const found = (kept && open[codePoint]) || ways.filter((_, index) => !firsts[index] || has(firsts[index], codePoint));
  if (kept) open[codePoint] = found;
  return found;
}

function firstOf(node: Node): CharSet | undefined {
  if (node.kind === 'characters') return node.set;
  const [first] = node.kind === 'sequence' || node.kind === 'capture' ? childrenOf(node) : [];
  return first && firstOf(first);
}

export class Steps {
  readonly all: Step[] = [];
  readonly first: Step;

  /** @param runs - Whether a long count of one set is a `Run`, and not written out. */
  constructor(
    tree: Node,
    private readonly groups: boolean,
    private readonly runs: boolean,
  ) {
    this.first = this.enter(tree, this.add({ kind: 'match' }));
  }

  get bytes(): number {
    return BYTES_PER_STEP * this.all.length;
  }

  unfold(step: Step): void {
    if (step.task.kind !== 'folded') return;
    const { node, count } = step.task;
    step.isFolded = false;
    step.ways = this.waysInto(node, count, step.ways[0]);
    const isList = node.kind === 'choice' && node.items.length > SHORT_LIST;
    step.task = isList ? { kind: 'branching', firsts: node.items.map(firstOf), open: [] } : FORK;
  }

  private waysInto(node: Node, count: number, next: Step): Step[] {
    next.joins ||= node.kind === 'choice' || node.kind === 'repeat';
    switch (node.kind) {
      case 'sequence':
        return [node.items.reduceRight((rest, item) => this.enter(item, rest), next)];
      case 'choice':
        return node.items.map((item) => this.enter(item, next));
      case 'repeat':
        return this.repeat(node, count, next);
      case 'capture': {
        const close = this.add({ kind: 'save', slot: 2 * node.index + 1 }, next);
        return [this.add({ kind: 'save', slot: 2 * node.index }, this.enter(node.body, close))];
      }
      default:
        throw new TypeError(`${node.kind} is not regular`);
    }
  }

  /** As in PCRE, counts are written out, and the last copy that `x{n,}` requires is the one that loops. */
  private repeat(node: Repeat, count: number, next: Step): Step[] {
    const { min, max, lazy, body } = node;
    const orLeave = (more: Step) => (lazy ? [next, more] : [more, next]);
    if (count === max) return [next];
    if (this.runs && body.kind === 'characters' && isLongCount(node)) {
      const rest = max < Infinity ? next : this.enter({ ...node, min: 0 }, next);
      rest.joins = true;
      const run = this.add({ kind: 'run', set: body.set, min: min || 1, max: max < Infinity ? max : min, lazy }, rest);
      return min > 0 ? [run] : orLeave(run);
    }
    let more: Step;
    if (max === Infinity && count + 1 >= min) {
      const again = this.add(FORK);
      more = mayBeEmpty(body)
        ? this.add({ kind: 'turn' }, this.enter(body, this.add({ kind: 'turned' }, again, next)))
        : this.enter(body, again);
      again.ways = orLeave(more);
      again.joins = true;
    } else {
      more = this.enter(body, this.add({ kind: 'folded', node, count: count + 1 }, next));
    }
    return count < min ? [more] : orLeave(more);
  }

  private enter(node: Node, next: Step): Step {
    if (node.kind === 'capture' && !this.groups) return this.enter(node.body, next);
    if (node.kind === 'sequence' && node.items.length === 1) return this.enter(node.items[0], next);
    const isLeaf = node.kind === 'characters' || node.kind === 'anchor' || node.kind === 'look';
    return this.add(isLeaf ? node : { kind: 'folded', node, count: 0 }, next);
  }

  private add(task: Task, ...ways: Step[]): Step {
    const step = {
      id: this.all.length,
      task,
      isFolded: task.kind === 'folded',
      ways,
      joins: false,
      visited: 0,
      reached: 0,
    };
    this.all.push(step);
    return step;
  }
}
