import { countOf, readTrunk, type Trunk, trunkCapacity, writeFreelistHead, writeTrunk } from '../format/freelist.js';
import type { Draft } from '../storage/draft.js';
import type { Linked, Regrouping } from './free-map.js';
import type { Exchange } from './verify-freelist.js';

/**
 * Takes trunks out of the chain, and puts what is left of their pages at its head, with those released, in rising order.
 * So other connections take low pages and leave the end of the file alone, and a scattered list gets sorted as it is
 * used. Every new trunk has room, which makes it a seal (see `FreeMap`). Released pages are not zeroed.
 *
 * @param retired - The trunks to take out, among them all that hold a page to be taken.
 */
export function regroup(draft: Draft, retired: readonly Linked[], exchange: Exchange): Regrouping {
  const { header } = draft;
  const gone = new Map(retired.map((trunk) => [trunk.page, trunk]));
  const firstKept = (from: number) => {
    let page = from;
    for (let trunk = gone.get(page); trunk; trunk = gone.get(page)) page = trunk.next;
    return page;
  };
  for (const { page, previous } of retired) {
    if (previous !== 0 && !gone.has(previous))
      writeTrunk(draft, { ...readTrunk(draft.base, previous), next: firstKept(page) });
  }

  const pool = poolOf(retired, exchange);
  const count = Math.max(Math.min(2, pool.length), Math.ceil(pool.length / trunkCapacity(header)));
  const taken = new Set(exchange.taken);
  const oldTrunks = [...gone.keys()].filter((page) => !taken.has(page));
  for (const page of oldTrunks) draft.clear(page);
  const fresh: Trunk[] = [];
  let next = firstKept(header.firstTrunk);
  for (let index = count - 1; index >= 0; index--) {
    const group = pool.subarray(...[index, index + 1].map((at) => Math.floor((at * pool.length) / count)));
    // An old trunk has to be written anyway.
    const page = oldTrunks.find((old) => old >= group[0] && old <= group[group.length - 1]) ?? group[0];
    fresh.unshift({ page, leaves: group.filter((leaf) => leaf !== page), next });
    writeTrunk(draft, fresh[0]);
    next = page;
  }
  writeFreelistHead(draft, next, header.freeCount - countOf(retired) + pool.length);
  return { retired, fresh };
}

function poolOf(retired: readonly Trunk[], { taken, released }: Exchange): Uint32Array {
  const pool = new Uint32Array(countOf(retired) + released.length);
  pool.set(released);
  let length = released.length;
  for (const { page, leaves } of retired) {
    pool[length] = page;
    pool.set(leaves, length + 1);
    length += 1 + leaves.length;
  }
  pool.sort();
  const leaving = Uint32Array.from(taken).sort();
  length = 0;
  for (let from = 0, at = 0; from < pool.length; from++) {
    if (at < leaving.length && pool[from] === leaving[at]) at++;
    else pool[length++] = pool[from];
  }
  return pool.subarray(0, length);
}
