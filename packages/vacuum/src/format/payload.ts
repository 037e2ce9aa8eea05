import { corrupt } from '../errors.js';
import { type Cell, firstOverflowPage, overflowCapacity, PAGE_POINTER_SIZE } from './btree-layout.js';
import type { Pages } from './pages.js';
import { varintEnd } from './varint.js';

/** A stretch of one page. */
export interface Extent {
  page: number;
  start: number;
  end: number;
}

/** Where the payload of a cell on the table leaf `leaf` is stored: there, and then along its overflow chain (1.7). */
export function payloadExtents(pages: Pages, leaf: number, cell: Cell): Extent[] {
  const start = varintEnd(cell.bytes, cell.keyAt);
  if (cell.spilled === 0) return [{ page: leaf, start, end: cell.end }];
  const capacity = overflowCapacity(pages.header.usableSize);
  if (cell.spilled > capacity * pages.header.pageCount) throw corrupt(`page ${leaf} has a row longer than the file`);
  const extents = [{ page: leaf, start, end: cell.end - PAGE_POINTER_SIZE }];
  let page = firstOverflowPage(cell);
  for (let left = cell.spilled; left > 0; left -= capacity) {
    extents.push({ page, start: PAGE_POINTER_SIZE, end: PAGE_POINTER_SIZE + Math.min(left, capacity) });
    page = pages.read(page).readUInt32BE(0);
  }
  return extents;
}

export function readExtents(pages: Pages, extents: readonly Extent[]): Buffer {
  const parts = extents.map(({ page, start, end }) => pages.read(page).subarray(start, end));
  return parts.length === 1 ? parts[0] : Buffer.concat(parts);
}

/** The part of a payload from byte `from` up to byte `to`. */
export function sliceExtents(extents: readonly Extent[], from: number, to: number): Extent[] {
  const slices: Extent[] = [];
  let passed = 0;
  for (const { page, start, end } of extents) {
    const slice = { page, start: start + Math.max(0, from - passed), end: Math.min(end, start + to - passed) };
    if (slice.start < slice.end) slices.push(slice);
    passed += end - start;
  }
  return slices;
}
