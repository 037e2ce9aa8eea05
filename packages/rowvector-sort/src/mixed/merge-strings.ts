import { isSorted, type Ordering } from './ordering.js';

/**
 * Merge-sorts a range of strings. A step is one `<`, where `Array.prototype.sort` makes a call that needs two to tell
 * a tie. Unlike the radix sort, it is hardly slowed by long common prefixes.
 */
export function mergeStrings(ordering: Ordering, start: number, end: number): void {
  if (isSorted(ordering, start, end)) return;
  const { keys, order, ascending } = ordering;
  const count = end - start;
  let from = order.slice(start, end);
  let to = from.slice();
  for (let width = 1; width < count; width *= 2) {
    mergeRuns(keys as string[], ascending, from, to, width);
    [from, to] = [to, from];
  }
  for (let index = 0; index < count; index++) order[start + index] = from[index];
}

/** Merges each two neighbouring runs of `width` indexes. On a tie the left one goes first. */
function mergeRuns(strings: string[], ascending: boolean, from: number[], to: number[], width: number): void {
  for (let at = 0; at < from.length; ) {
    const middle = Math.min(at + width, from.length);
    const end = Math.min(middle + width, from.length);
    let left = at;
    let right = middle;
    while (left < middle && right < end) {
      const a = strings[from[left]];
      const b = strings[from[right]];
      to[at++] = (ascending ? b < a : a < b) ? from[right++] : from[left++];
    }
    while (left < middle) to[at++] = from[left++];
    while (right < end) to[at++] = from[right++];
  }
}
