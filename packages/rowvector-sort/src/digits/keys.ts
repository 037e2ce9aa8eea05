import { isInt64 } from '@virtuoso-builtins/types/internal';
import type { Workspace } from './workspace.js';

export const WORD = 0x1_0000_0000;

/** Stores an integer as key `index`. Returns `false` for any other value. */
export function putInteger({ high, low }: Workspace, index: number, key: unknown): boolean {
  if (typeof key === 'number' && (key | 0) === key) {
    high[index] = key >> 31;
    low[index] = key;
  } else if (!isInt64(key)) {
    return false;
  } else if (typeof key === 'number') {
    high[index] = Math.floor(key / WORD);
    low[index] = key;
  } else {
    high[index] = Number(key >> 32n);
    low[index] = Number(BigInt.asIntN(32, key));
  }
  return true;
}

/** One key less another. The sign is always right, and the value is exact below 2^53. */
export function difference({ high, low }: Workspace, left: number, right: number): number {
  return (high[left] - high[right]) * WORD + ((low[left] >>> 0) - (low[right] >>> 0));
}
