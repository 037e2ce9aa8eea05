import { putFraction, putIntegers } from '../digits/keys.js';
import { rankKeys } from '../digits/rank.js';
import { releaseWorkspace, takeWorkspace, type Workspace } from '../digits/workspace.js';

/** Moves items to their ranks, which are valid only during the call. It is not called if nothing has to move. */
export type Mover = (ranks: Int32Array) => void;

/** Sorts by radix and returns `true` if the keys are all integers, or all of type `number`. */
export function sortByNumbers(keys: ArrayLike<unknown>, ascending: boolean, move: Mover): boolean {
  const workspace = takeWorkspace(keys.length);
  const numeric = putIntegers(workspace, keys, 0, 1) === keys.length || putFractions(workspace, keys);
  const ranks = numeric && rankKeys(workspace, ascending);
  if (ranks) move(ranks);
  releaseWorkspace(workspace);
  return numeric;
}

function putFractions(workspace: Workspace, keys: ArrayLike<unknown>): boolean {
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    if (typeof key !== 'number') return false;
    putFraction(workspace, index, key);
  }
  return true;
}
