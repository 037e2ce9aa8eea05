import type { Tree } from '../catalog/schema.js';
import { verify } from '../errors.js';
import { encodePage } from '../format/encode-page.js';
import { readTrunk, releasePages } from '../format/freelist.js';
import { type Link, Role } from '../format/links.js';
import { mapLinks } from '../format/pointer-map.js';
import { Draft } from '../storage/draft.js';
import type { Snapshot } from '../storage/snapshot.js';
import { BUSY } from '../storage/store.js';
import type { Advance, Session } from '../survey/session.js';
import { longestRun } from './plan.js';
import { rebuild } from './rebuild.js';
import { scan } from './scan.js';
import { verifyMerge } from './verify-merge.js';
import { type Cursor, cursorAt, Window } from './window.js';

export interface Compaction {
  freed: number;
  skipped: number;
}

interface Place {
  height: number;
  cursor: Cursor;
}

/** What one window calls for. */
interface Step {
  snapshot: Snapshot;
  /** Pages dealt with. */
  passed: number;
  /** Where to go on if nothing is written. */
  next: Place;
  merge?: Merge;
}

/** A verified change to the tree. It lacks the freelist and pointer map, which any other writer may alter. */
interface Merge {
  draft: Draft;
  freed: number[];
  links: Link[];
  /** Pages that take part. */
  size: number;
  next: Place;
}

/** Merges a tree's pages level by level, leaves first, one window to a transaction. */
export async function compactTree(session: Session, tree: Tree, pages: number, advance: Advance): Promise<Compaction> {
  const result = { freed: 0, skipped: 0 };
  let place: Place = { height: 0, cursor: [] };
  let passed = 0;
  while (passed < mostToPass(pages)) {
    const planned = await session.store.read((snapshot) => planStep(session, snapshot, tree, place));
    if (planned === BUSY) result.skipped += Math.max(0, pages - passed);
    if (planned === BUSY || !planned) break;
    const done: Step | undefined | typeof BUSY = planned.merge
      ? await commitStep(session, tree, place, planned)
      : planned;
    if (!done) break;
    const step: Step = done === BUSY ? { ...planned, merge: undefined } : done;
    if (done === BUSY) result.skipped += Math.min(planned.merge?.size ?? 0, planned.passed);
    result.freed += step.merge?.freed.length ?? 0;
    place = (step.merge ?? step).next;
    passed += step.passed;
    advance(step.passed);
  }
  return result;
}

/** A bound on the work, so that a run ends even if others add pages as fast as it merges them. */
function mostToPass(pages: number): number {
  return 4 * pages + 4096;
}

/** Gives nothing once the tree is done, or gone. */
function planStep(
  { catalog, store }: Session,
  snapshot: Snapshot,
  tree: Tree,
  place: Place,
  isLocked = false,
): Step | undefined {
  const { pageSize } = snapshot.header;
  const budget = isLocked ? store.pacer.claimPlanningBudget(pageSize) : store.pacer.budget(pageSize);
  const root = catalog.rootOf(snapshot, tree);
  return root === undefined ? undefined : planStepAt(snapshot, root, place, windowSize(budget, place.height));
}

function planStepAt(snapshot: Snapshot, root: number, place: Place, size: number): Step | undefined {
  const { header } = snapshot;
  const { height } = place;
  const window = Window.open(snapshot, root, height, place.cursor);
  if (!window) return undefined;
  const scanned = scan(window, header, size);
  const { plan, isLast } = scanned;
  const placeAt = (levels: Window['levels'], index: number): Place =>
    isLast ? { height: height + 1, cursor: [] } : { height, cursor: cursorAt(levels, index) };
  const step = { snapshot, passed: plan.resume + Number(isLast), next: placeAt(window.levels, plan.resume) };

  if (plan.merged === 0) return step;
  const rebuilt = rebuild(window, scanned, header);
  if (!rebuilt) {
    // The levels above would grow by more than so few pages gain. More pages may pay for that.
    return isLast || size >= longestRun(header.pageSize) ? step : planStepAt(snapshot, root, place, 2 * size);
  }
  const { levels, freed } = rebuilt;
  const old = window.levels.flat();
  const unchanged = new Set(old);
  const draft = new Draft(snapshot);
  for (const page of levels.flat()) if (!unchanged.has(page)) encodePage(draft, page);
  const links = verifyMerge(old, draft, freed);
  return { ...step, merge: { draft, freed, links, size: plan.merged, next: placeAt(levels, plan.settled) } };
}

/** An interior page is more work than a leaf: each of its children may get a new parent. */
function windowSize(budget: number, height: number): number {
  return height === 0 ? budget : Math.max(2, budget >> 3);
}

/** Commits a step. If its pages have changed since it was planned, it is planned again, now that none can. */
async function commitStep(session: Session, tree: Tree, place: Place, planned: Step) {
  const committed = await session.store.write((draft, snapshot) => {
    const step = snapshot.confirms(planned.snapshot) ? planned : planStep(session, snapshot, tree, place, true);
    return { step, epoch: snapshot.epoch, links: step?.merge ? applyMerge(draft, step.merge) : [] };
  });
  if (committed === BUSY) return BUSY;
  for (const link of committed.links) session.owners.set(link, committed.epoch);
  return committed.step;
}

function applyMerge(draft: Draft, merge: Merge): Link[] {
  draft.adopt(merge.draft);
  releasePages(draft, merge.freed);
  verifyRelease(draft, merge.freed);
  const links = [...merge.links, ...merge.freed.map((page) => ({ page, role: Role.free, parent: 0 }))];
  mapLinks(draft, links);
  return links;
}

/** The freelist must have gained exactly the freed pages, ahead of what it held. */
function verifyRelease(draft: Draft, freed: readonly number[]): void {
  const { firstTrunk, freeCount } = draft.header;
  const old = firstTrunk === 0 ? undefined : readTrunk(draft.base, firstTrunk);
  const expected = new Set(old ? [old.page, ...old.leaves, ...freed] : freed);
  const after = draft.result();
  let isRight = after.header.freeCount === freeCount + freed.length;
  for (let page = after.header.firstTrunk; isRight && page !== (old?.next ?? 0); ) {
    const { leaves, next } = readTrunk(after, page);
    isRight = expected.delete(page) && leaves.every((leaf) => expected.delete(leaf));
    page = next;
  }
  verify(isRight && expected.size === 0, 'the freelist did not gain exactly the freed pages');
}
