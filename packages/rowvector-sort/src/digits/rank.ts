import { rankByInsertion } from './insertion.js';
import { difference, WORD } from './keys.js';
import { gather, scatter } from './passes.js';
import { rankWords } from './radix.js';
import { dropHighWords, takeBuffer, type Workspace } from './workspace.js';

/** Up to this many keys, insertion is faster than radix passes. */
const FEW = 64;
const SIGN_BIT = -0x8000_0000;

/**
 * Gives each key's rank, its index after a stable sort, or nothing if the keys are in order already. The ranks take
 * the keys' place in the workspace.
 */
export function rankKeys(workspace: Workspace, ascending: boolean): Int32Array | undefined {
  const { count, low } = workspace;
  const sign = ascending ? 1 : -1;
  if (stepsAtLeast(workspace, sign, 0)) return undefined;
  if (stepsAtLeast(workspace, -sign, 1)) {
    for (let index = 0; index < count; index++) low[index] = count - 1 - index;
  } else if (count <= FEW) {
    rankByInsertion(workspace, sign);
  } else {
    if (workspace.high) fitLowWords(workspace);
    rankWords(workspace, low, sign);
    if (workspace.high) rankByHighWords(workspace, workspace.high, sign);
  }
  return low;
}

/** Whether each key lies at least `step` beyond the one before, in the direction of `sign`. */
function stepsAtLeast(workspace: Workspace, sign: number, step: number): boolean {
  for (let index = 1; index < workspace.count; index++) {
    if (difference(workspace, index, index - 1) * sign < step) return false;
  }
  return true;
}

/** Makes the low words compare as signed. Where the keys are large but close together, they alone then decide. */
function fitLowWords(workspace: Workspace): void {
  const { count, low } = workspace;
  let least = 0;
  let most = 0;
  for (let index = 1; index < count && most - least < WORD; index++) {
    const offset = difference(workspace, index, 0);
    if (offset < least) least = offset;
    if (offset > most) most = offset;
  }
  const close = most - least < WORD;
  const base = close ? (low[0] + least) | 0 : 0;
  for (let index = 0; index < count; index++) low[index] = (low[index] - base) ^ SIGN_BIT;
  if (close) dropHighWords(workspace);
}

/** Turns the ranks by the low words into ranks by whole keys. */
function rankByHighWords(workspace: Workspace, high: Int32Array, sign: number): void {
  const { count, padded, low: ranks } = workspace;
  const words = takeBuffer(workspace);
  for (let index = count; index < padded; index++) ranks[index] = index;
  scatter(high, ranks, words, padded);
  dropHighWords(workspace);
  rankWords(workspace, words, sign);
  gather(ranks, words, padded);
  workspace.free.push(words);
}
