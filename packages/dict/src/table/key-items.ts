import type { Vector } from '../values/walk.js';

export const MAX_WIDTH = 4;
/** Later entries do without, which keeps the array far from V8's limits. */
const MAX_POSITIONS = 4_194_304;

/**
 * The items of a hash store's vector keys of one short length, side by side. In a large table, comparing these instead
 * of the stored key spares two cache misses, and a quarter of the time. A key that fails here may still be equal.
 */
export class KeyItems {
  private items: unknown[] = [];

  constructor(private readonly width: number) {}

  has(position: number, key: Vector): boolean {
    const { items, width } = this;
    const start = position * width;
    if (key.length !== width || start >= items.length || items[start] === undefined) return false;
    for (let index = 0; index < width; index++) {
      if (items[start + index] !== key[index]) return false;
    }
    return true;
  }

  /** `capacity` is the number of positions to make room for. */
  set(position: number, key: Vector, capacity: number): void {
    const { items, width } = this;
    if (key.length !== width || position >= MAX_POSITIONS) return;
    const start = position * width;
    if (start >= items.length) items.length = width * Math.min(capacity, MAX_POSITIONS);
    for (let index = 0; index < width; index++) items[start + index] = key[index];
  }

  delete(position: number): void {
    const { items, width } = this;
    const start = position * width;
    if (start < items.length) for (let index = 0; index < width; index++) items[start + index] = undefined;
  }

  /** Call just before the gaps in `entries` are closed. */
  closeGaps(entries: readonly unknown[], positions: number): void {
    const { items, width } = this;
    let kept = 0;
    for (let position = 0; position < positions && position * width < items.length; position++) {
      if (entries[2 * position] === undefined) continue;
      for (let index = 0; index < width; index++) items[kept++] = items[position * width + index];
    }
    items.length = kept;
  }
}
