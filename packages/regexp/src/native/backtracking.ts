// Why RegExp cannot run away. After t characters of an attempt, on any text, no more than paths[q] of the matcher's
// paths are in state q, where paths[q] is the largest sum of the previous counts over one of q's inflows. Stepping t on
// bounds the matcher's work on subjects of every length in turn.
//
// The bound is for all attempts and all matches together. The matcher never backs out of a sure state, so each position
// sees it start out once, from the start or from a sure state, and only the paths through other states are counted.
import { isAnchored } from '../syntax/extent.js';
import type { Node } from '../syntax/tree.js';
import { Allowance, TooCostly } from './allowance.js';
import { buildAutomaton, type State } from './automaton.js';
import { findInflows, type Inflow } from './inflows.js';

/** About a second a megabyte, on the worst subject there is. */
const STEPS_PER_CHARACTER = 1100;
/** About as long for one long attempt: those that start inside it are shorter, and none takes all the ways counted. */
const STEPS_PER_ATTEMPT = 5 * STEPS_PER_CHARACTER;

/** What a subject may cost on top of its steps per character, and what the analysis may. */
export interface Tolerance {
  steps: number;
  analysis: number;
}

export interface Bound {
  /** Subjects up to this length are safe. */
  length: number;
  /** So is any subject on which no attempt reads more than this. */
  attempt: number;
}

/** Works out how long a subject may be. It stops once the length has reached `enough`. */
export function boundOf(tree: Node, tolerance: Tolerance, enough: number): Bound {
  const bound = { length: -1, attempt: -1 };
  try {
    const allowance = new Allowance(tolerance.analysis);
    const counter = new PathCounter(tree, allowance);
    for (let length = 0, total = 0; bound.length < enough; length++) {
      const { steps } = counter;
      total += steps;
      const spare = tolerance.steps + STEPS_PER_CHARACTER * length - total;
      if (spare < 0) break;
      bound.length = length;
      if (counter.isSettled) {
        bound.length += steps <= STEPS_PER_CHARACTER ? Infinity : Math.floor(spare / (steps - STEPS_PER_CHARACTER));
      }
      if (counter.anchored) bound.attempt = bound.length;
      else if (steps <= STEPS_PER_ATTEMPT) bound.attempt = length;
      if (counter.isSettled) break;
      counter.advance();
    }
  } catch (error) {
    if (!(error instanceof TooCostly)) throw error;
  }
  return bound;
}

class PathCounter {
  /** The work that the latest character adds: to the one attempt if the pattern is anchored, and otherwise to all. */
  steps: number;
  /** Whether no later character adds more. */
  isSettled = false;
  readonly anchored: boolean;
  private readonly states: readonly State[];
  private readonly horizon: number;
  private readonly inflows: readonly Inflow[][];
  private readonly size: number;
  private length = 0;
  private paths: Float64Array;
  private spare: Float64Array;

  constructor(
    tree: Node,
    private readonly allowance: Allowance,
  ) {
    const { states, horizon } = buildAutomaton(tree, allowance);
    this.states = states;
    this.horizon = horizon;
    this.anchored = isAnchored(tree, 'start');
    this.inflows = findInflows(states, allowance);
    this.size = this.inflows.flat().reduce((sum, inflow) => sum + inflow.length, states.length);
    this.paths = new Float64Array(states.length);
    this.spare = new Float64Array(states.length);
    this.steps = 0;
    for (const { id, sure, steps } of states) {
      if (id > 0 && (this.anchored || !sure)) continue;
      this.paths[id] = 1;
      this.steps = Math.max(this.steps, steps);
    }
    if (this.anchored && this.inflows.every((each) => each.every((inflow) => inflow.length <= 1))) {
      // No two paths ever meet, so each state has one at most.
      const steps = states.reduce((sum, state) => sum + state.steps, 0);
      this.isSettled = steps <= STEPS_PER_CHARACTER;
    }
  }

  advance(): void {
    this.allowance.spend(this.size);
    const { paths: before, spare: after, anchored } = this;
    // By now only loops still feed any state. Keeping each count at its highest lets those that go round settle too.
    const keepHighest = anchored && this.length > this.states.length;
    let rose = false;
    let work = 0;
    for (const { id, sure, steps } of this.states) {
      const entering = mostEntering(this.inflows[id], before);
      after[id] = Math.max(sure ? Math.min(anchored ? 1 : 0, entering) : entering, keepHighest ? before[id] : 0);
      rose ||= after[id] > before[id];
      work += after[id] * steps;
    }
    this.paths = after;
    this.spare = before;
    this.length++;
    this.steps = anchored ? work : this.steps + work;
    // Each count is monotone in the previous ones, so once none rises, none ever will.
    this.isSettled = anchored ? !rose : work === 0 || this.length > this.horizon;
  }
}

function mostEntering(inflows: readonly Inflow[], paths: Float64Array): number {
  let most = 0;
  for (const inflow of inflows) {
    let sum = 0;
    for (const id of inflow) sum += paths[id];
    most = Math.max(most, sum);
  }
  return most;
}
