import { corrupt } from '../errors.js';
import type { Header } from './header.js';
import { type Link, Role } from './links.js';
import type { Pages, WritablePages } from './pages.js';

// 1.8: a role byte and a parent's number for each page that follows the map page.
const ENTRY_SIZE = 5;
const FIRST_MAP_PAGE = 2;

function groupSize({ usableSize }: Header): number {
  return Math.floor(usableSize / ENTRY_SIZE) + 1;
}

/** The pointer-map page that covers `page`, in a database that has them. */
export function mapPageFor(header: Header, page: number): number {
  const first = page - ((page - FIRST_MAP_PAGE) % groupSize(header));
  return first === header.lockPage ? first + 1 : first;
}

/** Whether a page can never be in a tree or on the freelist: it is the lock-byte page or a pointer map. */
export function isSetAside(header: Header, page: number): boolean {
  return page === header.lockPage || (header.autoVacuum !== 'none' && page > 1 && mapPageFor(header, page) === page);
}

/** Whether a page number may be stored in a pointer or on the freelist. */
export function isLinkable(header: Header, page: number): boolean {
  return page > 1 && page <= header.pageCount && !isSetAside(header, page);
}

/** How many of the first `pageCount` pages are not set aside. */
export function ordinaryPages(header: Header, pageCount: number): number {
  const lockPages = pageCount >= header.lockPage ? 1 : 0;
  if (header.autoVacuum === 'none' || pageCount < FIRST_MAP_PAGE) return pageCount - lockPages;
  const groups = Math.floor((pageCount - FIRST_MAP_PAGE) / groupSize(header)) + 1;
  return pageCount - lockPages - (mapPageFor(header, pageCount) > pageCount ? groups - 1 : groups);
}

/** The length in pages of the shortest file that has this many ordinary pages. */
export function shortestFile(header: Header, ordinary: number): number {
  let pageCount = ordinary;
  while (ordinaryPages(header, pageCount) < ordinary) pageCount += ordinary - ordinaryPages(header, pageCount);
  return pageCount;
}

/** The length in pages that the file would have with no free page, once `freed` more are out of use. */
export function targetLength(header: Header, freed = 0): number {
  return shortestFile(header, Math.max(1, ordinaryPages(header, header.pageCount) - header.freeCount - freed));
}

/** Whether the pointer map agrees with a link. */
export function isMapped(pages: Pages, { page, role, parent }: Link): boolean {
  const map = mapPageFor(pages.header, page);
  const bytes = pages.read(map);
  const at = entryOffset(map, page);
  return bytes[at] === role && bytes.readUInt32BE(at + 1) === parent;
}

/** Throws unless the pointer map, if the database has one, has these pages as free. */
export function checkMappedFree(pages: Pages, free: Iterable<number>): void {
  if (pages.header.autoVacuum === 'none') return;
  for (const page of free) {
    if (!isMapped(pages, { page, role: Role.free, parent: 0 }))
      throw corrupt(`the pointer map is wrong about page ${page}`);
  }
}

/** Enters links in the pointer map, if the database has one. */
export function mapLinks(pages: WritablePages, links: readonly Link[]): void {
  if (pages.header.autoVacuum === 'none') return;
  for (const link of links) {
    if (link.page === 1 || isMapped(pages, link)) continue;
    const map = mapPageFor(pages.header, link.page);
    const bytes = pages.edit(map);
    const at = entryOffset(map, link.page);
    bytes[at] = link.role;
    bytes.writeUInt32BE(link.parent, at + 1);
  }
}

function entryOffset(map: number, page: number): number {
  return (page - map - 1) * ENTRY_SIZE;
}
