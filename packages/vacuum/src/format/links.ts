import { type BtreePage, headerStart, PAGE_POINTER_SIZE, PageField } from './btree-layout.js';
import type { Pages } from './pages.js';
import { parsePage } from './parse-page.js';

/** 1.8: what a page is used for, numbered as in a pointer map. */
export const Role = { root: 1, free: 2, firstOverflow: 3, laterOverflow: 4, child: 5 } as const;

/** A page, and the one that points to it. Roots and free pages have the parent 0. */
export interface Link {
  page: number;
  role: number;
  parent: number;
}

/** A link, and where in the parent it is stored. */
export interface Pointer extends Link {
  offset: number;
}

export function isOverflow(role: number): boolean {
  return role === Role.firstOverflow || role === Role.laterOverflow;
}

/** Every page number that is stored on a page in use. */
export function pointersOn(pages: Pages, parent: number, role: number): Pointer[] {
  if (!isOverflow(role)) return btreePointers(parsePage(pages, parent));
  const page = pages.read(parent).readUInt32BE(0);
  return page === 0 ? [] : [{ page, role: Role.laterOverflow, parent, offset: 0 }];
}

/** The pointers of a page that `parsePage` has read. */
export function btreePointers({ number: parent, cells, children }: BtreePage): Pointer[] {
  const pointers: Pointer[] = children.map((page, index) => {
    const offset =
      index < cells.length ? cells[index].start - PAGE_POINTER_SIZE : headerStart(parent) + PageField.rightChild;
    return { page, role: Role.child, parent, offset };
  });
  for (const { bytes, end, spilled } of cells) {
    if (spilled === 0) continue;
    const offset = end - PAGE_POINTER_SIZE;
    pointers.push({ page: bytes.readUInt32BE(offset), role: Role.firstOverflow, parent, offset });
  }
  return pointers;
}
