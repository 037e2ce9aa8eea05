// Samples are drawn down the trees, not from the file at large, where a free page can look just like one in use.
import type { Tree } from '../catalog/schema.js';
import { corrupt, isBadFile } from '../errors.js';
import {
  type BtreePage,
  capacityOf,
  costOf,
  headerStart,
  isLeaf,
  isTable,
  MAX_DEPTH,
  PageType,
} from '../format/btree-layout.js';
import type { Pages } from '../format/pages.js';
import { parsePage, readLayout } from '../format/parse-page.js';
import type { Store } from '../storage/store.js';
import { required } from '../storage/turns.js';
import { sample, type Weighted } from './sample.js';

const INTERIOR_PAGES_PER_LEVEL = 160;
const MOST_LEAVES = 1200;
const LEAST_LEAVES = 400;
const LEAF_BYTES = 8 * 1024 * 1024;

/** Neighbours are read together, as only their cells can tell whether room on a page is of any use. */
const RUN = 4;

/** Where rounding to whole pages matters, a tree is one run. */
const SMALL_TREE = 16;

/** The cells of a run are packed over and over until they have filled this many pages. */
const PAGES_TO_PACK = 24;

const BYTES_PER_READ = 512 * 1024;

interface Node extends Weighted {
  page: number;
  isRoot: boolean;
}

/** Adjacent leaves with one parent. */
interface Run extends Weighted {
  leaves: number[];
  /** The length of the parent's key after each. */
  keys: number[];
  /** How many leaves the tree has, if the parent is its root. */
  underRoot: number | undefined;
}

/** About how many pages compaction would free in these trees, as they were in `epoch`. */
export async function estimateGain(store: Store, trees: readonly Tree[], epoch: number): Promise<number> {
  const { pageSize } = required(await store.read(({ header }) => header));

  /** Reads in short transactions. Once others have written, a page that makes no sense has only been reused. */
  async function readEach<T>(items: T[], pagesOf: (item: T) => number[], use: (item: T, pages: Pages) => void) {
    for (let at = 0; at < items.length; ) {
      const batch: T[] = [];
      for (let bytes = 0; at < items.length && bytes < BYTES_PER_READ; at++) {
        batch.push(items[at]);
        bytes += pagesOf(items[at]).length * pageSize;
      }
      const read = await store.read((snapshot) => {
        snapshot.prefetch(batch.flatMap(pagesOf));
        for (const item of batch) {
          try {
            use(item, snapshot);
          } catch (error) {
            if (!isBadFile(error) || snapshot.epoch === epoch) throw error;
          }
        }
      });
      required(read);
    }
  }

  // Pages of one height stand for about as much as each other, whatever their tree, so each height is sampled alone.
  const levels: Node[][] = [];
  for (let probes = trees.map(({ root }) => ({ root, page: root })); probes.length > 0; ) {
    if (levels.length >= MAX_DEPTH) throw corrupt(`page ${probes[0].page} is more than ${MAX_DEPTH} levels deep`);
    const level: Node[] = [];
    const deeper: typeof probes = [];
    await readEach(
      probes,
      ({ page }) => [page],
      ({ root, page }, pages) => {
        if (isLeaf(parseType(pages, page))) level.push({ page: root, weight: 1, isRoot: true });
        else deeper.push({ root, page: parsePage(pages, page).children[0] });
      },
    );
    levels.push(level);
    probes = deeper;
  }

  let gain = 0;
  const runs: Run[] = [];
  for (let height = levels.length - 1; height > 0; height--) {
    await readEach(
      sample(levels[height], height === 1 ? 2 * INTERIOR_PAGES_PER_LEVEL : INTERIOR_PAGES_PER_LEVEL),
      ({ page }) => [page],
      (node, pages) => {
        const page = parsePage(pages, node.page);
        const { weight } = node;
        // Every page but a root counts as gained. `pagesAfter` takes back those that are still needed.
        gain += weight * page.children.length;
        if (height === 1) runs.push(...runsUnder(page, node));
        else for (const child of page.children) levels[height - 1].push({ page: child, weight, isRoot: false });
      },
    );
  }

  const leaves = Math.max(LEAST_LEAVES, Math.min(MOST_LEAVES, LEAF_BYTES / pageSize));
  let [before, after] = [0, 0];
  await readEach(
    sample(runs, leaves, (run) => run.leaves.length),
    (run) => run.leaves,
    (run, pages) => {
      after += run.weight * pagesAfter(run, pages);
      before += run.weight * run.leaves.length;
    },
  );
  const allLeaves = runs.reduce((sum, run) => sum + run.weight * run.leaves.length, 0);
  return before === 0 ? 0 : Math.max(0, Math.round(gain - (allLeaves * after) / before));
}

function parseType(pages: Pages, page: number): number {
  return pages.read(page)[headerStart(page)];
}

function runsUnder({ cells, children }: BtreePage, { weight, isRoot }: Node): Run[] {
  const count = isRoot && children.length <= SMALL_TREE ? 1 : Math.ceil(children.length / RUN);
  const underRoot = isRoot ? children.length : undefined;
  return Array.from({ length: count }, (_, index) => {
    const [from, to] = [index, index + 1].map((at) => Math.round((at * children.length) / count));
    const keys = cells.slice(from, to).map(({ start, end }) => end - start);
    return { weight, leaves: children.slice(from, to), keys, underRoot };
  });
}

/** The pages that a run's cells would need, with their share of the interior pages. It need not be a whole number. */
function pagesAfter({ leaves, keys, underRoot }: Run, pages: Pages): number {
  const { usableSize } = pages.header;
  const costs: number[] = [];
  let hasKeys = false;
  for (const [index, leaf] of leaves.entries()) {
    const { type, count, starts, ends } = readLayout(pages, leaf);
    if (!isLeaf(type) || count === 0) throw corrupt(`page ${leaf} is of the wrong kind for its place`);
    for (let at = 0; at < count; at++) costs.push(costOf(ends[at] - starts[at], true));
    hasKeys = !isTable(type);
    if (hasKeys && index < keys.length) costs.push(costOf(keys[index], true));
  }
  const capacity = capacityOf(PageType.tableLeaf, usableSize);
  if (underRoot === leaves.length) {
    const { filled } = pack(costs, capacity, hasKeys, (_, taken) => taken < costs.length);
    return filled === 1 ? 0 : filled;
  }
  const { filled, taken } = pack(costs, capacity, hasKeys, (count) => count < PAGES_TO_PACK);
  const packed = (filled * costs.length) / taken;
  // A tree's last page is half empty on average.
  if (underRoot !== undefined) return packed + leaves.length / underRoot / 2;
  const keyCost = keys.reduce((sum, length) => sum + costOf(length, false), 0) / keys.length;
  return packed * (1 + 1 / (Math.floor(capacityOf(PageType.tableInterior, usableSize) / keyCost) || 1));
}

/** Fills pages with cells, going round them again as needed. In an index the cell after a page goes to its parent. */
function pack(costs: number[], capacity: number, hasKeys: boolean, goesOn: (filled: number, taken: number) => boolean) {
  let [filled, taken] = [0, 0];
  while (goesOn(filled, taken)) {
    let room = capacity - costs[taken++ % costs.length];
    while (costs[taken % costs.length] <= room) room -= costs[taken++ % costs.length];
    if (hasKeys) taken++;
    filled++;
  }
  return { filled, taken };
}
