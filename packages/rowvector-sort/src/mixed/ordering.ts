import { sortByNumbers } from './numbers.js';
import { compareKeys, type SortKey } from './order.js';

/** Up to this many keys, insertion is faster than anything that needs setting up. */
const FEW = 16;

/** The indexes of some keys, put in order one range at a time. Every step is stable. */
export class Ordering {
  readonly order: number[];

  constructor(
    private readonly keys: readonly SortKey[],
    readonly ascending: boolean,
  ) {
    this.order = new Array(keys.length);
    for (let index = 0; index < keys.length; index++) this.order[index] = index;
  }

  isSorted(): boolean {
    const { order } = this;
    return order.every((index, rank) => rank === 0 || this.compare(order[rank - 1], index) <= 0);
  }

  /** The keys of a range in their present order. The caller knows them to be of type `Key`. */
  keysIn<Key extends SortKey>(start: number, end: number): Key[] {
    const keys = new Array<Key>(end - start);
    for (let rank = start; rank < end; rank++) keys[rank - start] = this.keys[this.order[rank]] as Key;
    return keys;
  }

  /** Moves each key of a range to its rank within the range. */
  move(start: number, end: number, ranks: Int32Array): void {
    const { order } = this;
    const indexes = order.slice(start, end);
    for (let index = 0; index < indexes.length; index++) order[start + ranks[index]] = indexes[index];
  }

  /**
   * Sorts a range by a number that never falls as the key grows, and reports the ranges in which that number is the
   * same. A short range is sorted outright. The caller knows the keys in the range to be of type `Key`.
   */
  sortBy<Key extends SortKey>(
    start: number,
    end: number,
    measure: (key: Key) => number,
    onTie?: (start: number, end: number, value: number) => void,
  ): void {
    if (end - start <= FEW) {
      this.sortByComparing(start, end);
      return;
    }
    const { keys, order } = this;
    const values = new Float64Array(end - start);
    for (let index = 0; index < values.length; index++) values[index] = measure(keys[order[start + index]] as Key);
    const sorted = this.sortByValues(start, values);
    if (!onTie) return;
    for (let from = 0, to = 1; to <= sorted.length; to++) {
      if (to < sorted.length && sorted[to] === sorted[from]) continue;
      if (to - from > 1) onTie(start + from, start + to, sorted[from]);
      from = to;
    }
  }

  sortByComparing(start: number, end: number): void {
    const { order } = this;
    if (end - start > FEW) {
      const sorted = order.slice(start, end).sort((left, right) => this.compare(left, right));
      for (let index = 0; index < sorted.length; index++) order[start + index] = sorted[index];
      return;
    }
    for (let next = start + 1; next < end; next++) {
      const index = order[next];
      let rank = next;
      for (; rank > start && this.compare(order[rank - 1], index) > 0; rank--) order[rank] = order[rank - 1];
      order[rank] = index;
    }
  }

  private compare(left: number, right: number): number {
    const { keys } = this;
    return this.ascending ? compareKeys(keys[left], keys[right]) : compareKeys(keys[right], keys[left]);
  }

  /** Radix-sorts the range at `start` by its values, and returns the values in their new order. */
  private sortByValues(start: number, values: Float64Array): Float64Array {
    let sorted = values;
    sortByNumbers(values, this.ascending, (ranks) => {
      this.move(start, start + values.length, ranks);
      sorted = new Float64Array(values.length);
      for (let index = 0; index < values.length; index++) sorted[ranks[index]] = values[index];
    });
    return sorted;
  }
}
