import { headerStart, PAGE_POINTER_SIZE, PageField } from './btree-layout.js';
import type { Pages } from './pages.js';
import { type Layout, readLayout } from './parse-page.js';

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
  if (!isOverflow(role)) return btreePointers(readLayout(pages, parent));
  const page = pages.read(parent).readUInt32BE(0);
  return page === 0 ? [] : [{ page, role: Role.laterOverflow, parent, offset: 0 }];
}

export function btreePointers({ number: parent, view, count, children, starts, ends, spilled }: Layout): Pointer[] {
  const pointers: Pointer[] = children.map((page, index) => {
    const offset = index < count ? starts[index] - PAGE_POINTER_SIZE : headerStart(parent) + PageField.rightChild;
    return { page, role: Role.child, parent, offset };
  });
  for (let index = 0; index < count; index++) {
    if (spilled[index] === 0) continue;
    const offset = ends[index] - PAGE_POINTER_SIZE;
    pointers.push({ page: view.getUint32(offset), role: Role.firstOverflow, parent, offset });
  }
  return pointers;
}
