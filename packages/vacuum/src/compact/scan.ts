import { type Cell, capacityOf, costOf, isLeaf, PageType } from '../format/btree-layout.js';
import type { Header } from '../format/header.js';
import { varintEnd } from '../format/varint.js';
import { longestRun, offsetsOf, type Plan, planMerges } from './plan.js';
import type { Joined, Window } from './window.js';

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
  const { type } = window.bottom[0];
  const leaf = isLeaf(type);
  const isLast = !window.extend(budget);
  const joined = window.join(window.levels.length - 1);
  const offsets = offsetsOf(joined.cells, ({ start, end }) => costOf(end - start, leaf));
  offsets[0] = -carried;
  const strip = { offsets, ends: joined.ends, gap: gapOf(type), capacity: capacityOf(type, header.usableSize) };
  const plan = planMerges(strip, reach, isLast);
  // Too few pages to settle anything: look as far as a run may reach.
  return plan.resume === 0 && !isLast ? scan(window, header, reach + 1, carried) : { joined, plan, isLast };
}

/** How many cells go up to the parent between two pages of this type. */
export function gapOf(type: number): number {
  return type === PageType.tableLeaf ? 0 : 1;
}

/** The parent's key for a page that ends before `cells[end]`: that cell, or above table leaves the last rowid. */
export function keyAfter(cells: readonly Cell[], end: number, type: number): Cell {
  if (type !== PageType.tableLeaf) return cells[end];
  const { bytes, keyAt } = cells[end - 1];
  return { bytes, start: keyAt, end: varintEnd(bytes, keyAt), keyAt, spilled: 0 };
}
