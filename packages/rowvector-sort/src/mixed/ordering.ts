import { sortByNumbers } from './numbers.js';
import { compareKeys, type SortKey } from './order.js';

/** Up to this many keys, insertion is faster than anything that needs setting up. */
export const FEW = 16;

/**
 * The indexes of some keys, put in order one range at a time. Every step is stable.
 *
 * It is no class, because V8 drops all code compiled for a class when a collection finds no instance of it. That
 * made sorts of 1,000 rows up to five times as slow.
 */
export interface Ordering {
  keys: Float64Array | SortKey[];
  ascending: boolean;
  /** Orderings by several columns share one. */
  order: number[];
}

/** Told of each range in which two or more keys have the same `value`. */
export type OnTie = (start: number, end: number, value: number) => void;

/** The indexes from 0 to `count - 1`. */
export function inputOrder(count: number): number[] {
  const order = new Array<number>(count);
  for (let index = 0; index < count; index++) order[index] = index;
  return order;
}

export function isSorted(ordering: Ordering, start: number, end: number): boolean {
  const { order } = ordering;
  for (let rank = start + 1; rank < end; rank++) {
    if (compare(ordering, order[rank - 1], order[rank]) > 0) return false;
  }
  return true;
}

/** The keys of a range in their present order. The caller knows them to be of type `Key`. */
export function keysIn<Key extends SortKey>({ keys, order }: Ordering, start: number, end: number): Key[] {
  const found = new Array<Key>(end - start);
  for (let rank = start; rank < end; rank++) found[rank - start] = keys[order[rank]] as Key;
  return found;
}

/** Moves each key of a range to its rank within the range. */
export function moveRange({ order }: Ordering, start: number, end: number, ranks: Int32Array): void {
  const indexes = order.slice(start, end);
  for (let index = 0; index < indexes.length; index++) order[start + ranks[index]] = indexes[index];
}

/**
 * Sorts a range by a number that never falls as the key grows. A short range is sorted outright, and then no ties
 * are reported. The caller knows the keys in the range to be of type `Key`.
 */
export function sortBy<Key extends SortKey>(
  ordering: Ordering,
  start: number,
  end: number,
  measure: (key: Key) => number,
  onTie?: OnTie,
): void {
  if (end - start <= FEW) {
    sortByComparing(ordering, start, end);
    return;
  }
  const { keys, order } = ordering;
  const values = new Float64Array(end - start);
  for (let index = 0; index < values.length; index++) values[index] = measure(keys[order[start + index]] as Key);
  sortByValues(ordering, start, values, onTie);
}

/** Radix-sorts the range at `start` by a value for each of its keys. */
export function sortByValues(ordering: Ordering, start: number, values: Float64Array, onTie?: OnTie): void {
  let sorted = values;
  sortByNumbers(values, ordering.ascending, (ranks) => {
    moveRange(ordering, start, start + values.length, ranks);
    if (onTie) sorted = inRankOrder(values, ranks);
  });
  if (onTie) reportTies(sorted, start, onTie);
}

function inRankOrder(values: Float64Array, ranks: Int32Array): Float64Array {
  const sorted = new Float64Array(values.length);
  for (let index = 0; index < values.length; index++) sorted[ranks[index]] = values[index];
  return sorted;
}

function reportTies(sorted: Float64Array, start: number, onTie: OnTie): void {
  for (let from = 0, to = 1; to <= sorted.length; to++) {
    if (to < sorted.length && (sorted[to] === sorted[from] || Object.is(sorted[to], sorted[from]))) continue;
    if (to - from > 1) onTie(start + from, start + to, sorted[from]);
    from = to;
  }
}

export function sortByComparing(ordering: Ordering, start: number, end: number): void {
  const { order } = ordering;
  if (end - start > FEW) {
    const sorted = order.slice(start, end).sort((left, right) => compare(ordering, left, right));
    for (let index = 0; index < sorted.length; index++) order[start + index] = sorted[index];
    return;
  }
  for (let next = start + 1; next < end; next++) {
    const index = order[next];
    let rank = next;
    for (; rank > start && compare(ordering, order[rank - 1], index) > 0; rank--) order[rank] = order[rank - 1];
    order[rank] = index;
  }
}

function compare({ keys, ascending }: Ordering, left: number, right: number): number {
  return ascending ? compareKeys(keys[left], keys[right]) : compareKeys(keys[right], keys[left]);
}
