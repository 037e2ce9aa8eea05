import { type AccumulatorTaker, notAnAccumulator } from '../errors.js';

/** The index of an accumulator's first empty slot, which is 1 for a new one. Throws for anything else. */
export function countOf(caller: AccumulatorTaker, acc: unknown): number {
  const count = countOrZero(acc);
  if (count === 0) throw notAnAccumulator(caller, acc);
  return count;
}

export function isAccumulator(value: unknown): value is unknown[] {
  return countOrZero(value) > 0;
}

function countOrZero(acc: unknown): number {
  if (Array.isArray(acc)) {
    if (acc.length === 0) return 1;
    const count = typeof acc[0] === 'bigint' ? Number(acc[0]) : acc[0];
    // The slot after the children must be empty, or data such as [1, 2, 3] would pass and be overwritten.
    const fits = Number.isInteger(count) && count >= 1 && count <= acc.length;
    if (fits && (count === acc.length || (acc[count] ?? null) === null)) return count;
  }
  return 0;
}
