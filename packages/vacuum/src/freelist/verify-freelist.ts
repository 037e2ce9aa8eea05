import { readingChange, verify } from '../errors.js';
import { readTrunk, type Trunk } from '../format/freelist.js';
import type { Draft } from '../storage/draft.js';

/** Pages that leave the freelist, and pages that join it. */
export interface Exchange {
  taken: readonly number[];
  released: readonly number[];
}

/**
 * Reads a draft's freelist from its bytes, as far as it differs. Throws unless it has lost and gained exactly these
 * pages, the rest of the chain hangs where it did, and nothing is written but the file header and free pages.
 *
 * @param touched - The trunks that may have changed or gone.
 */
export function verifyFreelist(draft: Draft, touched: readonly number[], { taken, released }: Exchange): void {
  const after = draft.result();
  const old = new Map(touched.map((page) => [page, readTrunk(draft.base, page)]));
  const owed = new PageSet(draft.header.pageCount);
  for (const trunk of old.values()) owed.flipAll(trunk, false);
  for (const page of released) owed.flip(page, false);
  for (const page of taken) owed.flip(page, true);
  verify(
    [...draft.written.keys()].every((page) => page === 1 || owed.has(page)),
    'a page outside the freelist is written',
  );

  // Touched trunks lie in stretches. Each starts at the header or at a trunk that must have stayed.
  const followers = new Set([draft.header.firstTrunk, ...[...old.values()].map(({ next }) => next)]);
  const starts = [...old.keys()].filter((page) => !followers.has(page)).map((page) => [page, page]);
  for (let [end, page] of [[draft.header.firstTrunk, after.header.firstTrunk], ...starts]) {
    for (let trunk = old.get(end); trunk; trunk = old.get(end)) {
      old.delete(end);
      end = trunk.next;
    }
    while (page !== end) {
      const trunk = readingChange(() => readTrunk(after, page));
      owed.flipAll(trunk, true);
      page = trunk.next;
    }
  }
  const freeCount = draft.header.freeCount + released.length - taken.length;
  verify(owed.size + old.size === 0 && after.header.freeCount === freeCount, 'the freelist has lost a page');
}

class PageSet {
  size = 0;
  private readonly bits: Uint8Array;

  constructor(pageCount: number) {
    this.bits = new Uint8Array((pageCount >>> 3) + 1);
  }

  has(page: number): boolean {
    return (this.bits[page >>> 3] & (1 << (page & 7))) !== 0;
  }

  /** Takes out a page that must be in, or puts in one that must not. */
  flip(page: number, isIn: boolean): void {
    verify(this.has(page) === isIn, 'the freelist holds a page twice, or one that is not free');
    this.bits[page >>> 3] ^= 1 << (page & 7);
    this.size += isIn ? -1 : 1;
  }

  flipAll({ page, leaves }: Trunk, isIn: boolean): void {
    this.flip(page, isIn);
    for (let index = 0; index < leaves.length; index++) this.flip(leaves[index], isIn);
  }
}
