import { MAX_DEPTH } from '../format/btree-layout.js';
import { Role } from '../format/links.js';
import type { Snapshot } from '../storage/snapshot.js';
import { BUSY } from '../storage/turns.js';
import type { Advance, Session } from '../survey/session.js';
import { commitStep, type Place, planStep, type Step, type Task } from './merge-step.js';
import type { Prediction } from './predict-tree.js';
import { Window } from './window.js';

export interface Compaction {
  freed: number;
  /** Pages left as they were because others kept the database busy. */
  skipped: number;
  isComplete: boolean;
}

/**
 * Merges a tree's pages level by level, leaves first, one window to a transaction. Given a prediction, it goes straight
 * to the stretches in which there is something to merge.
 */
export async function compactTree(
  session: Session,
  task: Task,
  pages: number,
  advance: Advance,
  prediction?: Prediction,
): Promise<Compaction> {
  const { store } = session;
  const result = { freed: 0, skipped: 0, isComplete: true };
  if (prediction?.stretches.length === 0) return result;
  let place: Place = { height: prediction?.height ?? 0, cursor: [] };
  let passed = 0;
  let isIdle = true;
  const pass = (count: number) => {
    passed += count;
    advance(count);
  };
  while (passed < mostToPass(pages)) {
    if (store.stoppedBy) return { ...result, isComplete: false };
    if (isIdle && place.height === prediction?.height) {
      const ahead = prediction.stretches.find(({ to }) => to > passed);
      if (!ahead) place = { height: place.height + 1, cursor: [] };
      else if (ahead.from > passed) {
        const cursor = await store.read((snapshot) =>
          cursorTo(session, snapshot, task, prediction.height, ahead.firstPage),
        );
        if (cursor && cursor !== BUSY) {
          place = { ...place, cursor };
          pass(ahead.from - passed);
        }
      }
    }
    const planned: Step | undefined | typeof BUSY = await store.read((snapshot) =>
      planStep(session, snapshot, task, place),
    );
    if (planned === BUSY)
      return { ...result, skipped: result.skipped + Math.max(0, pages - passed), isComplete: false };
    const done: Step | undefined | typeof BUSY = planned?.merge
      ? await commitStep(session, task, place, planned)
      : planned;
    if (!planned || !done) return result;
    const step: Step = done === BUSY ? { ...planned, merge: undefined } : done;
    if (done === BUSY) result.isComplete = false;
    if (done === BUSY && !store.stoppedBy) result.skipped += Math.min(planned.merge?.size ?? 0, planned.passed);
    if (step.merge) result.freed += step.merge.released.length - step.merge.taken.length;
    isIdle = !step.merge;
    place = (step.merge ?? step).next;
    pass(step.passed);
  }
  return { ...result, isComplete: false };
}

/** A bound on the work, so that a run ends even if others add pages as fast as it merges them. */
function mostToPass(pages: number): number {
  return 4 * pages + 4096;
}

/** The way down to a page, unless it has moved. */
function cursorTo({ catalog, owners }: Session, snapshot: Snapshot, { tree }: Task, height: number, page: number) {
  const cursor = [];
  for (
    let link = owners.get(page);
    link.role === Role.child && cursor.length < MAX_DEPTH;
    link = owners.get(link.parent)
  ) {
    cursor.push({ page: link.page, index: 0 });
  }
  const root = catalog.rootOf(snapshot, tree);
  return root !== undefined && Window.open(snapshot, root, height, cursor)?.bottom[0].number === page
    ? cursor
    : undefined;
}
