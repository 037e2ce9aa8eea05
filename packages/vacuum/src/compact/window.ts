import { corrupt } from '../errors.js';
import { type BtreePage, type Cell, isLeaf, MAX_DEPTH, PageType } from '../format/btree-layout.js';
import type { Pages } from '../format/pages.js';
import { parsePage } from '../format/parse-page.js';

/** A place in a tree that outlives a transaction: the child taken at each level, from the bottom up. */
export type Cursor = readonly { page: number; index: number }[];

/** Adjacent pages of one level as one long page. Above table leaves, the keys between them are among the cells. */
export interface Joined {
  cells: Cell[];
  children: number[];
  /** For each page, the index just past its last cell. */
  ends: number[];
}

/** Adjacent pages at one height of a tree, with all their ancestors. They need not share a parent. */
export class Window {
  /** `levels[0]` is the root alone, and the last holds the pages themselves. */
  readonly levels: BtreePage[][];
  /** For each level, how many children of the level above come before its first page. */
  readonly skipped: number[] = [0];

  private constructor(
    private readonly pages: Pages,
    root: number,
  ) {
    this.levels = [[parsePage(pages, root)]];
  }

  /** Starts at the cursor, or as near to it as is left. Leaves have height 0. Gives nothing at or above the root. */
  static open(pages: Pages, root: number, height: number, cursor: Cursor): Window | undefined {
    const window = new Window(pages, root);
    for (let above = heightOf(pages, window.levels[0][0]) - height; above > 0; above--) {
      const { children } = window.bottom[0];
      const step = cursor[above - 1] ?? { page: 0, index: 0 };
      const found = children.indexOf(step.page);
      const index = found >= 0 ? found : Math.min(step.index, children.length - 1);
      window.skipped.push(index);
      window.levels.push([parsePage(pages, children[index])]);
    }
    return window.levels.length > 1 ? window : undefined;
  }

  get bottom(): BtreePage[] {
    return this.levels[this.levels.length - 1];
  }

  /** Adds pages on the right until a level has `count`. Returns false if the tree ends first. */
  extend(count: number, depth = this.levels.length - 1): boolean {
    const level = this.levels[depth];
    if (depth === 0) return count <= 1;
    const end = this.skipped[depth] + count;
    let available = this.childCount(depth - 1);
    const parents = this.levels[depth - 1];
    while (available < end && this.extend(parents.length + 1, depth - 1)) {
      available += parents[parents.length - 1].children.length;
    }
    const numbers = this.childrenOf(depth - 1).slice(this.skipped[depth] + level.length, end);
    this.pages.prefetch(numbers);
    for (const number of numbers) level.push(this.sibling(level, number));
    return level.length >= count;
  }

  /** Adds one page to a level, on the right or else on the left. Returns false if the level is whole. */
  widen(depth: number): boolean {
    return this.extend(this.levels[depth].length + 1, depth) || this.prepend(depth);
  }

  /** Whether the window holds every page of a level. */
  isWhole(depth: number): boolean {
    return depth === 0 || (this.levels[depth].length === this.childCount(depth - 1) && this.isWhole(depth - 1));
  }

  childCount(depth: number): number {
    return this.levels[depth].reduce((sum, { children }) => sum + children.length, 0);
  }

  join(depth: number): Joined {
    const level = this.levels[depth];
    const keys = depth === 0 || level[0].type === PageType.tableLeaf ? [] : this.join(depth - 1).cells;
    const cells: Cell[] = [];
    const ends = level.map((page, index) => {
      if (index > 0 && keys.length > 0) cells.push(keys[this.skipped[depth] + index - 1]);
      for (const cell of page.cells) cells.push(cell);
      return cells.length;
    });
    return { cells, children: this.childrenOf(depth), ends };
  }

  private childrenOf(depth: number): number[] {
    return ([] as number[]).concat(...this.levels[depth].map(({ children }) => children));
  }

  private prepend(depth: number): boolean {
    if (depth === 0 || (this.skipped[depth] === 0 && !this.prepend(depth - 1))) return false;
    const level = this.levels[depth];
    level.unshift(this.sibling(level, this.childrenOf(depth - 1)[--this.skipped[depth]]));
    this.skipped[depth + 1] += level[0].children.length;
    return true;
  }

  private sibling(level: BtreePage[], number: number): BtreePage {
    const page = parsePage(this.pages, number);
    if (page.type !== level[0].type) throw corrupt(`page ${number} is of the wrong kind for its place`);
    return page;
  }
}

/** The cursor for a page of the last of these levels. */
export function cursorAt(levels: readonly BtreePage[][], index: number): Cursor {
  let page = levels[levels.length - 1][index].number;
  const cursor = [];
  for (const level of levels.slice(0, -1).reverse()) {
    const [parent] = level.filter(({ children }) => children.includes(page));
    cursor.push({ page, index: parent.children.indexOf(page) });
    page = parent.number;
  }
  return cursor;
}

/** Goes down the middle: a plan is void once any page that it read changes, and writers mostly work at the ends. */
function heightOf(pages: Pages, root: BtreePage): number {
  let height = 0;
  for (let page = root; !isLeaf(page.type); page = parsePage(pages, page.children[page.cells.length >> 1])) {
    if (++height >= MAX_DEPTH) throw corrupt(`page ${page.number} is more than ${MAX_DEPTH} levels deep`);
  }
  return height;
}
