import type { Header } from '../format/header.js';
import { targetLength } from '../format/pointer-map.js';
import { Draft } from '../storage/draft.js';
import type { Snapshot } from '../storage/snapshot.js';
import { BUSY, type Store } from '../storage/store.js';
import type { Advance, Session } from '../survey/session.js';
import { Walk } from '../survey/walk.js';
import { FreePages } from './free-pages.js';
import { likelyReads, type SweepState, sweep } from './sweep.js';
import { verifyAccounts } from './verify-moves.js';

/**
 * What to read again before each sweep. Other connections' writes leave some pages' owners unknown, and those pages
 * stay for the next sweep. On a quiet database the first one does it all.
 */
const ROUNDS = ['interior', 'interior', 'all', 'interior', 'all', 'all', 'all'] as const;

/** Moves pages from the end of the file into free slots and cuts the end off, until no free page is left. */
export async function shrinkFile(session: Session, advance: Advance): Promise<void> {
  const { store } = session;
  for (const reread of ROUNDS) {
    const header = await store.read((snapshot) => snapshot.header);
    if (header === BUSY || !canShrink(header)) return;
    const trunkPages = await sortFreelist(session);
    if (trunkPages === BUSY) return;
    if (!(await new Walk(session, reread === 'all').run(() => {}))) return;
    if (!(await sweepTail(session, { cursor: Infinity, trunkPages }, advance))) return;
  }
}

/** Under `auto_vacuum = FULL`, SQLite itself cuts the file at every commit. */
function canShrink({ freeCount, autoVacuum }: Header): boolean {
  return freeCount > 0 && autoVacuum !== 'full';
}

function sortFreelist({ store }: Session): Promise<number[] | typeof BUSY> {
  return planAndCommit(store, (draft) => {
    if (!canShrink(draft.header)) return [];
    const free = new FreePages(draft, []);
    free.sort();
    free.save();
    verifyAccounts(draft, []);
    return free.trunkPages;
  });
}

/** Returns whether pages had to be left for another sweep. */
async function sweepTail({ store, owners }: Session, start: SweepState, advance: Advance): Promise<boolean> {
  for (let state = start; ; ) {
    if (store.isContended) {
      await store.readAhead(({ header }) =>
        likelyReads(header, owners, state, store.pacer.budget(header.pageSize) >> 1),
      );
    }
    const step = await planAndCommit(store, (draft, snapshot, budget) => {
      if (!canShrink(snapshot.header)) return undefined;
      // Each step reads every trunk, so it must do about that much work for the whole to stay linear.
      const swept = sweep(draft, snapshot, owners, state, Math.max(budget, state.trunkPages.length >> 1));
      return { ...swept, epoch: snapshot.epoch, top: Math.min(state.cursor, snapshot.header.pageCount) };
    });
    if (step === BUSY || !step) return false;
    for (const link of step.links) owners.set(link, step.epoch);
    advance(step.top - step.cursor);
    if (step.cursor <= step.target) return step.pageCount > step.target;
    state = step;
  }
}

/**
 * Plans outside the lock. Nearly any other commit can alter the freelist, so after one the plan is made again under the
 * lock, and for as long as they keep coming it is made only there.
 */
async function planAndCommit<T>(
  store: Store,
  plan: (draft: Draft, snapshot: Snapshot, budget: number) => T,
): Promise<T | typeof BUSY> {
  const planUnderLock = (draft: Draft, snapshot: Snapshot) =>
    plan(draft, snapshot, store.pacer.claimPlanningBudget(snapshot.header.pageSize));
  if (store.isContended) return store.write(planUnderLock);
  const planned = await store.read((snapshot) => {
    const draft = new Draft(snapshot);
    return { snapshot, draft, result: plan(draft, snapshot, store.pacer.budget(snapshot.header.pageSize)) };
  });
  if (planned === BUSY) return BUSY;
  if (planned.draft.written.size === 0) return planned.result;
  return store.write((draft, snapshot) => {
    if (snapshot.epoch !== planned.snapshot.epoch || !snapshot.confirms(planned.snapshot))
      return planUnderLock(draft, snapshot);
    draft.adopt(planned.draft);
    return planned.result;
  });
}

/** For each tree, how many of its pages are still where the file should have been cut. */
export function pagesLeftInTail(snapshot: Snapshot, { catalog, owners }: Session): Map<string, number> {
  const counts = new Map<string, number>();
  const roots = new Map<number, number>();
  for (let page = targetLength(snapshot.header) + 1; page <= snapshot.header.pageCount; page++) {
    const tree = owners.seemsUsed(page) && catalog.treeAt(snapshot, owners.likelyRoot(page, roots));
    if (tree) counts.set(tree.key, (counts.get(tree.key) ?? 0) + 1);
  }
  return counts;
}
