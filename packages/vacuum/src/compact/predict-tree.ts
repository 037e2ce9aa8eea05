import type { Tree } from '../catalog/schema.js';
import { capacityOf, costOf, PageType } from '../format/btree-layout.js';
import type { Snapshot } from '../storage/snapshot.js';
import { required } from '../storage/turns.js';
import type { Advance, Session } from '../survey/session.js';
import { offsetsOf, packInterior } from './plan.js';
import { keyAfter, scan } from './scan.js';
import { type Cursor, cursorAt, Window } from './window.js';

const WINDOW_BYTES = 1024 * 1024;

/** Pages of one level, by their places in it, among which some would merge. */
export interface Stretch {
  from: number;
  to: number;
  firstPage: number;
}

export interface Prediction {
  freed: number;
  /** The lowest level with anything to merge, and where. There are no stretches in a tree that is finished. */
  height: number;
  stretches: Stretch[];
}

export const FINISHED: Prediction = { freed: 0, height: 0, stretches: [] };

/** One level of a tree, as far as it has been planned. */
interface Level {
  height: number;
  cursor: Cursor;
  carried: number;
  /** How many pages it has now. */
  pages: number;
  /** The length of each key that would lie between its pages. */
  keys: number[];
  stretches: Stretch[];
}

/**
 * How many pages `compactTree` would free. The lowest level that gains is planned just as it would be. The levels above
 * it are taken to be packed full, which is right to within one page in a longest run.
 */
export async function predictTree(session: Session, tree: Tree, advance: Advance): Promise<Prediction> {
  const levels: Level[] = [];
  for (let height = 0; ; height++) {
    const level: Level = { height, cursor: [], carried: 0, pages: 0, keys: [], stretches: [] };
    while (required(await session.store.read((snapshot) => predictNext(session, snapshot, tree, level, advance))));
    if (level.pages === 0) break;
    levels.push(level);
  }
  const lowest = levels.findIndex(({ pages, keys }) => keys.length + 1 < pages);
  if (lowest < 0) return FINISHED;
  const { usableSize } = required(await session.store.read(({ header }) => header));
  const before = levels.slice(lowest).reduce((sum, { pages }) => sum + pages, 0);
  const { height, keys, stretches } = levels[lowest];
  return { freed: Math.max(0, before - pagesUnderRoot(keys, usableSize)), height, stretches };
}

/** Returns whether the level goes on. */
function predictNext({ catalog }: Session, snapshot: Snapshot, tree: Tree, level: Level, advance: Advance): boolean {
  const root = catalog.rootOf(snapshot, tree);
  const window = root === undefined ? undefined : Window.open(snapshot, root, level.height, level.cursor);
  if (!window) return false;
  const { joined, plan, isLast } = scan(
    window,
    snapshot.header,
    WINDOW_BYTES / snapshot.header.pageSize,
    level.carried,
  );
  for (const cut of plan.ends.slice(0, plan.settled)) {
    const { start, end } = keyAfter(joined.cells, cut, window.bottom[0].type);
    level.keys.push(end - start);
  }
  const passed = plan.resume + Number(isLast);
  const { bottom } = window;
  if (plan.merged > 0)
    level.stretches.push({ from: level.pages, to: level.pages + bottom.length, firstPage: bottom[0].number });
  level.pages += passed;
  level.cursor = cursorAt(window.levels, plan.resume);
  level.carried = plan.carried;
  advance(passed);
  return !isLast;
}

/** The pages of a level with these keys between them, and of all levels above it but the root. */
function pagesUnderRoot(keys: number[], usableSize: number): number {
  if (keys.length === 0) return 0;
  const offsets = offsetsOf(keys, (length) => costOf(length, false));
  const cuts = packInterior(offsets, capacityOf(PageType.indexInterior, usableSize)).slice(0, -1);
  const above = cuts.map((cut) => keys[cut]);
  return keys.length + 1 + pagesUnderRoot(above, usableSize);
}
