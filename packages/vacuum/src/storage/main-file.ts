import { openSync, readSync } from 'node:fs';
import type { Header } from '../format/header.js';
import type { Draft } from './draft.js';

/**
 * Reads pages straight from the database file, which is several times as fast as through the driver. That is right
 * inside a transaction, for a page of which the log has no newer copy: SQLite would read the same bytes, and its locks
 * keep them as they are. Only our own commits are known, so after another's the log must be seen empty again.
 */
export class MainFile {
  /** Never closed: that would drop every lock that SQLite holds on the file. */
  private descriptor: number | undefined;
  /** The epoch in which the file held every page. */
  private epoch: number | undefined;
  /** The pages that we have written since. */
  private readonly written = new Set<number>();

  constructor(private readonly path: string) {}

  /** To be called inside a transaction that finds no log, or an empty one. */
  noteWhole(epoch: number): void {
    this.epoch = epoch;
    this.written.clear();
  }

  /** To be called before a commit, which may reach the log even if it fails. */
  noteCommit({ header, written }: Draft): void {
    // In this mode SQLite's commit moves pages of its own choice.
    if (header.autoVacuum === 'full') this.epoch = undefined;
    for (const page of written.keys()) this.written.add(page);
  }

  /** Adds to `into` those of the pages that can be read this way, for a transaction that is open in `epoch`. */
  read(pages: readonly number[], { pageSize, lockPage }: Header, epoch: number, into: Map<number, Buffer>): void {
    if (epoch !== this.epoch) return;
    this.descriptor ??= openSync(this.path, 'r');
    // An outdated pointer can lead to the lock-byte page, which Windows lets nobody read while it is locked.
    const sorted = Uint32Array.from(pages.filter((page) => page !== lockPage && !this.written.has(page))).sort();
    const bytes = Buffer.allocUnsafe(sorted.length * pageSize);
    for (let from = 0, to = 1; from < sorted.length; from = to++) {
      while (sorted[to] === sorted[to - 1] + 1) to++;
      const length = (to - from) * pageSize;
      // What a file that ends early holds is for SQLite to say.
      if (readSync(this.descriptor, bytes, from * pageSize, length, (sorted[from] - 1) * pageSize) < length) return;
      for (let at = from; at < to; at++) into.set(sorted[at], bytes.subarray(at * pageSize, (at + 1) * pageSize));
    }
  }
}
