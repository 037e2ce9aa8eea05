import { corrupt } from '../errors.js';
import { readTrunk, releasePages } from '../format/freelist.js';
import { checkMappedFree } from '../format/pointer-map.js';
import type { Draft } from '../storage/draft.js';
import type { FreeMap, Linked, Regrouping } from './free-map.js';
import { regroup } from './regroup.js';
import { type Exchange, verifyFreelist } from './verify-freelist.js';

/** Sealing more than the first two trunks lets others take this much of the list while it is read again. */
const SEALED_TRUNKS = 16;
const SEALED_BYTES = 64 * 1024;

// Each of these is the first change to its draft, and verifies itself.

/**
 * Takes pages off the freelist and puts others on. The map must have caught up, and is to be given the result once that
 * is committed. Gives nothing, and changes nothing, if a page is no longer free or the map cannot be relied on.
 */
export function exchangePages(draft: Draft, free: FreeMap, exchange: Exchange): Regrouping | undefined {
  // The mode can change in mid-run. In this one SQLite's commit fills free pages without saving them in the journal, so
  // a page that was released but not written would be lost in a crash.
  if (draft.header.autoVacuum === 'full') return undefined;
  const retired = new Set(free.front());
  for (const page of exchange.taken) {
    const holder = free.holderOf(page);
    if (!holder) return undefined;
    retired.add(holder);
  }
  const touched = new Set([...retired].flatMap((trunk) => [trunk, free.holderOf(trunk.previous) ?? trunk]));
  if (!free.confirms(draft.base, [...touched])) return undefined;
  checkMappedFree(draft.base, exchange.taken);
  const regrouping = regroup(draft, [...retired], exchange);
  verifyFreelist(
    draft,
    [...touched].map(({ page }) => page),
    exchange,
  );
  return regrouping;
}

/** Zeroes pages and puts them on the freelist as SQLite would. It needs no map. */
export function zeroAndRelease(draft: Draft, released: readonly number[]): void {
  const { firstTrunk } = draft.header;
  releasePages(draft, released);
  verifyFreelist(draft, firstTrunk === 0 ? [] : [firstTrunk], { taken: [], released });
}

/** Regroups the first trunks, so that a list which is read after this can be trusted for longer than a transaction. */
export function sealHead(draft: Draft): void {
  const head: Linked[] = [];
  const most = Math.max(2, Math.min(SEALED_TRUNKS, SEALED_BYTES / draft.header.pageSize));
  for (let page = draft.header.firstTrunk; page !== 0 && head.length < most; page = head[head.length - 1].next) {
    if (head.some((trunk) => trunk.page === page)) throw corrupt(`page ${page} is used twice`);
    head.push({ ...readTrunk(draft.base, page), previous: head.at(-1)?.page ?? 0 });
  }
  const exchange = { taken: [], released: [] };
  regroup(draft, head, exchange);
  verifyFreelist(
    draft,
    head.map(({ page }) => page),
    exchange,
  );
}
