import { difference, WORD } from './keys.js';
import { rankByWord } from './radix.js';
import { GROUP, type Workspace } from './workspace.js';

/** Up to this many keys, comparing each with each is faster than setting up radix passes. */
const FEW = 32;

/** Fills `ranks` with each key's place in a stable sort. Returns `false` instead if the keys are in order already. */
export function rankKeys(workspace: Workspace, count: number, ascending: boolean): boolean {
  const sign = ascending ? 1 : -1;
  if (stepsAtLeast(workspace, count, sign, 0)) return false;
  const reversed = stepsAtLeast(workspace, count, -sign, 1);
  const { ranks } = workspace;
  for (let index = 0; index < count + GROUP; index++) ranks[index] = reversed ? count - 1 - index : index;
  if (!reversed) (count <= FEW ? rankByPairs : rankByDigits)(workspace, count, sign);
  return true;
}

/** Whether each key lies at least `step` beyond the one before, in the direction of `sign`. */
function stepsAtLeast(workspace: Workspace, count: number, sign: number, step: number): boolean {
  for (let index = 1; index < count; index++) {
    if (difference(workspace, index, index - 1) * sign < step) return false;
  }
  return true;
}

/** Each pair that is out of order moves its two keys by one place. There is no branch to mispredict. */
function rankByPairs(workspace: Workspace, count: number, sign: number): void {
  const { ranks } = workspace;
  for (let later = 1; later < count; later++) {
    let rank = later;
    for (let earlier = 0; earlier < later; earlier++) {
      const swapped = +(difference(workspace, earlier, later) * sign > 0);
      ranks[earlier] += swapped;
      rank -= swapped;
    }
    ranks[later] = rank;
  }
}

/** Sorts on the keys' distance from the least one, so that the passes fit their range and not their size. */
function rankByDigits(workspace: Workspace, count: number, sign: number): void {
  const { high, low } = workspace;
  let least = 0;
  let most = 0;
  for (let index = 1; index < count; index++) {
    const offset = difference(workspace, index, 0);
    if (offset < least) least = offset;
    if (offset > most) most = offset;
  }
  if (most - least < WORD) {
    rankByWord(workspace, count, sign, low, low[0] + least, most - least);
    return;
  }
  rankByWord(workspace, count, sign, low, 0, WORD - 1);
  let lowest = high[0];
  let highest = lowest;
  for (let index = 1; index < count; index++) {
    if (high[index] < lowest) lowest = high[index];
    if (high[index] > highest) highest = high[index];
  }
  rankByWord(workspace, count, sign, high, lowest, highest - lowest);
}
