import { readingChange, verify } from '../errors.js';
import { type BtreePage, type Cell, firstOverflowPage, isLeaf, isTable, PageType } from '../format/btree-layout.js';
import { isSameBytes } from '../format/bytes.js';
import { btreePointers, type Link } from '../format/links.js';
import { type Layout, parsePage, readLayout } from '../format/parse-page.js';
import { readRowid } from '../format/varint.js';
import type { Draft } from '../storage/draft.js';

/** A cell, or the number of a subtree outside the part of the tree that a change may touch. */
type Item = Cell | number;

/** How deep that part's leaves lie, and each of those subtrees. */
interface Depths {
  subtrees: number[];
  leaves: Set<number>;
}

interface Original extends Depths {
  /** In key order. A table's keys between two rows come and go with the page breaks, and are left out. */
  items: Item[];
  parents: Map<number, number>;
}

interface Changed extends Depths {
  pages: Set<number>;
  links: Link[];
}

/**
 * Parses a draft from its bytes, using nothing that built it. Throws unless the tree has the same cells and subtrees in
 * the same order, is still balanced, and has lost exactly the pages `freed` and gained those `taken`. Returns the links
 * that are new.
 *
 * @param old - Every page that the draft was made from, root first.
 */
export function verifyMerge(
  old: readonly BtreePage[],
  draft: Draft,
  freed: readonly number[],
  taken: readonly number[],
): Link[] {
  const scope = new Map(old.map((page) => [page.number, page]));
  const before = readOriginal(old[0], scope);
  const after = readingChange(() => compare(draft, old[0], scope, before.items));
  verify(isBalanced(before, after), 'the leaves are at different depths');

  const kept = after.pages;
  const all = new Set([...kept, ...freed]);
  const isPartition = all.size === kept.size + freed.length && all.size === scope.size + taken.length;
  const isWhole = [...scope.keys(), ...taken].every((page) => all.delete(page));
  verify(isPartition && isWhole && taken.every((page) => kept.has(page)), 'a page is lost or used twice');
  verify(
    [...draft.written.keys()].every((page) => kept.has(page)),
    'a page outside the tree is written',
  );
  return after.links.filter(({ page, parent }) => before.parents.get(page) !== parent);
}

function readOriginal(root: BtreePage, scope: ReadonlyMap<number, BtreePage>): Original {
  const original: Original = { items: [], parents: new Map(), subtrees: [], leaves: new Set() };
  const { items, parents } = original;
  const add = (cell: Cell, page: number) => {
    items.push(cell);
    if (cell.spilled > 0) parents.set(firstOverflowPage(cell), page);
  };
  const visit = ({ number, type, cells, children }: BtreePage, depth: number) => {
    if (isLeaf(type)) {
      original.leaves.add(depth);
      const key = items[items.length - 1];
      if (isTable(type) && typeof key === 'object' && liesBetweenRows(items[items.length - 2], key, cells[0]))
        items.pop();
      for (let index = 0; index < cells.length; index++) add(cells[index], number);
    }
    for (const [index, child] of children.entries()) {
      verify(!parents.has(child) && child !== root.number, 'a page is lost or used twice');
      parents.set(child, number);
      const page = scope.get(child);
      if (page) visit(page, depth + 1);
      else {
        items.push(child);
        original.subtrees.push(depth + 1);
      }
      if (index < cells.length) add(cells[index], number);
    }
  };
  visit(root, 0);
  return original;
}

/** Reads the changed tree in key order, and throws at the first thing that is not the next of `items`. */
function compare(
  draft: Draft,
  root: BtreePage,
  scope: ReadonlyMap<number, BtreePage>,
  items: readonly Item[],
): Changed {
  const changed: Changed = { pages: new Set(), links: [], subtrees: [], leaves: new Set() };
  let at = 0;
  const visit = (number: number, depth: number) => {
    if (!draft.written.has(number) && !scope.has(number)) {
      verify(items[at++] === number, 'the cells differ');
      changed.subtrees.push(depth);
      return;
    }
    verify(!changed.pages.has(number), 'a page is lost or used twice');
    changed.pages.add(number);
    const layout = readLayout(draft, number);
    verify(isWellFormed(layout, root), 'a page is empty or of the wrong kind');
    for (const link of btreePointers(layout)) changed.links.push(link);
    if (isLeaf(layout.type)) {
      changed.leaves.add(depth);
      verify(holdsItems(layout, items, at), 'the cells differ');
      at += layout.count;
      return;
    }
    const { cells, children } = parsePage(draft, number);
    for (const [index, child] of children.entries()) {
      visit(child, depth + 1);
      const key = cells[index];
      if (!key || (isTable(root.type) && liesBetweenRows(items[at - 1], key, items[at]))) continue;
      verify(isCell(items[at++], key.view, key.start, key.end), 'the cells differ');
    }
  };
  visit(root.number, 0);
  verify(at === items.length, 'the cells differ');
  return changed;
}

function holdsItems({ view, count, starts, ends }: Layout, items: readonly Item[], from: number): boolean {
  for (let index = 0; index < count; index++) {
    if (!isCell(items[from + index], view, starts[index], ends[index])) return false;
  }
  return true;
}

function isCell(item: Item | undefined, view: DataView, start: number, end: number): boolean {
  if (typeof item !== 'object' || item.end - item.start !== end - start) return false;
  return isSameBytes(item.view, item.start, view, start, end - start);
}

/** Whether a table's key has a row on each side. If so, it must divide their rowids. */
function liesBetweenRows(left: Item | undefined, key: Cell, right: Item | undefined): boolean {
  if (!isRow(left) || !isRow(right)) return false;
  verify(rowidOf(left) <= rowidOf(key) && rowidOf(key) < rowidOf(right), 'a rowid is out of order');
  return true;
}

/** In a table, a row has its size before its rowid, while an interior key is the rowid alone. */
function isRow(item: Item | undefined): item is Cell {
  return typeof item === 'object' && item.keyAt > item.start;
}

function rowidOf({ bytes, keyAt }: Cell): number | bigint {
  return readRowid(bytes, keyAt);
}

/** Everything must have risen or sunk by the same number of levels. */
function isBalanced(before: Depths, after: Depths): boolean {
  const [was, is] = [before, after].map(({ subtrees, leaves }) => [...subtrees, ...leaves]);
  return was.length === is.length && is.every((depth, index) => depth - was[index] === is[0] - was[0]);
}

/** Only page 1 may be an interior page with no cell, when its one child does not fit beside the file header. */
function isWellFormed({ number, type, count }: Layout, root: BtreePage): boolean {
  return isTable(type) === isTable(root.type) && (count > 0 || (number === 1 && type === PageType.tableInterior));
}
