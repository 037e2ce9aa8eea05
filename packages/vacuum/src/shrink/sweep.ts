import { corrupt } from '../errors.js';
import type { Header } from '../format/header.js';
import { type Link, Role } from '../format/links.js';
import { isLinkable, isSetAside, mapLinks, targetLength } from '../format/pointer-map.js';
import type { Draft } from '../storage/draft.js';
import type { Snapshot } from '../storage/snapshot.js';
import type { OwnerMap } from '../survey/owner-map.js';
import { FreePages } from './free-pages.js';
import { type Move, movePages } from './move-pages.js';
import { verifyAccounts, verifyMoves } from './verify-moves.js';

/** Cutting a free page is far less work than moving one, but the file system takes time over a long cut. */
const PAGES_PER_MOVE = 8;

/** How far a sweep from the end of the file has come. */
export interface SweepState {
  /** The highest page not yet looked at. */
  cursor: number;
  trunkPages: number[];
}

export interface SweepStep extends SweepState {
  /** The file's length in pages, now and with no free page left. */
  pageCount: number;
  target: number;
  links: Link[];
}

/**
 * Clears the next stretch of the file's tail, moving about `budget` pages into free slots. A page whose owner is not
 * known stays. The file is cut just after the last page that stays; pages cleared below that join the freelist.
 */
export function sweep(
  draft: Draft,
  snapshot: Snapshot,
  owners: OwnerMap,
  state: SweepState,
  budget: number,
): SweepStep {
  const { header } = snapshot;
  const target = targetLength(header);
  const free = new FreePages(draft, state.trunkPages);
  const top = Math.min(state.cursor, header.pageCount);
  const bottom = Math.max(target, top - budget * PAGES_PER_MOVE);
  const freeInTail = new Set(free.find(bottom + 1, top));
  const leaving: Link[] = [];
  let pageCount = header.pageCount;
  let cursor = top;
  for (let cost = 0; cursor > bottom && cost < budget; cursor--) {
    if (!isSetAside(header, cursor) && !freeInTail.has(cursor)) {
      if (!isMovable(snapshot, owners, cursor)) continue;
      const link = owners.get(cursor);
      // A new parent is one more page to write, and so is a page that must be zeroed because it cannot be cut.
      cost += 1 + Number(link.parent !== leaving.at(-1)?.parent) + Number(pageCount > cursor);
      leaving.push(link);
    }
    if (pageCount === cursor) pageCount--;
  }
  // A file never ends with a page that is set aside.
  while (isSetAside(header, pageCount)) pageCount--;

  const moves = assignSlots(snapshot, owners, leaving.reverse(), free.find(0, target, leaving.length));
  if (moves.length === 0 && pageCount === header.pageCount) return { ...state, cursor, pageCount, target, links: [] };
  const released = moves.map(({ page }) => page).filter((page) => page <= pageCount);
  free.remove([...moves.map(({ to }) => to), ...[...freeInTail].filter((page) => page > pageCount)]);
  movePages(draft, moves);
  free.append(released);
  free.save();
  const links = [...verifyMoves(draft, moves), ...moves.map(({ page }) => ({ page, role: Role.free, parent: 0 }))];
  mapLinks(
    draft,
    links.filter(({ page }) => page <= pageCount),
  );
  if (pageCount < header.pageCount) draft.truncate(pageCount);
  verifyAccounts(draft, moves);
  return { cursor, trunkPages: free.trunkPages, pageCount, target, links };
}

/** The next `count` pages that a sweep will probably move, and their parents. */
export function likelyReads(header: Header, owners: OwnerMap, { cursor }: SweepState, count: number): number[] {
  const top = Math.min(cursor, header.pageCount);
  const pages = new Set<number>();
  for (let page = top; page > Math.max(0, top - count * PAGES_PER_MOVE) && pages.size < count; page--) {
    if (owners.seemsUsed(page)) pages.add(page).add(owners.get(page).parent);
  }
  return [...pages].sort((a, b) => a - b);
}

/** With a pointer map, roots come before all other pages and must stay there. */
function isMovable(snapshot: Snapshot, owners: OwnerMap, page: number): boolean {
  return owners.prove(snapshot, page) && (snapshot.header.autoVacuum === 'none' || owners.get(page).role !== Role.root);
}

/** Pairs pages with slots in rising order, so that neighbours stay neighbours. */
function assignSlots(snapshot: Snapshot, owners: OwnerMap, leaving: Link[], slots: number[]): Move[] {
  if (new Set(slots).size < leaving.length) throw corrupt('the freelist holds a page twice, or too few');
  slots.sort((a, b) => a - b);
  return leaving.map((link, index) => {
    const to = slots[index];
    if (!isLinkable(snapshot.header, to) || owners.prove(snapshot, to)) throw corrupt(`free page ${to} is in use`);
    return { ...link, to };
  });
}
