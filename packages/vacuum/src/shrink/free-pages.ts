import { groupIntoTrunks, readFreelist, type Trunk, writeFreelistHead, writeTrunk } from '../format/freelist.js';
import type { Draft } from '../storage/draft.js';

/** The whole freelist, open to change. Pages are handed out from its head, as SQLite does, and returned at its end. */
export class FreePages {
  private trunks: Trunk[];
  /** Each trunk as the file has it, with the trunk that follows it there. */
  private readonly stored: Map<Trunk, number>;

  /** @param likelyTrunks - Where the trunks were last time, so that the chain can be read in one go. */
  constructor(
    private readonly draft: Draft,
    likelyTrunks: readonly number[],
  ) {
    draft.prefetch(likelyTrunks);
    this.trunks = readFreelist(draft.base);
    this.stored = new Map(this.trunks.map((trunk, index) => [trunk, this.nextOf(index)]));
  }

  get trunkPages(): number[] {
    return this.trunks.map(({ page }) => page);
  }

  /** The first `most` free pages that lie between `low` and `high`, both included. */
  find(low: number, high: number, most = Infinity): number[] {
    const found: number[] = [];
    for (const { page, leaves } of this.trunks) {
      if (found.length >= most) break;
      for (let index = 0; index < leaves.length; index++) {
        if (leaves[index] >= low && leaves[index] <= high) found.push(leaves[index]);
      }
      if (page >= low && page <= high) found.push(page);
    }
    return found.slice(0, most);
  }

  /** Puts the lowest pages first, so that other connections leave the end of the file alone. */
  sort(): void {
    const flags = new Uint8Array(this.draft.header.pageCount + 1);
    for (const { page, leaves } of this.trunks) {
      flags[page] = 1;
      for (let index = 0; index < leaves.length; index++) flags[leaves[index]] = 1;
    }
    const sorted = new Uint32Array(this.draft.header.freeCount);
    for (let page = 0, count = 0; page < flags.length; page++) if (flags[page]) sorted[count++] = page;
    for (const { page } of this.trunks) this.draft.clear(page);
    this.trunks = groupIntoTrunks(this.draft.header, sorted);
  }

  remove(pages: readonly number[]): void {
    const flags = new PageFlags(pages);
    this.trunks = this.trunks.flatMap((trunk) => {
      if (!flags.has(trunk.page) && !flags.hasAny(trunk.leaves)) return [trunk];
      const leaves = trunk.leaves.filter((page) => !flags.has(page));
      if (!flags.has(trunk.page)) return [{ page: trunk.page, leaves }];
      return leaves.length === 0 ? [] : [{ page: leaves[leaves.length - 1], leaves: leaves.subarray(0, -1) }];
    });
  }

  /** Zeroes pages and adds them at the end. */
  append(pages: readonly number[]): void {
    for (const page of pages) this.draft.clear(page);
    this.trunks.push(...groupIntoTrunks(this.draft.header, Uint32Array.from(pages)));
  }

  /** Writes the trunks that have changed. */
  save(): void {
    let count = 0;
    for (const [index, trunk] of this.trunks.entries()) {
      if (this.stored.get(trunk) !== this.nextOf(index)) writeTrunk(this.draft, trunk, this.nextOf(index));
      count += 1 + trunk.leaves.length;
    }
    writeFreelistHead(this.draft, this.nextOf(-1), count);
  }

  private nextOf(index: number): number {
    return this.trunks[index + 1]?.page ?? 0;
  }
}

const FILTER_MASK = 0xffff;

/** A set of pages that is asked about every free page in the file, and so says "no" without hashing. */
class PageFlags {
  private readonly filter = new Uint8Array(FILTER_MASK + 1);
  private readonly pages: Set<number>;

  constructor(pages: readonly number[]) {
    this.pages = new Set(pages);
    for (const page of pages) this.filter[page & FILTER_MASK] = 1;
  }

  has(page: number): boolean {
    return this.filter[page & FILTER_MASK] === 1 && this.pages.has(page);
  }

  hasAny(pages: Uint32Array): boolean {
    for (let index = 0; index < pages.length; index++) if (this.has(pages[index])) return true;
    return false;
  }
}
