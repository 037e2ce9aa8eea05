import type { Tree } from '../catalog/schema.js';
import { encodePage } from '../format/encode-page.js';
import { type Link, Role } from '../format/links.js';
import { mapLinks } from '../format/pointer-map.js';
import { exchangePages, zeroAndRelease } from '../freelist/exchange.js';
import type { Regrouping } from '../freelist/free-map.js';
import { Draft } from '../storage/draft.js';
import type { Snapshot } from '../storage/snapshot.js';
import { BUSY } from '../storage/turns.js';
import type { Session } from '../survey/session.js';
import { longestRun } from './plan.js';
import { type Relocate, rebuild } from './rebuild.js';
import { scan } from './scan.js';
import { verifyMerge } from './verify-merge.js';
import { type Cursor, cursorAt, Window } from './window.js';

/** One step takes slots from no more trunks of the freelist than this. Pages that get none are moved by the shrink. */
const MOST_TRUNKS = 8;

/** A tree to compact. */
export interface Task {
  tree: Tree;
  /** If a shrink follows, about how long it will leave the file. Merged pages then go straight to slots below that. */
  finalLength?: number;
}

export interface Place {
  height: number;
  cursor: Cursor;
}

/** What one window calls for. */
export interface Step {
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
  released: number[];
  taken: number[];
  links: Link[];
  /** Pages that take part. */
  size: number;
  next: Place;
}

/** Gives nothing once the tree is done, or gone. */
export function planStep(session: Session, snapshot: Snapshot, task: Task, place: Place, isLocked = false) {
  const { catalog, store } = session;
  const { pageSize } = snapshot.header;
  const budget = isLocked ? store.pacer.claimPlanningBudget(pageSize) : store.pacer.budget(pageSize);
  const root = catalog.rootOf(snapshot, task.tree);
  // An interior page is more work than a leaf: each of its children may get a new parent.
  const size = place.height === 0 ? budget : Math.max(2, budget >> 3);
  return root === undefined
    ? undefined
    : planMerge(snapshot, root, place, size, () => slotsFor(session, snapshot, task));
}

function planMerge(
  snapshot: Snapshot,
  root: number,
  place: Place,
  size: number,
  slots: () => Relocate,
): Step | undefined {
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
  const rebuilt = rebuild(window, scanned, header, slots());
  if (!rebuilt) {
    // The levels above would grow by more than so few pages gain. More pages may pay for that.
    return isLast || size >= longestRun(header.pageSize) ? step : planMerge(snapshot, root, place, 2 * size, slots);
  }
  const { levels, freed, taken } = rebuilt;
  const old = window.levels.flat();
  const unchanged = new Set(old);
  const draft = new Draft(snapshot);
  for (const page of levels.flat()) if (!unchanged.has(page)) encodePage(draft, page);
  const links = verifyMerge(old, draft, freed, taken);
  return {
    ...step,
    merge: { draft, released: freed, taken, links, size: plan.merged, next: placeAt(levels, plan.settled) },
  };
}

function slotsFor({ free }: Session, snapshot: Snapshot, { finalLength }: Task): Relocate {
  const aside = snapshot.aside();
  if (finalLength === undefined || !free.catchUp(aside, snapshot.epoch)) return () => undefined;
  const supply = free.slots(aside, finalLength, MOST_TRUNKS);
  return (page) => (page > finalLength ? supply.next().value : undefined);
}

/** Commits a step. If its pages or slots have changed since it was planned, it is planned again, now that none can. */
export async function commitStep(session: Session, task: Task, place: Place, planned: Step) {
  const { store, owners, free } = session;
  const committed = await store.write((draft, snapshot) => {
    const carryOut = (step: Step | undefined) => {
      const change = step?.merge ? applyMerge(session, draft, snapshot, task, step.merge) : { links: [] };
      return change && { step, epoch: snapshot.epoch, ...change };
    };
    return (
      (snapshot.confirms(planned.snapshot) ? carryOut(planned) : undefined) ??
      carryOut(planStep(session, snapshot, { tree: task.tree }, place, true))
    );
  });
  if (committed === BUSY || !committed) return BUSY;
  if (committed.regrouping) free.apply(committed.regrouping);
  for (const link of committed.links) owners.set(link, committed.epoch);
  return committed.step;
}

/** Gives nothing, and changes nothing, if the merge needs slots that it cannot have. */
function applyMerge(
  { owners, free }: Session,
  draft: Draft,
  snapshot: Snapshot,
  { finalLength }: Task,
  merge: Merge,
): { links: Link[]; regrouping?: Regrouping } | undefined {
  // Before a shrink, freed pages are not zeroed: each is about to be filled or cut off.
  const isMapped = finalLength !== undefined && free.catchUp(snapshot, snapshot.epoch);
  const regrouping = isMapped ? exchangePages(draft, free, merge) : undefined;
  if (regrouping) owners.checkUnused(snapshot, merge.taken);
  else if (merge.taken.length > 0) return undefined;
  else zeroAndRelease(draft, merge.released);
  draft.adopt(merge.draft);
  const links = [...merge.links, ...merge.released.map((page) => ({ page, role: Role.free, parent: 0 }))];
  mapLinks(draft, links);
  return { links, regrouping };
}
