import {
  type BtreePage,
  CELL_POINTER_SIZE,
  headerSize,
  headerStart,
  isLeaf,
  PAGE_POINTER_SIZE,
  PageField,
  storedSize,
} from './btree-layout.js';
import { FILE_HEADER_SIZE, LARGEST_PAGE } from './header.js';
import type { WritablePages } from './pages.js';

/** The page being made, and after it the one that cells come from. Within one buffer, short copies are far faster. */
let bench: Buffer | undefined;

/** Writes a b-tree page (1.6) with its cells packed at the end, and zeros wherever nothing is stored. */
export function encodePage(pages: WritablePages, { number, type, cells, children }: BtreePage): void {
  const { pageSize, usableSize } = pages.header;
  bench ??= Buffer.alloc(2 * LARGEST_PAGE);
  const bytes = bench.fill(0, 0, pageSize);
  if (number === 1) pages.read(1).copy(bytes, 0, 0, FILE_HEADER_SIZE);
  const leaf = isLeaf(type);
  const at = headerStart(number);
  let pointer = at + headerSize(type);
  let offset = usableSize;
  let loaded: Buffer | undefined;
  for (let index = 0; index < cells.length; index++) {
    const { bytes: source, start, end } = cells[index];
    if (source !== loaded) bytes.set(source, pageSize);
    loaded = source;
    offset -= storedSize(end - start, leaf);
    if (!leaf) bytes.writeUInt32BE(children[index], offset);
    bytes.copyWithin(leaf ? offset : offset + PAGE_POINTER_SIZE, pageSize + start, pageSize + end);
    bytes[pointer] = offset >> 8;
    bytes[pointer + 1] = offset;
    pointer += CELL_POINTER_SIZE;
  }
  bytes[at] = type;
  bytes.writeUInt16BE(cells.length, at + PageField.cellCount);
  bytes.writeUInt16BE(offset % LARGEST_PAGE, at + PageField.contentStart);
  if (!leaf) bytes.writeUInt32BE(children[cells.length], at + PageField.rightChild);
  pages.write(number, Buffer.from(bytes.subarray(0, pageSize)));
}
