import type { Catalog } from '../catalog/catalog.js';
import { corrupt } from '../errors.js';
import { MAX_DEPTH } from '../format/btree-layout.js';
import { isOverflow, type Link, pointersOn, Role } from '../format/links.js';
import type { Snapshot } from '../storage/snapshot.js';

/** The epoch of a link that is only a hint. */
export const UNPROVEN = 0;

const LONGEST_PROOF_BYTES = 16 * 1024 * 1024;

/**
 * Which page points to each page, which SQLite records only under `auto_vacuum`. An entry is fact in the epoch in which
 * it was proven. Once another connection has written it is a hint, until `prove` has followed it down from its root.
 */
export class OwnerMap {
  private roles = new Uint8Array(0);
  private parents = new Uint32Array(0);
  private epochs = new Uint32Array(0);

  constructor(private readonly catalog: Catalog) {}

  /** The last known link to a page. Its role is 0 if there is none. */
  get(page: number): Link {
    return { page, role: this.roles[page] ?? 0, parent: this.parents[page] ?? 0 };
  }

  /** Whether a page was in a tree when last seen. */
  seemsUsed(page: number): boolean {
    return this.roles[page] > 0 && this.roles[page] !== Role.free;
  }

  isProven({ epoch }: Snapshot, page: number): boolean {
    return this.epochs[page] === epoch;
  }

  set({ page, role, parent }: Link, epoch: number): void {
    if (page >= this.roles.length) this.reserve(Math.ceil(page * 1.1));
    this.roles[page] = role;
    this.parents[page] = parent;
    this.epochs[page] = epoch;
  }

  reserve(pageCount: number): void {
    if (pageCount < this.roles.length) return;
    this.roles = extended(this.roles, new Uint8Array(pageCount + 1));
    this.parents = extended(this.parents, new Uint32Array(pageCount + 1));
    this.epochs = extended(this.epochs, new Uint32Array(pageCount + 1));
  }

  /**
   * Whether, in this snapshot, the page is in a tree and is linked there as `get` says. A page too far along an
   * overflow chain to be followed in one short transaction counts as not proven.
   */
  prove(snapshot: Snapshot, page: number): boolean {
    const path: number[] = [];
    if (this.climb(snapshot, page, path) && this.descend(snapshot, path.toReversed())) return true;
    // Otherwise each page of a long chain would climb it again.
    for (const step of path.slice(0, -MAX_DEPTH)) if (!this.isProven(snapshot, step)) this.roles[step] = 0;
    return false;
  }

  /** Throws if any of these pages, which the freelist holds, can be shown to be in a tree. */
  checkUnused(snapshot: Snapshot, pages: readonly number[] | Uint32Array): void {
    for (let index = 0; index < pages.length; index++) {
      const page = pages[index];
      if (this.seemsUsed(page) && this.prove(snapshot, page)) throw corrupt(`page ${page} is used twice`);
    }
  }

  /** The root above a page, going by hints alone, or 0. */
  likelyRoot(page: number, known: Map<number, number>): number {
    const path = new Set<number>();
    let step = page;
    while (this.seemsUsed(step) && this.roles[step] !== Role.root && !known.has(step) && !path.has(step)) {
      path.add(step);
      step = this.parents[step];
    }
    const root = known.get(step) ?? (this.roles[step] === Role.root ? step : 0);
    for (const passed of path) if (isOverflow(this.roles[passed])) known.set(passed, root);
    return root;
  }

  /** Follows hints upwards, listing the pages passed. Returns whether they lead to a proven page or a root. */
  private climb(snapshot: Snapshot, page: number, path: number[]): boolean {
    const longest = LONGEST_PROOF_BYTES / snapshot.header.pageSize + MAX_DEPTH;
    for (let step = page; this.seemsUsed(step) && path.length <= longest; step = this.parents[step]) {
      if (this.roles[step] === Role.root && this.catalog.treeAt(snapshot, step)) this.epochs[step] = snapshot.epoch;
      if (this.isProven(snapshot, step)) return true;
      path.push(step);
    }
    return false;
  }

  private descend(snapshot: Snapshot, path: readonly number[]): boolean {
    snapshot.prefetch(path.map((step) => this.parents[step]));
    for (const step of path) {
      this.proveChildren(snapshot, this.parents[step]);
      if (this.isProven(snapshot, step)) continue;
      // A hint that has been refuted would only be followed again.
      this.roles[step] = 0;
      return false;
    }
    return true;
  }

  private proveChildren(snapshot: Snapshot, parent: number): void {
    for (const { page, role } of pointersOn(snapshot, parent, this.roles[parent])) {
      if (this.parents[page] === parent && this.roles[page] === role) this.epochs[page] = snapshot.epoch;
    }
  }
}

function extended<T extends Uint8Array | Uint32Array>(from: T, to: T): T {
  to.set(from);
  return to;
}
