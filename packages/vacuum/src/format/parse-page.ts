import { corrupt } from '../errors.js';
import {
  type BtreePage,
  CELL_POINTER_SIZE,
  type Cell,
  headerSize,
  headerStart,
  isLeaf,
  localSize,
  MIN_CELL_SIZE,
  mostLocal,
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

/** For each cell of a page, the fields of a `Cell`. */
type Columns = Record<'starts' | 'ends' | 'keysAt' | 'spilled', Int32Array>;

/** A b-tree page without an object for each cell. The columns are shared, and hold only until the next page is read. */
export interface Layout extends Columns {
  number: number;
  type: number;
  bytes: Buffer;
  view: DataView;
  count: number;
  children: number[];
  /** The room that the cells take with their pointers. */
  content: number;
}

let columns: Columns | undefined;

/** Reads a b-tree page (1.6), and throws unless its cells and free space add up to exactly the page. */
export function readLayout(pages: Pages, number: number): Layout {
  const bytes = pages.read(number);
  const view = viewOf(bytes);
  const { usableSize } = pages.header;
  const at = headerStart(number);
  const type = bytes[at];
  const leaf = isLeaf(type);
  if (!leaf && type !== PageType.tableInterior && type !== PageType.indexInterior) {
    throw corrupt(`page ${number} is not a b-tree page`);
  }
  const count = view.getUint16(at + PageField.cellCount);
  const pointersAt = at + headerSize(type);
  const contentStart = view.getUint16(at + PageField.contentStart) || LARGEST_PAGE;
  if (pointersAt + count * CELL_POINTER_SIZE > contentStart || contentStart > usableSize) {
    throw corrupt(`page ${number} has a bad header`);
  }

  columns ??= { starts: column(), ends: column(), keysAt: column(), spilled: column() };
  const { starts, ends, keysAt, spilled } = columns;
  const most = mostLocal(type, usableSize);
  const children: number[] = [];
  let stored = 0;
  for (let index = 0; index < count; index++) {
    const offset = view.getUint16(pointersAt + index * CELL_POINTER_SIZE);
    const start = leaf ? offset : offset + PAGE_POINTER_SIZE;
    let keyAt = start;
    let end = varintEnd(bytes, start);
    let spill = 0;
    if (type !== PageType.tableInterior) {
      keyAt = end;
      const payload = readVarint(bytes, start);
      if (type === PageType.tableLeaf) end = varintEnd(bytes, keyAt);
      if (payload <= most) end += payload;
      else {
        const local = localSize(payload, type, usableSize);
        end += local + PAGE_POINTER_SIZE;
        spill = payload - local;
      }
    }
    const size = storedSize(end - start, leaf);
    // Written so that NaN, from a varint that runs off the page, fails too.
    if (!(offset >= contentStart && offset + size <= usableSize && spill <= MAX_PAYLOAD)) {
      throw corrupt(`page ${number} has a cell out of bounds`);
    }
    stored += size;
    starts[index] = start;
    ends[index] = end;
    keysAt[index] = keyAt;
    spilled[index] = spill;
    if (!leaf) children.push(view.getUint32(offset));
  }
  const unused = bytes[at + PageField.fragments] + freeblockBytes(view, number, contentStart, usableSize);
  if (stored + unused !== usableSize - contentStart) {
    throw corrupt(`the cells and free space of page ${number} do not add up`);
  }
  if (!leaf) children.push(view.getUint32(at + PageField.rightChild));
  const content = stored + count * CELL_POINTER_SIZE;
  return { number, type, bytes, view, count, children, content, starts, ends, keysAt, spilled };
}

/** The same, to keep. */
export function parsePage(pages: Pages, number: number): BtreePage {
  const { type, bytes, view, count, children, starts, ends, keysAt, spilled } = readLayout(pages, number);
  const cells = new Array<Cell>(count);
  for (let at = 0; at < count; at++) {
    cells[at] = { bytes, view, start: starts[at], end: ends[at], keyAt: keysAt[at], spilled: spilled[at] };
  }
  return { number, type, cells, children };
}

function column(): Int32Array {
  return new Int32Array(LARGEST_PAGE / CELL_POINTER_SIZE);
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
