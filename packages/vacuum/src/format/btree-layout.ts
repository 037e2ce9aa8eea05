import { FILE_HEADER_SIZE } from './header.js';

/** 1.6: the first byte of a b-tree page. */
export const PageType = { indexInterior: 2, tableInterior: 5, indexLeaf: 10, tableLeaf: 13 } as const;

/** 1.6: offsets in a b-tree page's header. */
export const PageField = { firstFreeblock: 1, cellCount: 3, contentStart: 5, fragments: 7, rightChild: 8 } as const;

export const PAGE_POINTER_SIZE = 4;
export const CELL_POINTER_SIZE = 2;

/** A cell takes at least this much room, so that it can become a freeblock. */
export const MIN_CELL_SIZE = 4;

/** SQLite treats a deeper b-tree as corrupt. */
export const MAX_DEPTH = 20;

/** A cell less its child pointer. In an index that part is the same on leaves and on interior pages. */
export interface Cell {
  /** The page that it was read from, in two forms. */
  bytes: Buffer;
  view: DataView;
  start: number;
  end: number;
  /** Where the rowid is in a table cell, or the payload in an index cell. */
  keyAt: number;
  /** How many payload bytes are on overflow pages. If there are any, the cell ends with the first page's number. */
  spilled: number;
}

/** A b-tree page. An interior one has one more child than it has cells; a leaf has none. */
export interface BtreePage {
  number: number;
  type: number;
  cells: Cell[];
  children: number[];
}

export function isLeaf(type: number): boolean {
  return type === PageType.tableLeaf || type === PageType.indexLeaf;
}

export function isTable(type: number): boolean {
  return type === PageType.tableLeaf || type === PageType.tableInterior;
}

export function headerStart(page: number): number {
  return page === 1 ? FILE_HEADER_SIZE : 0;
}

export function headerSize(type: number): number {
  return isLeaf(type) ? PageField.rightChild : PageField.rightChild + PAGE_POINTER_SIZE;
}

/** The room for cells and their pointers on any page but the first. */
export function capacityOf(type: number, usableSize: number): number {
  return usableSize - headerSize(type);
}

/** The room that a cell of this length takes in a page's content area. */
export function storedSize(length: number, leaf: boolean): number {
  return leaf ? Math.max(length, MIN_CELL_SIZE) : PAGE_POINTER_SIZE + length;
}

/** The room that a cell of this length takes with its pointer. */
export function costOf(length: number, leaf: boolean): number {
  return storedSize(length, leaf) + CELL_POINTER_SIZE;
}

/** The room that a page's cells take with their pointers. */
export function contentSize({ type, cells }: BtreePage): number {
  const leaf = isLeaf(type);
  return cells.reduce((sum, { start, end }) => sum + costOf(end - start, leaf), 0);
}

/** 1.6: the longest payload that needs no overflow page. */
export function mostLocal(type: number, usableSize: number): number {
  return type === PageType.tableLeaf ? usableSize - 35 : Math.floor(((usableSize - 12) * 64) / 255) - 23;
}

/** 1.6: how much of a payload stays on its b-tree page. */
export function localSize(payload: number, type: number, usableSize: number): number {
  const most = mostLocal(type, usableSize);
  if (payload <= most) return payload;
  const least = Math.floor(((usableSize - 12) * 32) / 255) - 23;
  const local = least + ((payload - least) % overflowCapacity(usableSize));
  return local <= most ? local : least;
}

/** 1.7: the payload bytes on one overflow page. */
export function overflowCapacity(usableSize: number): number {
  return usableSize - PAGE_POINTER_SIZE;
}

/** The first overflow page of a cell that has spilled. */
export function firstOverflowPage({ bytes, end }: Cell): number {
  return bytes.readUInt32BE(end - PAGE_POINTER_SIZE);
}
