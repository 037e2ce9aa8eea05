import type { Cursor } from './cursor.js';
import type { Entries } from './entries.js';

/**
 * Numbers a hash store's entries in order of arrival. Closing gaps changes positions but not these numbers, so a
 * cursor can find its place again, and the store need not know which cursors exist.
 */
export class Serials {
  /** The serials of the entries that survived the last closing of gaps, by position. Later entries count on. */
  private survivors: number[] = [];
  private gapsClosed = 0;

  /** The position of the first entry, or gap, that a cursor has not visited. */
  positionOf(cursor: Cursor): number {
    if (cursor.gapsClosed === this.gapsClosed) return cursor.position;
    const { survivors } = this;
    if (cursor.serial - this.gapsClosed >= survivors.length) return cursor.serial - this.gapsClosed;
    let low = 0;
    let high = survivors.length;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (survivors[middle] < cursor.serial) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  movePast(cursor: Cursor, position: number): void {
    cursor.serial = this.serialAt(position) + 1;
    cursor.position = position + 1;
    cursor.gapsClosed = this.gapsClosed;
  }

  /** Call just before the gaps in `entries` are closed. */
  closeGaps(entries: Entries, positions: number): void {
    const survivors: number[] = [];
    for (let position = 0; position < positions; position++) {
      if (entries.keyAt(position) !== undefined) survivors.push(this.serialAt(position));
    }
    this.survivors = survivors;
    this.gapsClosed += positions - survivors.length;
  }

  private serialAt(position: number): number {
    return position < this.survivors.length ? this.survivors[position] : position + this.gapsClosed;
  }
}
