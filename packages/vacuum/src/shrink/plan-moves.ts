import { type Link, Role } from '../format/links.js';
import { isSetAside, targetLength } from '../format/pointer-map.js';
import { Draft } from '../storage/draft.js';
import type { Snapshot } from '../storage/snapshot.js';
import type { Session } from '../survey/session.js';
import { type Move, movePages } from './move-pages.js';
import { verifyMoves } from './verify-moves.js';

/** Changing a trunk of the freelist takes about as long as writing this many pages. */
export const TRUNK_COST = 8;

/** Verified moves. They lack the freelist and pointer map, which any other writer may alter. */
export interface MovePlan {
  snapshot: Snapshot;
  draft: Draft;
  moves: Move[];
  links: Link[];
  /** The highest page not yet looked at. */
  cursor: number;
}

/** The pages that a step looks at: they fall from `top`, and lie above `target`. */
export type Candidates = (snapshot: Snapshot, top: number, target: number) => Iterable<number>;

export function stretchOf(length: number): Candidates {
  return function* (_, top, target) {
    for (let page = top; page > Math.max(target, top - length); page--) yield page;
  };
}

/**
 * Plans to move about `budget` pages from the file's tail into free slots. A page whose owner is not known stays. Gives
 * nothing if the map of the freelist can no longer be trusted.
 */
export function planMoves(
  session: Session,
  snapshot: Snapshot,
  candidates: Candidates,
  from: number,
  budget: number,
): MovePlan | undefined {
  const { store, owners, free } = session;
  const { header } = snapshot;
  const aside = snapshot.aside();
  if (!free.catchUp(aside, snapshot.epoch)) return undefined;
  const target = targetLength(header);
  const supply = free.slots(aside, target);
  const leaving: Link[] = [];
  const slots: number[] = [];
  let cursor = target;
  let cost = 0;
  for (const page of candidates(snapshot, Math.min(from, header.pageCount), target)) {
    cursor = page - 1;
    if (isSetAside(header, page) || free.has(page) || !isMovable(session, snapshot, page)) continue;
    const slot = supply.next().value;
    if (slot === undefined) return undefined;
    const link = owners.get(page);
    // A new parent is one more page to write, and so is a page that may be zeroed.
    cost += 1 + Number(link.parent !== leaving.at(-1)?.parent) + Number(store.hasDeadline);
    if (free.holderOf(slot) !== free.holderOf(slots.at(-1) ?? slot)) cost += TRUNK_COST;
    leaving.push(link);
    slots.push(slot);
    if (cost >= budget) break;
  }
  // Pages and slots are paired in order, so that neighbours stay neighbours.
  slots.sort((a, b) => b - a);
  const moves = leaving.map((link, index) => ({ ...link, to: slots[index] }));
  const draft = new Draft(snapshot);
  movePages(draft, moves);
  return { snapshot, draft, moves, links: verifyMoves(draft, moves), cursor };
}

/** Whether a plan from an earlier transaction can be carried out in this one. */
export function stillHolds(session: Session, snapshot: Snapshot, plan: MovePlan): boolean {
  const { owners, free } = session;
  const isLinked = ({ page, role, parent }: Move) =>
    owners.prove(snapshot, page) && owners.get(page).role === role && owners.get(page).parent === parent;
  return snapshot.confirms(plan.snapshot) && plan.moves.every((move) => free.has(move.to) && isLinked(move));
}

/** With a pointer map, roots come before all other pages and must stay there. */
function isMovable({ owners }: Session, snapshot: Snapshot, page: number): boolean {
  return owners.prove(snapshot, page) && (snapshot.header.autoVacuum === 'none' || owners.get(page).role !== Role.root);
}
