import { corrupt, isBadFile } from '../errors.js';
import { countOf, isStored, readTrunk, type Trunk } from '../format/freelist.js';
import { checkMappedFree } from '../format/pointer-map.js';
import type { Snapshot } from '../storage/snapshot.js';
import { BUSY } from '../storage/turns.js';
import type { Session } from './session.js';
import { LONGEST_READ_MS } from './walk.js';

/** How many times others may spoil a reading in slices, before the list is read in one transaction. */
const SLICED_TRIES = 2;

/** The freelist, as far as it has been read. */
interface Reading {
  chain: Trunk[];
  next: number;
  /** How many pages should be still to come. */
  left: number;
  epoch: number;
}

/** Checks the whole freelist and loads the session's map of it. Returns false if the database stayed locked. */
export async function readFreelist(session: Session): Promise<boolean> {
  const { store, free } = session;
  let reading: Reading | undefined;
  for (let tries = 0; ; ) {
    const state = await store.read((snapshot) => {
      const { firstTrunk, freeCount, pageCount } = snapshot.header;
      reading ??= { chain: [], next: firstTrunk, left: Math.min(freeCount, pageCount), epoch: snapshot.epoch };
      const isExact = reading.epoch === snapshot.epoch;
      const last = reading.chain.at(-1);
      if (last && !isExact && !isStored(snapshot, last)) return 'spoilt';
      try {
        const ms = tries < SLICED_TRIES ? Math.min(store.pacer.maxLockMs, LONGEST_READ_MS) : Infinity;
        if (!readSlice(session, snapshot, reading, performance.now() + ms)) return 'unfinished';
        free.load(reading.chain, isExact ? snapshot.epoch : undefined);
        return 'done';
      } catch (error) {
        if (isExact || !isBadFile(error)) throw error;
        return 'spoilt';
      }
    });
    if (state === BUSY || state === 'done') return state === 'done';
    if (state === 'spoilt') [reading, tries] = [undefined, tries + 1];
  }
}

/** Returns whether the list has ended. */
function readSlice({ owners }: Session, snapshot: Snapshot, reading: Reading, deadline: number): boolean {
  const { header } = snapshot;
  while (reading.next !== 0 && reading.left > 0) {
    const trunk = readTrunk(snapshot, reading.next);
    owners.checkUnused(snapshot, [trunk.page]);
    owners.checkUnused(snapshot, trunk.leaves);
    checkMappedFree(snapshot, [trunk.page]);
    checkMappedFree(snapshot, trunk.leaves);
    reading.chain.push(trunk);
    reading.next = trunk.next;
    reading.left -= countOf([trunk]);
    if (performance.now() >= deadline) return false;
  }
  if (reading.next !== 0 || reading.left !== 0 || header.freeCount >= header.pageCount) {
    throw corrupt(`the freelist does not hold the ${header.freeCount} pages it should`);
  }
  return true;
}
