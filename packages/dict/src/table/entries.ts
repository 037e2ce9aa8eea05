export const PAGE_BITS = 10;
export const PAGE_MASK = (1 << PAGE_BITS) - 1;
const PAGE_LENGTH = 2 << PAGE_BITS;
/** Up to this capacity, gathering the pages for a listing takes a few milliseconds. */
const MOST_PAGED = 262_144;
/** With this many bits, every position is on the first page. */
const ALL_BITS = 30;
/** V8 makes an array a slow, sparse one if its length is set beyond this. Appending is still fine. */
const MAX_RESERVED = 33_554_432;

/**
 * Keys and values by position; a gap has `undefined` for both. They lie in pages, since one array that doubles touches
 * three times the memory, which is a third of the cost of filling a table. A very large table gains nothing by that,
 * and has one long page, which a destructive listing can take as it is.
 */
export class Entries {
  private pages: unknown[][] = [new Array(0)];
  private bits = PAGE_BITS;
  private mask = PAGE_MASK;

  keyAt(position: number): unknown {
    return this.pages[position >> this.bits][(position & this.mask) << 1];
  }

  valueAt(position: number): unknown {
    return this.pages[position >> this.bits][((position & this.mask) << 1) | 1];
  }

  setValueAt(position: number, value: unknown): void {
    this.pages[position >> this.bits][((position & this.mask) << 1) | 1] = value;
  }

  /** The position must be in use, or the next. */
  set(position: number, key: unknown, value: unknown): void {
    const { pages, bits, mask } = this;
    if (position >> bits === pages.length) pages.push(new Array(PAGE_LENGTH));
    const page = pages[position >> bits];
    page[(position & mask) << 1] = key;
    page[((position & mask) << 1) | 1] = value;
  }

  /** Fits the first page to the capacity, keeping `count` entries. */
  reserve(capacity: number, count: number): void {
    if (this.bits === ALL_BITS) {
      this.pages[0].length = Math.max(2 * count, Math.min(2 * capacity, MAX_RESERVED));
    } else if (capacity > MOST_PAGED) {
      this.pages = [this.toVector(count, 2 * capacity)];
      this.bits = ALL_BITS;
      this.mask = (1 << ALL_BITS) - 1;
    } else if (this.pages[0].length !== Math.min(2 * capacity, PAGE_LENGTH)) {
      this.pages[0] = this.toVector(count, Math.min(2 * capacity, PAGE_LENGTH));
    }
  }

  /** Keeps the first entries, and lets go of the rest. */
  truncate(count: number): void {
    const last = Math.max(0, count - 1) >> this.bits;
    this.pages.length = last + 1;
    this.pages[last].fill(undefined, 2 * count - last * PAGE_LENGTH);
  }

  /** The first entries as `[key, value, …]`, in a new array of this length. */
  toVector(count: number, length = 2 * count): unknown[] {
    if (this.bits === ALL_BITS) return this.pages[0].slice(0, length);
    const vector = new Array<unknown>(Math.min(length, MAX_RESERVED));
    for (let start = 0; start < 2 * count; start += PAGE_LENGTH) {
      const page = this.pages[start / PAGE_LENGTH];
      for (let at = 0; at < Math.min(PAGE_LENGTH, 2 * count - start); at++) vector[start + at] = page[at];
    }
    return vector;
  }

  /** The same, after which the entries must not be used again. */
  intoVector(count: number): unknown[] {
    if (this.pages.length > 1) return this.toVector(count);
    this.pages[0].length = 2 * count;
    return this.pages[0];
  }
}
