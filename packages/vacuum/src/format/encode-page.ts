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
import { copyBytes, viewOf } from './bytes.js';
import { FILE_HEADER_SIZE, LARGEST_PAGE } from './header.js';
import type { WritablePages } from './pages.js';

/** Writes a b-tree page (1.6) with its cells packed at the end, and zeros wherever nothing is stored. */
export function encodePage(pages: WritablePages, { number, type, cells, children }: BtreePage): void {
  const bytes = Buffer.alloc(pages.header.pageSize);
  if (number === 1) pages.read(1).copy(bytes, 0, 0, FILE_HEADER_SIZE);
  const view = viewOf(bytes);
  const leaf = isLeaf(type);
  const at = headerStart(number);
  let pointer = at + headerSize(type);
  let offset = pages.header.usableSize;
  for (let index = 0; index < cells.length; index++) {
    const { view: source, start, end } = cells[index];
    offset -= storedSize(end - start, leaf);
    if (!leaf) bytes.writeUInt32BE(children[index], offset);
    copyBytes(source, start, view, leaf ? offset : offset + PAGE_POINTER_SIZE, end - start);
    view.setUint16(pointer, offset);
    pointer += CELL_POINTER_SIZE;
  }
  bytes[at] = type;
  bytes.writeUInt16BE(cells.length, at + PageField.cellCount);
  bytes.writeUInt16BE(offset % LARGEST_PAGE, at + PageField.contentStart);
  if (!leaf) bytes.writeUInt32BE(children[cells.length], at + PageField.rightChild);
  pages.write(number, bytes);
}
