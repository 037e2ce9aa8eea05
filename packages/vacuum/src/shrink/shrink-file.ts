import { targetLength } from '../format/pointer-map.js';
import { exchangePages, sealHead } from '../freelist/exchange.js';
import { CUTS_PER_WRITE } from '../storage/draft.js';
import type { Snapshot } from '../storage/snapshot.js';
import { BUSY } from '../storage/turns.js';
import { readFreelist } from '../survey/read-freelist.js';
import type { Advance, Session } from '../survey/session.js';
import { Walk } from '../survey/walk.js';
import { type Candidates, stretchOf } from './plan-moves.js';
import { canShrink, type Ending, sweep } from './sweep.js';

/**
 * What to read again before each sweep. Other connections' writes leave some pages' owners unknown, and those pages
 * stay for the next sweep. On a quiet database the first one does it all.
 */
const ROUNDS = ['nothing', 'interior', 'interior', 'all', 'interior', 'all', 'all', 'all'] as const;

/** How many times in a row the freelist is read again with no step to show for it. */
const MOST_LOSSES = 3;

/**
 * Moves pages from the end of the file into free slots and cuts the end off, until no free page is left. Returns whether
 * it got there.
 */
export async function shrinkFile(session: Session, advance: Advance): Promise<boolean> {
  const { store, catalog } = session;
  // Each move of roots makes every connection read the schema again, so they go together, ahead of the rest.
  const roots: Candidates = (snapshot, top, target) =>
    catalog
      .list(snapshot)
      .map(({ root }) => root)
      .filter((root) => root > target && root <= top)
      .sort((a, b) => b - a);
  for (const reread of ROUNDS) {
    if ((await store.read(({ header }) => canShrink(header))) === false) return true;
    if (reread !== 'nothing') {
      if (!(await lowerHead(session)) || !(await new Walk(session, reread === 'all').run(() => {}))) return false;
    }
    for (const offer of [() => roots, (budget: number) => stretchOf(budget * CUTS_PER_WRITE)]) {
      const ending = await sweepAll(session, offer, advance);
      if (ending !== 'swept') return ending === 'done';
    }
  }
  return false;
}

/** Sweeps, and starts again whenever others have changed the freelist beyond recognition. */
async function sweepAll(session: Session, offer: (budget: number) => Candidates, advance: Advance): Promise<Ending> {
  for (let losses = 0; losses < MOST_LOSSES; losses++) {
    const ending = await sweep(session, offer, (pages) => {
      if (pages > 0) losses = 0;
      advance(pages);
    });
    if (ending !== 'lost') return ending;
    if ((await session.store.write(sealHead)) === BUSY || !(await readFreelist(session))) break;
  }
  return 'busy';
}

/** Puts the lowest free pages first, so that the pages which others take during a walk are not in the tail. */
async function lowerHead({ store, free }: Session): Promise<boolean> {
  const regrouping = await store.write((draft, snapshot) =>
    free.catchUp(snapshot, snapshot.epoch) ? exchangePages(draft, free, { taken: [], released: [] }) : undefined,
  );
  if (regrouping && regrouping !== BUSY) free.apply(regrouping);
  return regrouping !== BUSY;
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
