// Backtracking only multiplies where two paths on the same text run into the same state.
import { overlap } from '../syntax/char-set.js';
import type { Allowance } from './allowance.js';
import type { State } from './automaton.js';

/** The ids of states whose paths may all enter one state on the same character. */
export type Inflow = number[];

/** For each state, its inflows: on any text, all the paths that enter it at once come from within one of them. */
export function findInflows(states: readonly State[], allowance: Allowance): Inflow[][] {
  const sources: State[][] = states.map(() => []);
  for (const state of states) for (const { id } of state.next) sources[id].push(state);

  let pairs: Set<number> | undefined;
  const together = (a: State, b: State) => {
    if (a === b) return true;
    if (!shareCharacter(a, b, allowance)) return false;
    pairs ??= simultaneousPairs(states, allowance);
    return pairs.has(pairKey(a, b, states));
  };
  return sources.map((from, id) =>
    from.map((source) => (states[id].sure ? [source.id] : from.filter((other) => together(source, other)).map(idOf))),
  );
}

/** The pairs of states that one text can lead to, found by walking the automaton's product with itself. */
function simultaneousPairs(states: readonly State[], allowance: Allowance): Set<number> {
  const seen = new Set<number>();
  const pending = [[states[0], states[0]]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    for (const a of pair[0].next) {
      for (const b of pair[1].next) {
        if (!shareCharacter(a, b, allowance) || seen.has(pairKey(a, b, states))) continue;
        allowance.spend(8);
        seen.add(pairKey(a, b, states));
        pending.push([a, b]);
      }
    }
  }
  return seen;
}

function shareCharacter(a: State, b: State, allowance: Allowance): boolean {
  allowance.spend(1 + ((a.set.length + b.set.length) >> 3));
  return overlap(a.set, b.set);
}

function pairKey(a: State, b: State, states: readonly State[]): number {
  return Math.min(a.id, b.id) * states.length + Math.max(a.id, b.id);
}

function idOf({ id }: State): number {
  return id;
}
