// `<[^>]+>` is quadratic only through attempts that fail, and on real text they seldom do. So RegExp may run such a
// pattern on a subject of any length, if it stops at the first attempt that gets past the pattern's head and fails.
import { overlap } from '../syntax/char-set.js';
import type { Node } from '../syntax/tree.js';
import { LAST_CODE_POINT } from '../utf16.js';
import { Allowance, TooCostly } from './allowance.js';
import { buildAutomaton, type State } from './automaton.js';
import { boundOf, type Tolerance } from './backtracking.js';
import { itemsOf } from './head.js';

const MAX_STEPS = 100;
const ANY: Node = { kind: 'characters', set: [0, LAST_CODE_POINT] };

/** Whether an attempt is linear, and one that succeeds costs no more than the length of its match. */
export function goesOneWay(tree: Node, tolerance: Tolerance): boolean {
  const items = itemsOf(tree);
  if (isDeterministic(items, tolerance)) return true;
  // A lazy run is a search for what follows it.
  const lazy = items.findIndex((item) => item.kind === 'repeat' && item.lazy && item.body.kind === 'characters');
  return (
    lazy >= 0 &&
    isDeterministic([...items.slice(0, lazy), ANY], tolerance) &&
    boundOf({ kind: 'sequence', items: items.slice(lazy + 1) }, tolerance, Infinity).length === Infinity
  );
}

function isDeterministic(items: Node[], { analysis }: Tolerance): boolean {
  try {
    return buildAutomaton({ kind: 'sequence', items }, new Allowance(analysis)).states.every(leadsOneWay);
  } catch (error) {
    if (error instanceof TooCostly) return false;
    throw error;
  }
}

/** No character has two ways on, and from a possible end every way leads to a longer match. */
function leadsOneWay({ next, steps, ends }: State): boolean {
  if (steps > MAX_STEPS || (ends && !next.every(({ sure }) => sure))) return false;
  return next.every((state, index) => next.slice(0, index).every((other) => !overlap(state.set, other.set)));
}
