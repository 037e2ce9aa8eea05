import { corrupt } from '../errors.js';
import { isLeaf, isTable, MAX_DEPTH, overflowCapacity, PAGE_POINTER_SIZE } from '../format/btree-layout.js';
import { isOverflow, type Link, Role } from '../format/links.js';
import type { Pages } from '../format/pages.js';
import { type Layout, readLayout } from '../format/parse-page.js';
import { isLinkable } from '../format/pointer-map.js';
import { readRowid } from '../format/varint.js';

/** A page to look at, and what its parent implies about it. */
export interface Visit extends Link {
  depth: number;
  /** In a table, its rowids are above `low` and at most `high`. */
  low: number | bigint;
  high: number | bigint;
  /** On an overflow chain, the payload bytes from this page on. */
  spilled: number;
}

export interface Inspection {
  /** The b-tree page type, or 0 for an overflow page. */
  type: number;
  /** Bytes that hold cells or payload. */
  content: number;
  below: Visit[];
}

export function visitTo(page: number, role: number, parent: number, depth: number, spilled = 0): Visit {
  return { page, role, parent, depth, low: -Infinity, high: Infinity, spilled };
}

/**
 * Checks one page and lists those that it points to. What the parent implied is checked only if `strict`: it may no
 * longer hold if another connection has written since the parent was read.
 */
export function inspect(pages: Pages, visit: Visit, strict: boolean): Inspection {
  const inspection = (isOverflow(visit.role) ? inspectOverflow : inspectBtree)(pages, visit, strict);
  for (const { page } of inspection.below) {
    if (!isLinkable(pages.header, page)) throw corrupt(`page ${visit.page} points to page ${page}`);
  }
  return inspection;
}

function inspectOverflow(pages: Pages, { page, depth, spilled }: Visit, strict: boolean): Inspection {
  const next = pages.read(page).readUInt32BE(0);
  const content = Math.min(spilled, overflowCapacity(pages.header.usableSize));
  if (strict && (next === 0) !== (content === spilled)) {
    throw corrupt(`the overflow chain through page ${page} has the wrong length`);
  }
  return { type: 0, content, below: next ? [visitTo(next, Role.laterOverflow, page, depth, spilled - content)] : [] };
}

function inspectBtree(pages: Pages, visit: Visit, strict: boolean): Inspection {
  const layout = readLayout(pages, visit.page);
  const { number, type, view, count, children, content, ends, spilled } = layout;
  const mayBeEmpty = visit.role === Role.root && (isLeaf(type) || number === 1);
  if (count === 0 && !mayBeEmpty) throw corrupt(`page ${number} has no cells`);
  if (strict && visit.depth >= MAX_DEPTH) throw corrupt(`page ${number} is more than ${MAX_DEPTH} levels deep`);
  const below = children.map((child) => visitTo(child, Role.child, number, visit.depth + 1));
  if (isTable(type)) checkRowids(layout, below, strict ? visit : { low: -Infinity, high: Infinity });
  for (let index = 0; index < count; index++) {
    if (spilled[index] === 0) continue;
    below.push(visitTo(view.getUint32(ends[index] - PAGE_POINTER_SIZE), Role.firstOverflow, number, 0, spilled[index]));
  }
  return { type, content, below };
}

/** Checks that rowids rise within their bounds, and hands each child its own. */
function checkRowids(
  { number, bytes, count, keysAt }: Layout,
  children: Visit[],
  bounds: Pick<Visit, 'low' | 'high'>,
): void {
  let { low } = bounds;
  for (let index = 0; index < count; index++) {
    const rowid = readRowid(bytes, keysAt[index]);
    if (rowid <= low || rowid > bounds.high) throw corrupt(`page ${number} has a rowid out of order`);
    if (index < children.length) Object.assign(children[index], { low, high: rowid });
    low = rowid;
  }
  if (children.length > 0) Object.assign(children[count], { low, high: bounds.high });
}
