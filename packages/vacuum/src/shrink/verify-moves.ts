import { rootField, schemaRows } from '../catalog/schema.js';
import { readingChange, verify } from '../errors.js';
import { FILE_HEADER_SIZE } from '../format/header.js';
import { type Link, type Pointer, pointersOn, Role } from '../format/links.js';
import type { Pages } from '../format/pages.js';
import { isSetAside, ordinaryPages } from '../format/pointer-map.js';
import type { Exchange } from '../freelist/verify-freelist.js';
import type { Draft } from '../storage/draft.js';
import { type Move, parentsOf } from './move-pages.js';

type Slots = ReadonlyMap<number, number>;

/**
 * Reads a draft from its bytes. Throws unless each page that moved or points to one is the same but for those pointers,
 * and every moved page is pointed to exactly once. Returns the links that are new.
 */
export function verifyMoves(draft: Draft, moves: readonly Move[]): Link[] {
  const slots: Slots = new Map(moves.map(({ page, to }) => [page, to]));
  const after = draft.result();
  const hasRoots = moves.some(({ role }) => role === Role.root);
  const restored = hasRoots ? restoreRoots(draft.base, after, slots) : new Map<number, Buffer>();
  const links: Link[] = moves
    .filter(({ role }) => role === Role.root)
    .map(({ to, role }) => ({ page: to, role, parent: 0 }));
  let reached = links.length;
  for (const [page, role] of new Map([...parentsOf(moves), ...moves.map(({ page, role }) => [page, role] as const)])) {
    const now = slots.get(page) ?? page;
    const old = draft.base.read(page);
    let bytes = restored.get(now) ?? after.read(now);
    for (const pointer of pointersAfter(draft, page, now, role)) {
      const was = old.readUInt32BE(pointer.offset);
      verify(pointer.page === (slots.get(was) ?? was), `page ${now} points to the wrong page`);
      if (pointer.page !== was || now !== page) links.push(pointer);
      if (pointer.page === was) continue;
      if (bytes === after.read(now)) bytes = Buffer.from(bytes);
      bytes.writeUInt32BE(was, pointer.offset);
      reached++;
    }
    const start = page === 1 ? FILE_HEADER_SIZE : 0;
    verify(bytes.subarray(start).equals(old.subarray(start)), `the cells of page ${page} differ`);
  }
  verify(reached === moves.length, 'a moved page is lost or used twice');
  return links;
}

/** The pointers on a page that is now at `now`. If it cannot be read, the file is to blame only if it could not before. */
function pointersAfter(draft: Draft, page: number, now: number, role: number): Pointer[] {
  try {
    return readingChange(() => pointersOn(draft, now, role));
  } catch (error) {
    pointersOn(draft.base, page, role);
    throw error;
  }
}

/** Checks the roots that the schema names. Returns copies of its pages with the old roots put back. */
function restoreRoots(before: Pages, after: Pages, slots: Slots): Map<number, Buffer> {
  const [was, is] = [schemaRows(before), readingChange(() => schemaRows(after))];
  const isSame = was.length === is.length && was.every(({ root }, at) => is[at].root === (slots.get(root) ?? root));
  verify(isSame && after.header.schemaCookie !== before.header.schemaCookie, 'the schema names the wrong roots');
  const restored = new Map<number, Buffer>();
  for (const { page, start, end } of was.filter(({ root }) => slots.has(root)).flatMap(rootField)) {
    const now = slots.get(page) ?? page;
    const bytes = restored.get(now) ?? Buffer.from(after.read(now));
    before.read(page).copy(bytes, start, start, end);
    restored.set(now, bytes);
  }
  return restored;
}

/**
 * Throws unless as many pages are in use as before, every page that is cut off has moved or has left the freelist, and
 * every other page that has moved has joined it.
 */
export function verifyCut(draft: Draft, moves: readonly Move[], { taken, released }: Exchange): void {
  const after = draft.result();
  const { pageCount, schemaCookie } = after.header;
  const inUse = ({ header }: Pages) => ordinaryPages(header, header.pageCount) - header.freeCount;
  verify(inUse(after) === inUse(draft.base), 'the number of pages in use has changed');
  const [vacated, unlisted] = [new Set(moves.map(({ page }) => page)), new Set(taken)];
  verify(
    moves.every(({ to }) => to <= pageCount && unlisted.delete(to)),
    'a page has moved past the end of the file, or into a slot that is still free',
  );
  verify(
    released.every((page) => page <= pageCount && vacated.delete(page)),
    'the freelist holds a page that is not free',
  );
  for (let page = pageCount + 1; page <= draft.header.pageCount; page++) {
    verify(vacated.delete(page) || unlisted.delete(page) || isSetAside(draft.header, page), 'a page in use is cut off');
  }
  verify(vacated.size + unlisted.size === 0, 'a page is lost');
  const hasRoots = moves.some(({ role }) => role === Role.root);
  verify(hasRoots === (schemaCookie !== draft.header.schemaCookie), 'the schema cookie is wrong');
}
