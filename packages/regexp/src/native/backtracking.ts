// Why RegExp cannot explode. After t characters of an attempt, on any text, no more than paths[q] of the matcher's
// paths are in state q, where paths[q] is the largest sum of the previous counts over one of q's inflows. Stepping t on
// bounds the matcher's work on subjects of every length in turn, and a length is safe if either:
//
// - the counts settle at a small constant, so that an attempt is linear in the subject, whatever its length; or
// - the bound for all attempts together is within a fixed number of steps.
import type { Node } from '../syntax/tree.js';
import { Allowance, TooCostly } from './allowance.js';
import { buildAutomaton, type State } from './automaton.js';
import { findInflows, type Inflow } from './inflows.js';

/** The most paths that may share a state in a pattern that counts as linear. */
const MAX_AMBIGUITY = 32;
/** A few tenths of a second. */
const MAX_STEPS = 150_000_000;

/** Knows up to which length of subject a pattern is safe, and works that out only as far as it is asked. */
export class BacktrackingBound {
  /** Subjects up to this length are known to be safe. */
  private safeLength = -1;
  private counter: PathCounter | undefined;

  constructor(tree: Node) {
    try {
      const allowance = new Allowance();
      const { states, mostWays } = buildAutomaton(tree, allowance);
      const inflows = findInflows(states, allowance);
      const merges = inflows.some((each) => each.some((inflow) => inflow.length > 1));
      if (!merges && mostWays <= MAX_AMBIGUITY) this.safeLength = Infinity;
      else this.counter = new PathCounter(states, inflows, mostWays, isAnchored(tree), allowance);
    } catch (error) {
      if (!(error instanceof TooCostly)) throw error;
    }
  }

  /** What the unfinished analysis holds, in states and their links. */
  get size(): number {
    return this.counter?.size ?? 0;
  }

  allows(length: number): boolean {
    return length <= this.safeLength || (this.counter !== undefined && this.extend(this.counter, length));
  }

  forbid(): void {
    this.safeLength = -1;
    this.counter = undefined;
  }

  private extend(counter: PathCounter, length: number): boolean {
    try {
      while (this.safeLength < length && counter.totalSteps <= MAX_STEPS) {
        this.safeLength = counter.isLinear ? Infinity : counter.length;
        counter.advance();
      }
      if (this.safeLength < length || this.safeLength === Infinity) this.counter = undefined;
    } catch (error) {
      if (!(error instanceof TooCostly)) throw error;
      this.counter = undefined;
    }
    return length <= this.safeLength;
  }
}

class PathCounter {
  /** The subject length that `totalSteps` is for. */
  length = 0;
  totalSteps: number;
  isLinear = false;
  readonly size: number;
  private attemptSteps: number;
  private paths: number[];

  constructor(
    private readonly states: readonly State[],
    private readonly inflows: readonly Inflow[][],
    private ambiguity: number,
    private readonly anchored: boolean,
    private readonly allowance: Allowance,
  ) {
    this.paths = states.map(({ id }) => (id === 0 ? 1 : 0));
    this.size = inflows.flat().reduce((sum, inflow) => sum + inflow.length, states.length);
    this.attemptSteps = states[0].steps;
    this.totalSteps = this.attemptSteps;
  }

  advance(): void {
    this.allowance.spend(this.size);
    const before = this.paths;
    // By now only loops still feed any state. Keeping each count at its highest lets those that go round settle too.
    const keepHighest = this.length++ > this.states.length;
    let rose = false;
    this.paths = this.states.map(({ id, sure, steps }) => {
      const entering = mostEntering(this.inflows[id], before);
      const count = Math.max(sure ? Math.min(1, entering) : entering, keepHighest ? before[id] : 0);
      rose ||= count > before[id];
      this.ambiguity = Math.max(this.ambiguity, count);
      this.attemptSteps += count * steps;
      return count;
    });
    // Each count is monotone in the previous ones, so once none rises, none ever will.
    this.isLinear = !rose && this.ambiguity <= MAX_AMBIGUITY;
    this.totalSteps = this.attemptSteps + (this.anchored ? 0 : this.totalSteps);
  }
}

function mostEntering(inflows: readonly Inflow[], paths: readonly number[]): number {
  let most = 0;
  for (const inflow of inflows) {
    let sum = 0;
    for (const id of inflow) sum += paths[id];
    most = Math.max(most, sum);
  }
  return most;
}

/** Whether every attempt but that at the start of the subject fails at once. */
function isAnchored(node: Node): boolean {
  switch (node.kind) {
    case 'anchor':
      return node.name === 'start';
    case 'choice':
      return node.items.every(isAnchored);
    case 'sequence':
      return node.items.length > 0 && isAnchored(node.items[0]);
    case 'capture':
    case 'atomic':
      return isAnchored(node.body);
    default:
      return false;
  }
}
