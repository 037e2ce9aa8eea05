import { readingChange, verify } from '../errors.js';
import { type BtreePage, type Cell, isLeaf, isTable, PageType } from '../format/btree-layout.js';
import { isSameBytes } from '../format/bytes.js';
import { btreePointers, type Link } from '../format/links.js';
import { parsePage } from '../format/parse-page.js';
import { readRowid } from '../format/varint.js';
import type { Draft } from '../storage/draft.js';

/** The part of a tree that a change may touch, read in key order. */
interface Reading {
  /** Cells, and the numbers of the subtrees outside the part. */
  items: (Cell | number)[];
  /** The depth of each of those subtrees. */
  depths: number[];
  leafDepths: Set<number>;
  pages: BtreePage[];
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
  const root = old[0].number;
  const before = readTree(root, (page) => scope.get(page));
  const after = readingChange(() =>
    readTree(root, (page) => (draft.written.has(page) ? parsePage(draft, page) : scope.get(page))),
  );

  const [was, is] = isTable(old[0].type)
    ? [withoutInnerKeys(before), withoutInnerKeys(after)]
    : [before.items, after.items];
  verify(was.length === is.length && was.every((item, index) => isSameItem(item, is[index])), 'the cells differ');
  verify(isBalanced(before, after), 'the leaves are at different depths');
  verify(
    after.pages.every((page) => isWellFormed(page, old[0])),
    'a page is empty or of the wrong kind',
  );

  const kept = new Set(after.pages.map(({ number }) => number));
  const all = new Set([...kept, ...freed]);
  const isPartition = all.size === kept.size + freed.length && all.size === scope.size + taken.length;
  const isWhole = [...scope.keys(), ...taken].every((page) => all.delete(page));
  verify(isPartition && isWhole && taken.every((page) => kept.has(page)), 'a page is lost or used twice');
  verify(
    [...draft.written.keys()].every((page) => kept.has(page)),
    'a page outside the tree is written',
  );

  const parents = new Map(old.flatMap(btreePointers).map(({ page, parent }) => [page, parent]));
  return after.pages.flatMap(btreePointers).filter(({ page, parent }) => parents.get(page) !== parent);
}

function readTree(root: number, open: (page: number) => BtreePage | undefined): Reading {
  const reading: Reading = { items: [], depths: [], leafDepths: new Set(), pages: [] };
  const seen = new Set<number>();
  const visit = (number: number, depth: number) => {
    const page = open(number);
    if (!page) {
      reading.items.push(number);
      reading.depths.push(depth);
      return;
    }
    verify(!seen.has(number), 'a page is lost or used twice');
    seen.add(number);
    reading.pages.push(page);
    if (isLeaf(page.type)) {
      reading.leafDepths.add(depth);
      for (const cell of page.cells) reading.items.push(cell);
    }
    page.children.forEach((child, index) => {
      visit(child, depth + 1);
      if (index < page.cells.length) reading.items.push(page.cells[index]);
    });
  };
  visit(root, 0);
  return reading;
}

/** A table's keys between two rows come and go with the page breaks. Each must only lie between those rows. */
function withoutInnerKeys({ items }: Reading): Reading['items'] {
  return items.filter((item, index) => {
    if (typeof item === 'number' || item.keyAt > item.start) return true;
    const [left, right] = [items[index - 1], items[index + 1]];
    if (!isRow(left) || !isRow(right)) return true;
    verify(rowidOf(left) <= rowidOf(item) && rowidOf(item) < rowidOf(right), 'a rowid is out of order');
    return false;
  });
}

/** In a table, a row has its size before its rowid, while an interior key is the rowid alone. */
function isRow(item: Cell | number): item is Cell {
  return typeof item === 'object' && item.keyAt > item.start;
}

function rowidOf({ bytes, keyAt }: Cell): number | bigint {
  return readRowid(bytes, keyAt);
}

function isSameItem(a: Cell | number, b: Cell | number): boolean {
  if (typeof a === 'number' || typeof b === 'number' || a === b) return a === b;
  const length = a.end - a.start;
  return length === b.end - b.start && isSameBytes(a.view, a.start, b.view, b.start, length);
}

/** Everything must have risen or sunk by the same number of levels. */
function isBalanced(before: Reading, after: Reading): boolean {
  const [was, is] = [before, after].map(({ depths, leafDepths }) => [...depths, ...leafDepths]);
  return was.length === is.length && is.every((depth, index) => depth - was[index] === is[0] - was[0]);
}

/** Only page 1 may be an interior page with no cell, when its one child does not fit beside the file header. */
function isWellFormed({ number, type, cells }: BtreePage, root: BtreePage): boolean {
  return (
    isTable(type) === isTable(root.type) && (cells.length > 0 || (number === 1 && type === PageType.tableInterior))
  );
}
