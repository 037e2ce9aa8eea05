import { corrupt } from '../errors.js';
import { PAGE_POINTER_SIZE } from './btree-layout.js';
import { viewOf } from './bytes.js';
import { Field, type Header } from './header.js';
import type { Pages, WritablePages } from './pages.js';
import { isLinkable } from './pointer-map.js';

// 1.5: a trunk holds the next trunk's number, a count, and that many leaves' numbers.
const COUNT_AT = 4;
const LEAVES_AT = 8;

/** SQLite leaves the last six entries of a trunk unused, for the sake of versions before 3.6.0. */
const UNUSED_ENTRIES = 6;

/** A page of the freelist that lists others. It is free itself. */
export interface Trunk {
  page: number;
  leaves: Uint32Array;
  /** The next trunk, or 0. */
  next: number;
}

/** How many leaves a trunk may be given. */
export function trunkCapacity(header: Header): number {
  return entriesPerTrunk(header) - UNUSED_ENTRIES;
}

function entriesPerTrunk({ usableSize }: Header): number {
  return Math.floor((usableSize - LEAVES_AT) / PAGE_POINTER_SIZE);
}

/** Whether SQLite would add a page to this trunk, and not start another. */
export function hasRoom(header: Header, { leaves }: Trunk): boolean {
  return leaves.length < trunkCapacity(header);
}

/** How many free pages these trunks account for. */
export function countOf(trunks: readonly Trunk[]): number {
  return trunks.reduce((sum, { leaves }) => sum + 1 + leaves.length, 0);
}

export function readTrunk(pages: Pages, page: number): Trunk {
  const { header } = pages;
  if (!isLinkable(header, page)) throw corrupt(`the freelist leads to page ${page}`);
  const view = viewOf(pages.read(page));
  const count = view.getUint32(COUNT_AT);
  if (count > entriesPerTrunk(header)) throw corrupt(`freelist page ${page} has a bad count`);
  const leaves = new Uint32Array(count);
  for (let index = 0; index < count; index++) {
    leaves[index] = view.getUint32(LEAVES_AT + index * PAGE_POINTER_SIZE);
    if (!isLinkable(header, leaves[index])) throw corrupt(`the freelist holds page ${leaves[index]}`);
  }
  return { page, leaves, next: view.getUint32(0) };
}

/** Whether the trunk's page holds just this trunk. */
export function isStored(pages: Pages, { page, leaves, next }: Trunk): boolean {
  if (page > pages.header.pageCount) return false;
  const view = viewOf(pages.read(page));
  if (view.getUint32(0) !== next || view.getUint32(COUNT_AT) !== leaves.length) return false;
  for (let index = 0; index < leaves.length; index++) {
    if (view.getUint32(LEAVES_AT + index * PAGE_POINTER_SIZE) !== leaves[index]) return false;
  }
  return true;
}

export function writeTrunk(pages: WritablePages, { page, leaves, next }: Trunk): void {
  const bytes = Buffer.alloc(pages.header.pageSize);
  bytes.writeUInt32BE(next, 0);
  bytes.writeUInt32BE(leaves.length, COUNT_AT);
  const view = viewOf(bytes);
  for (let index = 0; index < leaves.length; index++)
    view.setUint32(LEAVES_AT + index * PAGE_POINTER_SIZE, leaves[index]);
  pages.write(page, bytes);
}

export function writeFreelistHead(pages: WritablePages, firstTrunk: number, freeCount: number): void {
  const header = pages.edit(1);
  header.writeUInt32BE(firstTrunk, Field.firstTrunk);
  header.writeUInt32BE(freeCount, Field.freeCount);
}

/** Zeroes pages and puts them at the head of the freelist. */
export function releasePages(pages: WritablePages, released: readonly number[]): void {
  if (released.length === 0) return;
  const { header } = pages;
  for (const page of released) pages.clear(page);
  let rest = Uint32Array.from(released);
  let first = header.firstTrunk;
  if (first !== 0) {
    const { leaves, next } = readTrunk(pages, first);
    const room = Math.max(0, trunkCapacity(header) - leaves.length);
    if (room > 0)
      writeTrunk(pages, { page: first, leaves: Uint32Array.of(...leaves, ...rest.subarray(0, room)), next });
    rest = rest.subarray(room);
  }
  for (const size = trunkCapacity(header) + 1; rest.length > 0; rest = rest.subarray(size)) {
    const group = rest.subarray(0, size);
    // SQLite takes a trunk after its leaves, so it is the last of its group.
    writeTrunk(pages, { page: group[group.length - 1], leaves: group.subarray(0, -1), next: first });
    first = group[group.length - 1];
  }
  writeFreelistHead(pages, first, header.freeCount + released.length);
}
