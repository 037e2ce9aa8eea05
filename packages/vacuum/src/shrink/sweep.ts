import type { Header } from '../format/header.js';
import { type Link, Role } from '../format/links.js';
import { isSetAside, mapLinks, targetLength } from '../format/pointer-map.js';
import { exchangePages } from '../freelist/exchange.js';
import type { FreeMap, Regrouping } from '../freelist/free-map.js';
import { CUTS_PER_WRITE, type Draft } from '../storage/draft.js';
import type { Snapshot } from '../storage/snapshot.js';
import { BUSY } from '../storage/turns.js';
import type { Advance, Session } from '../survey/session.js';
import type { Move } from './move-pages.js';
import { type Candidates, type MovePlan, planMoves, stillHolds, TRUNK_COST } from './plan-moves.js';
import { verifyCut } from './verify-moves.js';

/** With fewer than this in one step, a scattered freelist would not get sorted. */
const LEAST_TRUNKS = 8;

/** On a slow disk every step runs late, and shorter cuts than this would only make for more of them. */
const LEAST_CUT_BYTES = 1024 * 1024;

/** How a sweep ended: with no free page left, with some, needing the freelist to be read again, or kept out. */
export type Ending = 'done' | 'swept' | 'lost' | 'busy';

interface Step {
  plan: MovePlan;
  before: Header;
  after: Header;
  change?: { regrouping: Regrouping; links: Link[]; epoch: number };
}

/** Under `auto_vacuum = FULL`, SQLite itself cuts the file at every commit. */
export function canShrink({ freeCount, autoVacuum }: Header): boolean {
  return freeCount > 0 && autoVacuum !== 'full';
}

/** Moves the pages on offer out of the file's tail, from the top down, and cuts the file behind them. */
export async function sweep(
  session: Session,
  offer: (budget: number) => Candidates,
  advance: Advance,
): Promise<Ending> {
  for (let cursor = Infinity; ; ) {
    const step = await takeStep(session, offer, cursor);
    if (step === BUSY) return 'busy';
    if (!step) return 'lost';
    settle(session, step);
    const cut = step.before.pageCount - step.after.pageCount;
    if (step.change) advance(cut);
    cursor = step.plan.cursor;
    if (!canShrink(step.after)) return 'done';
    if (cursor <= targetLength(step.before) && cut === 0) return 'swept';
  }
}

/** Plans outside the lock. If the plan's pages have changed since, it is made again, now that none can. */
async function takeStep(session: Session, offer: (budget: number) => Candidates, cursor: number) {
  const { store, free } = session;
  const plan = (snapshot: Snapshot, budget: number) => planMoves(session, snapshot, offer(budget), cursor, budget);
  const planned = await store.read((snapshot) => plan(snapshot, store.pacer.budget(snapshot.header.pageSize)));
  if (planned === BUSY || store.stoppedBy) return BUSY;
  if (!planned) return undefined;
  const { header } = planned.snapshot;
  if (planned.moves.length === 0 && !free.has(header.pageCount))
    return { plan: planned, before: header, after: header };
  return store.write((draft, snapshot) => {
    const { pageSize } = snapshot.header;
    if (!free.catchUp(snapshot, snapshot.epoch)) return undefined;
    const sound = stillHolds(session, snapshot, planned)
      ? planned
      : plan(snapshot, store.pacer.claimPlanningBudget(pageSize));
    return sound && carryOut(session, draft, snapshot, sound);
  });
}

function carryOut(
  { store, owners, free }: Session,
  draft: Draft,
  snapshot: Snapshot,
  plan: MovePlan,
): Step | undefined {
  const { header } = snapshot;
  const { moves } = plan;
  const { pageCount, dropped } = findCut(header, free, moves, store.pacer.budget(header.pageSize));
  if (moves.length === 0 && pageCount === header.pageCount) return { plan, before: header, after: header };
  const slots = moves.map(({ to }) => to);
  const released = moves.map(({ page }) => page).filter((page) => page <= pageCount);
  const exchange = { taken: [...slots, ...dropped], released };
  owners.checkUnused(snapshot, exchange.taken);
  const regrouping = exchangePages(draft, free, exchange);
  if (!regrouping) return undefined;
  // The run may end before these are cut off, and they hold copies of rows that `secure_delete` would not reach.
  if (store.hasDeadline) for (const page of released) if (!draft.written.has(page)) draft.clear(page);
  draft.adopt(plan.draft);
  const links = [...plan.links, ...moves.map(({ page }) => ({ page, role: Role.free, parent: 0 }))];
  mapLinks(
    draft,
    links.filter(({ page }) => page <= pageCount),
  );
  if (pageCount < header.pageCount) draft.truncate(pageCount);
  verifyCut(draft, moves, exchange);
  return { plan, before: header, after: draft.result().header, change: { regrouping, links, epoch: snapshot.epoch } };
}

/** How short the file can be made in this step, and the free pages that go with its end. */
function findCut(header: Header, free: FreeMap, moves: readonly Move[], budget: number) {
  const vacated = new Set(moves.map(({ page }) => page));
  const longestCut = Math.max(budget * CUTS_PER_WRITE, LEAST_CUT_BYTES / header.pageSize);
  const shortest = moves.reduce((most, { to }) => Math.max(most, to), header.pageCount - longestCut);
  const trunks = new Set();
  const dropped: number[] = [];
  let { pageCount } = header;
  for (; pageCount > shortest && trunks.size < Math.max(LEAST_TRUNKS, budget / TRUNK_COST); pageCount--) {
    if (free.has(pageCount)) {
      trunks.add(free.holderOf(pageCount));
      dropped.push(pageCount);
    } else if (!vacated.has(pageCount) && !isSetAside(header, pageCount)) break;
  }
  // A file never ends with a page that is set aside.
  while (isSetAside(header, pageCount)) pageCount--;
  return { pageCount, dropped };
}

/** Brings what the session knows up to date with a commit. */
function settle({ catalog, owners, free }: Session, { plan, before, after, change }: Step): void {
  if (!change) return;
  free.apply(change.regrouping);
  for (const link of change.links) owners.set(link, change.epoch);
  if (after.schemaCookie === before.schemaCookie) return;
  catalog.relocate(new Map(plan.moves.map(({ page, to }) => [page, to])), before.schemaCookie, after.schemaCookie);
}
