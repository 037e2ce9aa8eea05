export const PAGE_BITS = 10;
export const PAGE_MASK = (1 << PAGE_BITS) - 1;
const PAGE_LENGTH = 2 << PAGE_BITS;
/** V8 makes an array a slow, sparse one if its length is set beyond this. Appending is still fine. */
const MAX_RESERVED = 33_554_432;

/**
 * Keys and values by position; a gap has `undefined` for both. They lie in pages, since one array that doubles would
 * touch three times the memory, and fresh memory is half the cost of filling a large table.
 */
export class Entries {
  private readonly pages: unknown[][] = [new Array(0)];

  keyAt(position: number): unknown {
    return this.pages[position >> PAGE_BITS][(position & PAGE_MASK) << 1];
  }

  valueAt(position: number): unknown {
    return this.pages[position >> PAGE_BITS][((position & PAGE_MASK) << 1) | 1];
  }

  setValueAt(position: number, value: unknown): void {
    this.pages[position >> PAGE_BITS][((position & PAGE_MASK) << 1) | 1] = value;
  }

  /** The position must be in use, or the next. */
  set(position: number, key: unknown, value: unknown): void {
    const { pages } = this;
    if (position >> PAGE_BITS === pages.length) pages.push(new Array(PAGE_LENGTH));
    const page = pages[position >> PAGE_BITS];
    page[(position & PAGE_MASK) << 1] = key;
    page[((position & PAGE_MASK) << 1) | 1] = value;
  }

  /** The first page is only as long as it has to be. */
  reserve(capacity: number): void {
    const [old] = this.pages;
    const length = Math.min(2 * capacity, PAGE_LENGTH);
    if (length <= old.length) return;
    const page = new Array<unknown>(length);
    for (let at = 0; at < old.length; at++) page[at] = old[at];
    this.pages[0] = page;
  }

  /** Keeps the first entries, and lets go of the rest. */
  truncate(count: number): void {
    const last = Math.max(0, count - 1) >> PAGE_BITS;
    this.pages.length = last + 1;
    this.pages[last].fill(undefined, 2 * count - last * PAGE_LENGTH);
  }

  /** The first entries as `[key, value, …]`. */
  toVector(count: number): unknown[] {
    const vector = new Array<unknown>(Math.min(2 * count, MAX_RESERVED));
    for (let start = 0; start < 2 * count; start += PAGE_LENGTH) {
      const page = this.pages[start / PAGE_LENGTH];
      for (let at = 0; at < Math.min(PAGE_LENGTH, 2 * count - start); at++) vector[start + at] = page[at];
    }
    return vector;
  }
}
