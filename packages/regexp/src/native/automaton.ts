// An automaton with at least as many paths on any text as a backtracking matcher tries. Anchors are taken to pass,
// atomic groups to backtrack, large counts to be unbounded, and a lookahead is a side road that leads nowhere.
import type { CharSet } from '../syntax/char-set.js';
import { extentOf } from '../syntax/extent.js';
import { lookbehindWork } from '../syntax/lookbehind.js';
import { childrenOf, contains, type Node, type Repeat } from '../syntax/tree.js';
import type { Allowance } from './allowance.js';

/** The matcher has just consumed a character of `set`. */
export interface State {
  readonly id: number;
  readonly set: CharSet;
  /** The attempt cannot fail from here. So the matcher never backs out of it, and comes at most once per position. */
  readonly sure: boolean;
  /** The states that may follow, once for each way to get there. */
  readonly next: State[];
  /** The matcher's work in trying them all. */
  steps: number;
  /** Whether a match may end here. */
  ends: boolean;
}

export interface Automaton {
  /** The first is the start. */
  states: State[];
  /** No path goes further than this without coming to a sure state. */
  horizon: number;
}

/** A point between two characters, with the ways on from it. */
interface Fork {
  ways: Target[];
  steps: number;
}
type Target = State | Fork;

/** A counted repeat is written out while that takes no more states than this. */
const UNROLLED_STATES = 64;
const ALWAYS_UNROLLED = 2;
/** References to references nest deeper than the pattern does. */
const MAX_DEPTH = 400;
/** V8 tests a set of more ranges than this, such as `\p{L}`, by a call that takes as long as many steps. */
const INLINE_RANGES = 32;
const STEPS_PER_CALL = 16;

export function buildAutomaton(tree: Node, allowance: Allowance): Automaton {
  return new Builder(allowance).build(tree);
}

class Builder {
  private readonly states: State[] = [];
  private readonly follows: Target[] = [];
  private readonly end = fork();
  private depth = 0;
  private horizon = 0;

  constructor(private readonly allowance: Allowance) {}

  build(tree: Node): Automaton {
    this.state([], fork(), false);
    this.follows[0] = this.enter(tree, this.end, true);
    for (const state of this.states) this.link(state);
    return { states: this.states, horizon: this.horizon + this.states.length };
  }

  /** The way into a node that leads on to `next`. `sure` tells whether all that comes after the node cannot fail. */
  private enter(node: Node, next: Target, sure: boolean): Target {
    this.allowance.spend(++this.depth > MAX_DEPTH ? Infinity : 4);
    const entry = this.entry(node, next, sure);
    this.depth--;
    return entry;
  }

  private entry(node: Node, next: Target, sure: boolean): Target {
    switch (node.kind) {
      case 'characters':
        return this.state(node.set, next, sure);
      case 'anchor':
        return fork(next);
      case 'capture':
      case 'atomic':
        return this.enter(node.body, next, sure);
      case 'reference':
        return this.enter(node.target, next, false);
      case 'choice':
        return { ways: node.items.map((item) => this.enter(item, next, sure)), steps: 1 };
      case 'sequence':
        return this.sequence(node.items, next, sure);
      case 'repeat':
        return this.repeat(node, next, sure);
      case 'look':
        return node.behind ? this.lookbehind(node.body, next) : fork(this.enter(node.body, fork(), false), next);
    }
  }

  private lookbehind(body: Node, next: Target): Target {
    const size = sizeOf(body);
    this.allowance.spend(size);
    const isDear = contains(body, (node) => node.kind === 'characters' && isLarge(node.set));
    return { ways: [next], steps: size + lookbehindWork(body) * (isDear ? STEPS_PER_CALL : 1) };
  }

  private sequence(items: readonly Node[], next: Target, sure: boolean): Target {
    let entry = next;
    let restIsSure = sure;
    for (let index = items.length - 1; index >= 0; index--) {
      entry = this.enter(items[index], entry, restIsSure);
      restIsSure &&= cannotFail(items[index]);
    }
    return entry;
  }

  private repeat({ min, max, body }: Repeat, next: Target, sure: boolean): Target {
    const affordable = (copies: number) => copies <= ALWAYS_UNROLLED || copies * sizeOf(body) <= UNROLLED_STATES;
    if (affordable(max)) {
      let entry = next;
      for (let count = min; count < max; count++) entry = fork(this.enter(body, entry, sure), next);
      return this.sequence(new Array(min).fill(body), entry, sure);
    }
    const counted = affordable(min);
    const loop = fork(next);
    const again = this.enter(body, loop, sure && counted);
    loop.ways.push(again);
    if (!(sure && counted && body.kind === 'characters')) this.horizon += max * Math.max(1, extentOf(body));
    return min === 0 ? loop : this.sequence(new Array(counted ? min - 1 : 0).fill(body), again, false);
  }

  private state(set: CharSet, next: Target, sure: boolean): State {
    const state = { id: this.states.length, set, sure, next: [], steps: 0, ends: false };
    this.states.push(state);
    this.follows.push(next);
    return state;
  }

  /** Walks every way from a state to the next ones. */
  private link(state: State): void {
    const pending = [this.follows[state.id]];
    for (let target = pending.pop(); target; target = pending.pop()) {
      this.allowance.spend(4);
      if ('ways' in target) {
        state.ends ||= target === this.end;
        state.steps += target.steps;
        for (const way of target.ways) pending.push(way);
      } else {
        state.steps += isLarge(target.set) ? STEPS_PER_CALL : 1;
        state.next.push(target);
      }
    }
  }
}

function isLarge(set: CharSet): boolean {
  return set.length > 2 * INLINE_RANGES;
}

function fork(...ways: Target[]): Fork {
  return { ways, steps: 1 };
}

function cannotFail(node: Node): boolean {
  switch (node.kind) {
    case 'repeat':
      return node.min === 0;
    case 'choice':
      return node.items.some(cannotFail);
    case 'sequence':
    case 'capture':
    case 'atomic':
      return childrenOf(node).every(cannotFail);
    default:
      return false;
  }
}

function sizeOf(node: Node): number {
  return childrenOf(node).reduce((sum, child) => sum + sizeOf(child), 0) || 1;
}
