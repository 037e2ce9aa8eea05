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
}

/** How many leaves a trunk may be given. */
function trunkCapacity(header: Header): number {
  return entriesPerTrunk(header) - UNUSED_ENTRIES;
}

function entriesPerTrunk({ usableSize }: Header): number {
  return Math.floor((usableSize - LEAVES_AT) / PAGE_POINTER_SIZE);
}

/** One trunk, and the number of the next. */
export function readTrunk(pages: Pages, page: number): Trunk & { next: number } {
  if (!isLinkable(pages.header, page)) throw corrupt(`the freelist leads to page ${page}`);
  const bytes = pages.read(page);
  const count = bytes.readUInt32BE(COUNT_AT);
  if (count > entriesPerTrunk(pages.header)) throw corrupt(`freelist page ${page} has a bad count`);
  const leaves = new Uint32Array(count);
  const view = viewOf(bytes);
  for (let index = 0; index < count; index++) leaves[index] = view.getUint32(LEAVES_AT + index * PAGE_POINTER_SIZE);
  return { page, leaves, next: bytes.readUInt32BE(0) };
}

/** The whole freelist. Throws unless it is as long as the header says. */
export function readFreelist(pages: Pages): Trunk[] {
  const { firstTrunk, freeCount, pageCount } = pages.header;
  const trunks: Trunk[] = [];
  let count = 0;
  let page = firstTrunk;
  while (page !== 0 && count < Math.min(freeCount, pageCount)) {
    const trunk = readTrunk(pages, page);
    trunks.push(trunk);
    count += 1 + trunk.leaves.length;
    page = trunk.next;
  }
  if (page !== 0 || count !== freeCount) throw corrupt(`the freelist does not hold the ${freeCount} pages it should`);
  return trunks;
}

export function writeTrunk(pages: WritablePages, { page, leaves }: Trunk, next: number): void {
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

/** Groups pages into full trunks, in order. SQLite takes a trunk after its leaves, so it is the last of its group. */
export function groupIntoTrunks(header: Header, free: Uint32Array): Trunk[] {
  const size = trunkCapacity(header) + 1;
  return Array.from({ length: Math.ceil(free.length / size) }, (_, index) => {
    const group = free.subarray(index * size, (index + 1) * size);
    return { page: group[group.length - 1], leaves: group.subarray(0, -1) };
  });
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
      writeTrunk(pages, { page: first, leaves: Uint32Array.of(...leaves, ...rest.subarray(0, room)) }, next);
    rest = rest.subarray(room);
  }
  for (const trunk of groupIntoTrunks(header, rest)) {
    writeTrunk(pages, trunk, first);
    first = trunk.page;
  }
  writeFreelistHead(pages, first, header.freeCount + released.length);
}
