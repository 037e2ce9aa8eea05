import { type Cell, capacityOf, costOf, isLeaf, PageType } from '../format/btree-layout.js';
import type { Header } from '../format/header.js';
import { varintEnd } from '../format/varint.js';
import { longestRun, offsetsOf, type Plan, planMerges } from './plan.js';
import type { Joined, Window } from './window.js';

/** A window stops growing at about this many cells, which bounds its memory where they are tiny. */
const MOST_CELLS = 24_000;
const BYTES_AT_A_TIME = 256 * 1024;

/** A window's pages, and what to do with them. */
export interface Scan {
  joined: Joined;
  plan: Plan;
  /** Whether the window reaches the end of its level. */
  isLast: boolean;
}

/** Fills a window with about `budget` pages and plans their merges. `carried` bytes count as on its first page. */
export function scan(window: Window, header: Header, budget: number, carried = 0): Scan {
  const reach = longestRun(header.pageSize);
  const isLast = !fill(window, budget, header.pageSize);
  const first = planStrip(window, header, carried, isLast);
  // Too few pages to settle anything: look as far as a run may reach.
  return first.plan.resume > 0 || isLast ? first : planStrip(window, header, carried, !window.extend(reach + 1));
}

/** Returns false if the level ends first. */
function fill(window: Window, budget: number, pageSize: number): boolean {
  const { bottom } = window;
  while (bottom.length < budget && bottom.reduce((sum, { cells }) => sum + cells.length, 0) < MOST_CELLS) {
    if (!window.extend(Math.min(budget, bottom.length + Math.ceil(BYTES_AT_A_TIME / pageSize)))) return false;
  }
  return true;
}

function planStrip(window: Window, header: Header, carried: number, isLast: boolean): Scan {
  const { type } = window.bottom[0];
  const leaf = isLeaf(type);
  const joined = window.join(window.levels.length - 1);
  const offsets = offsetsOf(joined.cells, ({ start, end }) => costOf(end - start, leaf));
  offsets[0] = -carried;
  const strip = { offsets, ends: joined.ends, gap: gapOf(type), capacity: capacityOf(type, header.usableSize) };
  return { joined, plan: planMerges(strip, longestRun(header.pageSize), isLast), isLast };
}

/** How many cells go up to the parent between two pages of this type. */
export function gapOf(type: number): number {
  return type === PageType.tableLeaf ? 0 : 1;
}

/** The parent's key for a page that ends before `cells[end]`: that cell, or above table leaves the last rowid. */
export function keyAfter(cells: readonly Cell[], end: number, type: number): Cell {
  if (type !== PageType.tableLeaf) return cells[end];
  const { bytes, view, keyAt } = cells[end - 1];
  return { bytes, view, start: keyAt, end: varintEnd(bytes, keyAt), keyAt, spilled: 0 };
}
