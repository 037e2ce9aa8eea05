import { corrupt } from '../errors.js';
import { countOf, hasRoom, isStored, readTrunk, type Trunk } from '../format/freelist.js';
import type { Pages } from '../format/pages.js';

/** A step reads no more of the freelist's head than this. */
const MOST_HEAD_TRUNKS = 64;
const MOST_HEAD_BYTES = 256 * 1024;

/** A trunk with its place in the chain. The first has 0 before it. */
export interface Linked extends Trunk {
  previous: number;
}

interface Known extends Linked {
  lowest: number;
}

/** A committed change: trunks that left the chain, and those that now start it. */
export interface Regrouping {
  retired: readonly Linked[];
  fresh: readonly Trunk[];
}

/**
 * The freelist in memory, so that a step need read only the trunks that it changes.
 *
 * SQLite uses the list as a stack, and starts a new trunk only in front of a full one. So a trunk that has room and is
 * not first is a seal: no SQLite has been down to it since a vacuum put another in front. After others have written,
 * the chain is read from its head to the first known seal, and what lies behind that is as it was. `auto_vacuum` and
 * another vacuum can take pages from that part, but never add any, so the header's count gives them away. A vacuum also
 * overwrites each trunk that it takes out, which `confirms` finds.
 */
export class FreeMap {
  private readonly trunks = new Map<number, Known>();
  /** For each free page, the trunk that lists it or that it is. */
  private holders = new Uint32Array(0);
  private first = 0;
  private count = 0;
  /** The epoch in which all this was true. */
  private epoch: number | undefined;

  has(page: number): boolean {
    return this.holders[page] > 0;
  }

  holderOf(page: number): Linked | undefined {
    return this.trunks.get(this.holders[page]);
  }

  /** The first two trunks, and the one with the lowest page. */
  front(): Linked[] {
    const first = this.trunks.get(this.first);
    if (!first) return [];
    let lowest = first;
    for (const trunk of this.trunks.values()) if (trunk.lowest < lowest.lowest) lowest = trunk;
    return [first, this.trunks.get(first.next) ?? first, lowest];
  }

  /** Free pages up to `highest`, a trunk at a time. The head comes last, as others take from it. */
  *slots(pages: Pages, highest: number, mostTrunks = Infinity): Generator<number, undefined> {
    let count = 0;
    for (const trunk of this.trunks.values()) {
      if (trunk.lowest > highest) continue;
      if (count++ === mostTrunks || !this.confirms(pages, [trunk])) return;
      yield* Uint32Array.of(trunk.page, ...trunk.leaves)
        .filter((page) => page <= highest)
        .sort();
    }
  }

  /** Starts again from a whole chain. Without an epoch it counts only once `catchUp` has found a seal in it. */
  load(chain: readonly Trunk[], epoch?: number): void {
    this.trunks.clear();
    this.holders = new Uint32Array(0);
    [this.first, this.count, this.epoch] = [0, 0, undefined];
    this.push(chain);
    this.epoch = epoch;
  }

  /** Takes in what others have done to the list. Returns false if that would mean reading too much of it. */
  catchUp(pages: Pages, epoch: number): boolean {
    const { firstTrunk, freeCount, pageSize } = pages.header;
    if (epoch === this.epoch && firstTrunk === this.first && freeCount === this.count) return true;
    const fresh: Trunk[] = [];
    let left = freeCount;
    let page = firstTrunk;
    while (page !== 0) {
      if (fresh.length >= Math.min(MOST_HEAD_TRUNKS, MOST_HEAD_BYTES / pageSize)) return false;
      const trunk = readTrunk(pages, page);
      const known = this.trunks.get(page);
      const isSeal = fresh.length > 0 && known && hasRoom(pages.header, trunk) && isStored(pages, known);
      if (isSeal && left === this.count - countOf(this.before(page))) break;
      fresh.push(trunk);
      left -= countOf([trunk]);
      page = trunk.next;
    }
    if (page === 0 && left !== 0) throw corrupt(`the freelist does not hold the ${freeCount} pages it should`);
    this.apply({ retired: this.before(page), fresh });
    this.epoch = epoch;
    return true;
  }

  /** Whether these trunks are in the file as they are here. If not, all is forgotten. */
  confirms(pages: Pages, trunks: readonly Linked[]): boolean {
    pages.prefetch(trunks.map(({ page }) => page));
    if (trunks.every((trunk) => isStored(pages, trunk))) return true;
    this.load([]);
    return false;
  }

  apply({ retired, fresh }: Regrouping): void {
    for (const trunk of retired) {
      const [previous, next] = [this.trunks.get(trunk.previous), this.trunks.get(trunk.next)];
      if (previous) previous.next = trunk.next;
      else this.first = trunk.next;
      if (next) next.previous = trunk.previous;
      this.forget(trunk);
    }
    this.push(fresh);
  }

  private before(end: number): Linked[] {
    const passed: Linked[] = [];
    for (let trunk = this.trunks.get(this.first); trunk && trunk.page !== end; trunk = this.trunks.get(trunk.next)) {
      passed.push(trunk);
    }
    return passed;
  }

  private push(chain: readonly Trunk[]): void {
    for (const { page, leaves } of chain.toReversed()) {
      let lowest = page;
      this.hold(page, page);
      for (let index = 0; index < leaves.length; index++) {
        this.hold(leaves[index], page);
        if (leaves[index] < lowest) lowest = leaves[index];
      }
      const next = this.trunks.get(this.first);
      if (next) next.previous = page;
      this.trunks.set(page, { page, leaves, next: this.first, previous: 0, lowest });
      this.first = page;
      this.count += 1 + leaves.length;
    }
  }

  private hold(page: number, trunk: number): void {
    if (page >= this.holders.length) {
      const holders = new Uint32Array(Math.ceil(page * 1.5) + 1);
      holders.set(this.holders);
      this.holders = holders;
    }
    if (this.holders[page] > 0) throw corrupt(`page ${page} is used twice`);
    this.holders[page] = trunk;
  }

  private forget({ page, leaves }: Trunk): void {
    this.holders[page] = 0;
    for (let index = 0; index < leaves.length; index++) this.holders[leaves[index]] = 0;
    this.trunks.delete(page);
    this.count -= 1 + leaves.length;
  }
}
