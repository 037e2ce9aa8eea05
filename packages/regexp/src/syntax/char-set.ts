import { LAST_CODE_POINT } from '../utf16.js';

/** Code points as ascending, separate, inclusive ranges: `[first, last, first, last, …]`. */
export type CharSet = readonly number[];

/** Takes ranges in any order, overlapping or not. */
export function normalize(ranges: readonly number[]): CharSet {
  if (ranges.length === 2) return ranges;
  const starts = Array.from({ length: ranges.length / 2 }, (_, index) => 2 * index);
  const set: number[] = [];
  for (const index of starts.sort((a, b) => ranges[a] - ranges[b])) {
    const last = set.length - 1;
    if (last > 0 && ranges[index] <= set[last] + 1) set[last] = Math.max(set[last], ranges[index + 1]);
    else set.push(ranges[index], ranges[index + 1]);
  }
  return set;
}

export function complement(set: CharSet): CharSet {
  const gaps: number[] = [];
  let next = 0;
  for (let index = 0; index < set.length; index += 2) {
    if (set[index] > next) gaps.push(next, set[index] - 1);
    next = set[index + 1] + 1;
  }
  if (next <= LAST_CODE_POINT) gaps.push(next, LAST_CODE_POINT);
  return gaps;
}

/** The part of a set from `first` to `last`. */
export function clip(set: CharSet, first: number, last: number): CharSet {
  const part: number[] = [];
  for (let index = 0; index < set.length && set[index] <= last; index += 2) {
    if (set[index + 1] >= first) part.push(Math.max(first, set[index]), Math.min(last, set[index + 1]));
  }
  return part;
}

export function countOf(ranges: readonly number[]): number {
  return ranges.reduce((count, bound, index) => count + (index % 2 ? bound + 1 : -bound), 0);
}

export function overlap(a: CharSet, b: CharSet): boolean {
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    if (a[i + 1] < b[j]) i += 2;
    else if (b[j + 1] < a[i]) j += 2;
    else return true;
  }
  return false;
}

export function has(set: CharSet, codePoint: number): boolean {
  for (let index = 0; index < set.length && set[index] <= codePoint; index += 2) {
    if (codePoint <= set[index + 1]) return true;
  }
  return false;
}
