import { sortByKind } from './kinds.js';
import { sortByNumbers } from './numbers.js';
import { compareKeys, type SortKey } from './order.js';
import { FEW, inputOrder, keysIn, moveRange, type Ordering, sortByComparing, sortByValues } from './ordering.js';

/** One key for each row, and their direction. */
export type KeyColumn = Omit<Ordering, 'order'>;

type OnTie = (start: number, end: number) => void;

/** Shared by a column's ranges, as fresh memory is much of the cost of a large sort. */
interface Scratch {
  numbers: Float64Array | undefined;
}

/** The indexes of `count` rows after a stable sort. A column sorts only the ranges that tie in those before it. */
export function orderByColumns(columns: readonly KeyColumn[], count: number): number[] {
  const order = inputOrder(count);
  let ranges = [0, count];
  for (const [level, { keys, ascending }] of columns.entries()) {
    const ordering = { keys, ascending, order };
    const ties: number[] = [];
    const onTie = level < columns.length - 1 ? (start: number, end: number) => ties.push(start, end) : undefined;
    const scratch: Scratch = { numbers: undefined };
    for (let at = 0; at < ranges.length; at += 2) sortRange(ordering, ranges[at], ranges[at + 1], scratch, onTie);
    ranges = ties;
  }
  return order;
}

function sortRange(ordering: Ordering, start: number, end: number, scratch: Scratch, onTie?: OnTie): void {
  const { keys, order, ascending } = ordering;
  if (end - start <= FEW) {
    sortByComparing(ordering, start, end);
  } else if (!Array.isArray(keys)) {
    if (end - start < keys.length) {
      sortByValues(ordering, start, numbersIn(keys, order, start, end, scratch), onTie);
      return;
    }
    // As long as all rows tie, none has moved, so nothing need be copied.
    sortByNumbers(keys, ascending, (ranks) => {
      for (let index = 0; index < end; index++) order[ranks[index]] = index;
    });
  } else {
    const move = (ranks: Int32Array) => moveRange(ordering, start, end, ranks);
    // Only this way are 64-bit integers sorted by radix alone.
    const done = typeof keys[order[start]] === 'bigint' && sortByNumbers(keysIn(ordering, start, end), ascending, move);
    if (!done) sortByKind(ordering, start, end);
  }
  if (onTie) findTies(ordering, start, end, onTie);
}

function numbersIn(keys: Float64Array, order: number[], start: number, end: number, scratch: Scratch): Float64Array {
  if (!scratch.numbers || scratch.numbers.length < end - start) scratch.numbers = new Float64Array(end - start);
  const numbers = scratch.numbers.subarray(0, end - start);
  for (let rank = start; rank < end; rank++) numbers[rank - start] = keys[order[rank]];
  return numbers;
}

function isTie(left: SortKey, right: SortKey): boolean {
  return left === right || compareKeys(left, right) === 0;
}

function findTies({ keys, order }: Ordering, start: number, end: number, onTie: OnTie): void {
  for (let from = start, to = start + 1; to <= end; to++) {
    if (to < end && isTie(keys[order[from]], keys[order[to]])) continue;
    if (to - from > 1) onTie(from, to);
    from = to;
  }
}
