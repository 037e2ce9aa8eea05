/** Adjacent pages of one level of a tree, as nothing but the sizes of their cells. */
export interface Strip {
  /** `offsets[i]` is the room that the cells before cell `i` take. */
  offsets: Float64Array;
  /** For each page, the index just past its last cell. */
  ends: number[];
  /** 1 if the cell between two pages lives in their parent; 0 on table leaves, where the parent has only a rowid. */
  gap: number;
  capacity: number;
}

export interface Plan {
  /** The new `ends`. There are fewer of them if any pages merge. */
  ends: number[];
  /** How many pages of the plan are final. The next strip starts with the one after them. */
  settled: number;
  /** The page of the strip that ends where that one does. */
  resume: number;
  /** The room that cells from earlier pages take on it. */
  carried: number;
  /** How many pages of the strip take part in a merge. */
  merged: number;
}

const LONGEST_RUN = 128;
const LONGEST_RUN_BYTES = 4 * 1024 * 1024;

/** The most pages that are rewritten to free one. A run this long with no gain wastes under one page. */
export function longestRun(pageSize: number): number {
  return Math.min(LONGEST_RUN, LONGEST_RUN_BYTES / pageSize);
}

/**
 * Finds runs of pages that fit on one page fewer, from left to right. A full page is passed. From any other, the
 * shortest run that gains a page is merged, and the search goes on from its last page; if there is none within `reach`
 * pages, they are all passed. No choice depends on where the strip ends, so a second pass finds nothing to merge,
 * and a dry run can predict the result.
 */
export function planMerges(strip: Strip, reach: number, isLast: boolean): Plan {
  const { ends, offsets, gap } = strip;
  const settled: number[] = [];
  let page = 0;
  let start = 0;
  let merged = 0;
  let counted = 0;
  while (page < ends.length - 1) {
    const isFull = fill(strip, start) === ends[page];
    const cuts = isFull ? undefined : shortestMerge(strip, page, start, reach);
    if (cuts) {
      const last = page + cuts.length + 1;
      merged += last + 1 - Math.max(page, counted);
      counted = last + 1;
      settled.push(...cuts);
      page = last;
    } else {
      const passed = isFull ? 1 : reach;
      if (page + passed >= ends.length && !isLast) break;
      const next = Math.min(page + passed, ends.length - 1);
      settled.push(...ends.slice(page, next));
      page = next;
    }
    start = settled.length > 0 ? settled[settled.length - 1] + gap : 0;
  }
  const carried = offsets[page > 0 ? ends[page - 1] + gap : 0] - offsets[start];
  return { ends: [...settled, ...ends.slice(page)], settled: settled.length, resume: page, carried, merged };
}

/** Where all but the last page of the merged run end. */
function shortestMerge(strip: Strip, first: number, from: number, reach: number): number[] | undefined {
  const cuts: number[] = [];
  let start = from;
  for (let last = first + 1; last < Math.min(first + reach, strip.ends.length); last++) {
    const end = fill(strip, start);
    if (end >= strip.ends[last]) return cuts;
    cuts.push(end);
    start = end + strip.gap;
  }
  return undefined;
}

/** Cuts the cells of interior pages into as few pages as hold them, with at least two cells on the last. */
export function packInterior(offsets: Float64Array, capacity: number): number[] {
  const count = offsets.length - 1;
  const ends = [fill({ offsets, capacity }, 0)];
  while (ends[ends.length - 1] < count) {
    const cut = Math.min(ends[ends.length - 1], count - 3);
    ends[ends.length - 1] = cut;
    ends.push(fill({ offsets, capacity }, cut + 1));
  }
  return ends;
}

/** The index just past the last cell that fits on a page which starts with cell `start`. */
function fill({ offsets, capacity }: Pick<Strip, 'offsets' | 'capacity'>, start: number): number {
  const limit = offsets[start] + capacity;
  let low = start;
  let high = offsets.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (offsets[middle] <= limit) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Running totals of `cost`, starting at 0. */
export function offsetsOf<T>(items: readonly T[], cost: (item: T) => number): Float64Array {
  const offsets = new Float64Array(items.length + 1);
  for (let index = 0; index < items.length; index++) offsets[index + 1] = offsets[index] + cost(items[index]);
  return offsets;
}
