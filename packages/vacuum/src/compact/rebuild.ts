import { type BtreePage, type Cell, capacityOf, contentSize, costOf, headerStart } from '../format/btree-layout.js';
import type { Header } from '../format/header.js';
import { offsetsOf, packInterior } from './plan.js';
import { gapOf, keyAfter, type Scan } from './scan.js';
import type { Joined, Window } from './window.js';

/** An interior page should keep two cells, and so three children. */
const LEAST_CHILDREN = 3;

export interface Rebuilt {
  /** The window's pages after the merge, root first. A page that has not changed is the same object as before. */
  levels: BtreePage[][];
  freed: number[];
  /** The free slots that now hold pages. */
  taken: number[];
}

/** Gives a free slot for a page that should not stay where it is. */
export type Relocate = (page: number) => number | undefined;

/** The new pages of one level, and the keys that go between them. */
interface Tier {
  pages: BtreePage[];
  keys: Cell[];
}

/**
 * Carries out a plan, then mends each level above it. The tree gets shallower when a level fits in the root. Keys that
 * move up can be longer than those they replace, so a level may grow; this gives nothing if that outweighs the gain.
 */
export function rebuild(
  window: Window,
  { joined, plan }: Scan,
  header: Header,
  relocate: Relocate,
): Rebuilt | undefined {
  const [[root]] = window.levels;
  const levels: BtreePage[][] = [];
  const spare: number[] = [];
  const [vacated, taken]: number[][] = [[], []];
  const place = (page: number) => {
    const slot = relocate(page);
    if (slot === undefined) return page;
    vacated.push(page);
    taken.push(slot);
    return slot;
  };
  let depth = window.levels.length - 1;
  let tier = cut(joined, plan.ends, window.bottom[0].type);
  while (!(tier.pages.length === 1 && window.isWhole(Math.max(depth, 0)) && fitsIn(root, tier.pages[0], header))) {
    if (!assignNumbers(tier.pages, depth > 0 ? window.levels[depth] : [], spare, place)) return undefined;
    levels.unshift(tier.pages);
    // Above the old root there is nothing but the pages just made.
    const parents =
      depth > 0 ? replaceChildren(window, depth, tier) : { cells: tier.keys, children: numbersOf(tier.pages) };
    const offsets = offsetsOf(parents.cells, ({ start, end }) => costOf(end - start, false));
    tier = cut(parents, packInterior(offsets, capacityOf(root.type, header.usableSize)), root.type);
    depth--;
  }
  levels.unshift([isSame(tier.pages[0], root) ? root : { ...tier.pages[0], number: root.number }]);
  const absorbed = window.levels.slice(1, Math.max(depth, 0) + 1).flatMap(numbersOf);
  return { levels, freed: [...spare, ...absorbed, ...vacated], taken };
}

/** Cuts a level into pages that have no numbers yet. */
function cut({ cells, children }: Omit<Joined, 'ends'>, ends: readonly number[], type: number): Tier {
  const pages = ends.map((end, index) => {
    const start = index === 0 ? 0 : ends[index - 1] + gapOf(type);
    return { number: 0, type, cells: cells.slice(start, end), children: children.slice(start, end + 1) };
  });
  return { pages, keys: ends.slice(0, -1).map((end) => keyAfter(cells, end, type)) };
}

/** Keeps pages that have not changed, and gives the rest the lowest numbers. Returns false if there are too few. */
function assignNumbers(
  pages: BtreePage[],
  old: readonly BtreePage[],
  spare: number[],
  place: (page: number) => number,
): boolean {
  const byFirstCell = new Map(old.map((page) => [page.cells[0], page]));
  const kept = new Set<BtreePage>();
  for (const [index, page] of pages.entries()) {
    const twin = byFirstCell.get(page.cells[0]);
    if (!twin || !isSame(page, twin)) continue;
    pages[index] = twin;
    kept.add(twin);
  }
  const numbers = [...numbersOf(old.filter((page) => !kept.has(page))).sort((a, b) => a - b), ...spare.splice(0)];
  const changed = pages.filter((page) => !kept.has(page));
  if (changed.length > numbers.length) return false;
  for (const [index, page] of changed.entries()) page.number = place(numbers[index]);
  spare.push(...numbers.slice(changed.length));
  return true;
}

/** The level above `depth`, with the tier in place of the pages that it was made from. */
function replaceChildren(window: Window, depth: number, tier: Tier): Omit<Joined, 'ends'> {
  const replaced = window.levels[depth].length;
  if (window.childCount(depth - 1) - replaced + tier.pages.length < LEAST_CHILDREN) window.widen(depth - 1);
  const { cells, children } = window.join(depth - 1);
  const first = window.skipped[depth];
  return {
    cells: cells.slice(0, first).concat(tier.keys, cells.slice(first + replaced - 1)),
    children: children.slice(0, first).concat(numbersOf(tier.pages), children.slice(first + replaced)),
  };
}

function fitsIn(root: BtreePage, page: BtreePage, { usableSize }: Header): boolean {
  return contentSize(page) <= capacityOf(page.type, usableSize) - headerStart(root.number);
}

function isSame(a: BtreePage, b: BtreePage): boolean {
  return a.type === b.type && sameItems(a.cells, b.cells) && sameItems(a.children, b.children);
}

function sameItems<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

function numbersOf(pages: readonly BtreePage[]): number[] {
  return pages.map(({ number }) => number);
}
