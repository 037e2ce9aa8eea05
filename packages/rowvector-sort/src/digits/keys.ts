import { isInt64 } from '@virtuoso-builtins/types/internal';
import { takeBuffer, type Workspace } from './workspace.js';

export const WORD = 0x1_0000_0000;

// Splitting a bigint through memory rather than by shifts makes the whole sort 1.7 times as fast.
const CELL = /* @__PURE__ */ createCell();

/** Stores an integer as key `index`, after the keys before it. Returns `false` for any other value. */
export function putInteger(workspace: Workspace, index: number, key: unknown): boolean {
  if (typeof key === 'number' && (key | 0) === key && !workspace.high) {
    workspace.low[index] = key;
  } else if (!isInt64(key)) {
    return false;
  } else if (typeof key === 'number') {
    putWords(workspace, index, Math.floor(key / WORD), key);
  } else {
    CELL.integer[0] = key;
    putWords(workspace, index, CELL.words[1 - CELL.lowIndex], CELL.words[CELL.lowIndex]);
  }
  return true;
}

/** Stores every `step`-th value from `start` on as a key, until one is no integer. Returns how many it stored. */
export function putIntegers(workspace: Workspace, values: ArrayLike<unknown>, start: number, step: number): number {
  let index = 0;
  while (index < workspace.count && putInteger(workspace, index, values[start + index * step])) index++;
  return index;
}

/** Stores any number as key `index`, by an integer that has the same order. `NaN` is the greatest. */
export function putFraction(workspace: Workspace, index: number, key: number): void {
  if (Number.isNaN(key)) {
    putWords(workspace, index, 0x7fff_ffff, 0);
    return;
  }
  // Read as an integer, the bits of a positive double grow with its value.
  CELL.fraction[0] = Math.abs(key);
  const flip = -(key < 0);
  putWords(workspace, index, CELL.words[1 - CELL.lowIndex] ^ flip, CELL.words[CELL.lowIndex] ^ flip);
}

/** One key less another. The sign is always right, and the value is exact below 2^53. */
export function difference({ high, low }: Workspace, left: number, right: number): number {
  if (!high) return low[left] - low[right];
  return (high[left] - high[right]) * WORD + ((low[left] >>> 0) - (low[right] >>> 0));
}

function putWords(workspace: Workspace, index: number, high: number, low: number): void {
  workspace.high ??= extendSigns(workspace, index);
  workspace.high[index] = high;
  workspace.low[index] = low;
}

/** The upper words of the first `count` keys, which all fit in 32 bits. */
function extendSigns(workspace: Workspace, count: number): Int32Array {
  const high = takeBuffer(workspace);
  for (let index = 0; index < count; index++) high[index] = workspace.low[index] >> 31;
  return high;
}

/** Eight bytes, seen in three ways. `lowIndex` is 1 on a big-endian machine. */
function createCell() {
  const integer = BigInt64Array.of(1n);
  const words = new Int32Array(integer.buffer);
  return { integer, fraction: new Float64Array(integer.buffer), words, lowIndex: words[1] };
}
