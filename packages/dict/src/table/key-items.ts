import type { Vector } from '../values/walk.js';
import { type Entries, PAGE_BITS, PAGE_MASK } from './entries.js';

export const MAX_WIDTH = 4;
/** Later entries do without, which bounds the memory spent here. */
const MAX_POSITIONS = 4_194_304;

/**
 * The items of a hash store's vector keys of one short length, side by side. In a large table, comparing these instead
 * of the stored key spares two cache misses, and a quarter of the time. A key that fails here may still be equal.
 */
export class KeyItems {
  private pages: (unknown[] | undefined)[] = [];

  constructor(private readonly width: number) {}

  has(position: number, key: Vector): boolean {
    const { pages, width } = this;
    const page = position >> PAGE_BITS < pages.length ? pages[position >> PAGE_BITS] : undefined;
    const start = (position & PAGE_MASK) * width;
    if (key.length !== width || page === undefined || page[start] === undefined) return false;
    for (let index = 0; index < width; index++) {
      if (page[start + index] !== key[index]) return false;
    }
    return true;
  }

  set(position: number, key: Vector): void {
    if (key.length === this.width && position < MAX_POSITIONS) this.write(position, key, 0);
  }

  delete(position: number): void {
    const page = this.pages[position >> PAGE_BITS];
    const start = (position & PAGE_MASK) * this.width;
    if (page !== undefined) for (let index = 0; index < this.width; index++) page[start + index] = undefined;
  }

  /** Call just before the gaps in `entries` are closed. */
  closeGaps(entries: Entries, positions: number): void {
    const { pages, width } = this;
    this.pages = [];
    for (let position = 0, kept = 0; position < positions; position++) {
      if (entries.keyAt(position) === undefined) continue;
      const page = pages[position >> PAGE_BITS];
      if (page !== undefined) this.write(kept, page, (position & PAGE_MASK) * width);
      kept++;
    }
  }

  private write(position: number, items: Vector, from: number): void {
    const { pages, width } = this;
    while (pages.length <= position >> PAGE_BITS) pages.push(undefined);
    pages[position >> PAGE_BITS] ??= new Array<unknown>(width << PAGE_BITS);
    const page = pages[position >> PAGE_BITS] as unknown[];
    const start = (position & PAGE_MASK) * width;
    for (let index = 0; index < width; index++) page[start + index] = items[from + index];
  }
}
