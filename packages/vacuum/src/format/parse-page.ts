import { corrupt } from '../errors.js';
import {
  type BtreePage,
  CELL_POINTER_SIZE,
  type Cell,
  headerSize,
  headerStart,
  isLeaf,
  isTable,
  localSize,
  MIN_CELL_SIZE,
  PAGE_POINTER_SIZE,
  PageField,
  PageType,
  storedSize,
} from './btree-layout.js';
import { viewOf } from './bytes.js';
import { LARGEST_PAGE } from './header.js';
import type { Pages } from './pages.js';
import { readVarint, varintEnd } from './varint.js';

const MAX_PAYLOAD = 2 ** 31 - 1;

/** Reads a b-tree page (1.6), and throws unless its cells and free space add up to exactly the page. */
export function parsePage(pages: Pages, number: number): BtreePage {
  const bytes = pages.read(number);
  const view = viewOf(bytes);
  const { usableSize } = pages.header;
  const at = headerStart(number);
  const type = bytes[at];
  if (!isLeaf(type) && type !== PageType.tableInterior && type !== PageType.indexInterior) {
    throw corrupt(`page ${number} is not a b-tree page`);
  }
  const leaf = isLeaf(type);
  const pointersStart = at + headerSize(type);
  const pointersEnd = pointersStart + view.getUint16(at + PageField.cellCount) * CELL_POINTER_SIZE;
  const contentStart = view.getUint16(at + PageField.contentStart) || LARGEST_PAGE;
  if (pointersEnd > contentStart || contentStart > usableSize) throw corrupt(`page ${number} has a bad header`);

  const cells: Cell[] = [];
  const children: number[] = [];
  let used = bytes[at + PageField.fragments] + freeblockBytes(view, number, contentStart, usableSize);
  for (let pointer = pointersStart; pointer < pointersEnd; pointer += CELL_POINTER_SIZE) {
    const offset = view.getUint16(pointer);
    const cell = parseCell(bytes, view, leaf ? offset : offset + PAGE_POINTER_SIZE, type, usableSize);
    const size = storedSize(cell.end - cell.start, leaf);
    // Written so that NaN, from a varint that runs off the page, fails too.
    if (!(offset >= contentStart && offset + size <= usableSize && cell.spilled <= MAX_PAYLOAD)) {
      throw corrupt(`page ${number} has a cell out of bounds`);
    }
    used += size;
    cells.push(cell);
    if (!leaf) children.push(view.getUint32(offset));
  }
  if (used !== usableSize - contentStart) throw corrupt(`the cells and free space of page ${number} do not add up`);
  if (!leaf) children.push(view.getUint32(at + PageField.rightChild));
  return { number, type, cells, children };
}

function parseCell(bytes: Buffer, view: DataView, start: number, type: number, usableSize: number): Cell {
  const afterFirst = varintEnd(bytes, start);
  if (type === PageType.tableInterior) return { bytes, view, start, end: afterFirst, keyAt: start, spilled: 0 };
  const payload = readVarint(bytes, start);
  const payloadAt = isTable(type) ? varintEnd(bytes, afterFirst) : afterFirst;
  const local = localSize(payload, type, usableSize);
  const end = payloadAt + local + (local < payload ? PAGE_POINTER_SIZE : 0);
  return { bytes, view, start, end, keyAt: afterFirst, spilled: payload - local };
}

function freeblockBytes(view: DataView, number: number, contentStart: number, usableSize: number): number {
  let total = 0;
  let floor = contentStart;
  let block = view.getUint16(headerStart(number) + PageField.firstFreeblock);
  while (block !== 0) {
    const size = block >= floor && block + MIN_CELL_SIZE <= usableSize ? view.getUint16(block + 2) : 0;
    if (size < MIN_CELL_SIZE || block + size > usableSize) throw corrupt(`page ${number} has a bad freeblock`);
    total += size;
    floor = block + size;
    block = view.getUint16(block);
  }
  return total;
}
