import { statSync } from 'node:fs';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { busy, cannotShrink, failedVerification, isBusy, readOnly } from '../errors.js';
import { WAL_VERSION } from '../format/header.js';
import type { VacuumStopReason } from '../types.js';
import { Checkpointer } from './checkpointer.js';
import { Draft } from './draft.js';
import { Connection } from './driver.js';
import { type DatabaseFile, inspectFile } from './file.js';
import { loadDriver } from './load-driver.js';
import { Pacer } from './pacer.js';
import { Snapshot } from './snapshot.js';
import { resumed } from './suspension.js';

/** How long to keep trying for a lock. After one failure there is a single try each time, until one succeeds. */
const PATIENCE_MS = 2000;

/** How long SQLite itself waits in one try. In a rollback-journal database, new readers are kept out meanwhile. */
const TRY_MS = 3;

/** How often to look whether a reader has let go of a full log. */
const LOG_POLL_MS = 25;

const FRAME_HEADER_BYTES = 24;

/** What a transaction returns when other connections kept it from running. */
export const BUSY = Symbol('busy');

type Access = 'read' | 'write';

export interface StoreOptions {
  writing: boolean;
  shrink?: boolean;
  maxLockMs: number;
  maxLogBytes?: number;
  lockShare?: number;
  /** Stops the work before the next transaction, by throwing its reason. */
  signal: AbortSignal;
}

/** A database, reached only through short transactions with gaps between them. */
export class Store {
  readonly file: DatabaseFile;
  readonly pacer: Pacer;
  private epoch: number | undefined;
  /** The schema that SQLite had loaded before its cache was last emptied. */
  private loadedCookie: number | undefined;
  private readonly connection: Connection;
  private readonly checkpointer: Checkpointer;
  private readonly patient = { read: true, write: true };
  private hasLog = false;
  private pageSize = 0;
  private hasWritten = false;
  private lastWriteMs = 0;
  private reason: VacuumStopReason | null = null;
  private deadline = Infinity;

  private constructor(
    path: string,
    private readonly options: StoreOptions,
  ) {
    const file = inspectFile(path);
    this.file = file;
    // A log made by a user who may not write the database would stay behind, and lock its owner out.
    if (!file.writable && (options.writing || file.needsNewLog)) throw readOnly();
    if (options.writing && options.shrink && !loadDriver().canInsert) throw cannotShrink();
    // On closing, the last read-write connection checkpoints the log, while a read-only one leaves empty files behind.
    this.connection = new Connection(file.path, options.writing || (file.writable && !file.hasLog) ? 'rw' : 'ro');
    this.connection.run(`PRAGMA busy_timeout = ${TRY_MS}`);
    this.checkpointer = new Checkpointer(file.path, this.connection);
    this.pacer = new Pacer(options.maxLockMs, options.lockShare, options.maxLogBytes);
  }

  /** Opens a database, or gives `null` for an empty file, which SQLite takes as a database with nothing in it. */
  static async open(path: string, options: StoreOptions): Promise<Store | null> {
    const store = new Store(path, options);
    const pageCount = await store.persist('read', () => {
      store.connection.configure();
      return store.connection.pragma('page_count')[0];
    });
    if (required(pageCount) === 0) return null;
    const { writeVersion } = required(await store.read(({ header }) => header));
    if (options.writing && writeVersion > WAL_VERSION) throw readOnly();
    // With a log this cannot corrupt, and a power cut can undo only our own last commits. The mode cannot change
    // from WAL while this connection is open.
    if (store.hasLog) store.connection.run('PRAGMA synchronous = NORMAL');
    return store;
  }

  /** Why nothing more is written. From then on `write` gives `BUSY` at once. */
  get stoppedBy(): VacuumStopReason | null {
    // However short the time, one commit is tried, so that runs add up.
    const isLate = (this.hasWritten || !this.patient.write) && performance.now() >= this.deadline;
    return this.reason ?? (isLate ? 'maxTimeMs' : null);
  }

  stop(reason: VacuumStopReason): void {
    this.reason ??= reason;
  }

  stopAfter(ms: number): void {
    this.deadline = performance.now() + ms;
  }

  get hasDeadline(): boolean {
    return this.deadline < Infinity;
  }

  /** Runs `work` in a read transaction. */
  read<T>(work: (snapshot: Snapshot) => T): Promise<T | typeof BUSY> {
    return this.persist('read', () => this.transact('read', work));
  }

  /** Runs `work` under the write lock, and commits what it has put in the draft. */
  async write<T>(work: (draft: Draft, snapshot: Snapshot) => T): Promise<T | typeof BUSY> {
    if (this.stoppedBy) return BUSY;
    const hasLock = this.hasLog && (await this.tendLog());
    const isNext = hasLock && this.pacer.hasRoomFor(this.lastWriteMs);
    const result = await this.persist('write', () => (this.stoppedBy ? BUSY : this.transactWrite(work)), isNext);
    this.connection.emptyCache();
    return result;
  }

  /** Moves every commit into the main file. Returns false if other connections prevent that. */
  async checkpoint(): Promise<boolean> {
    let isBulkCopied = false;
    const result = await this.persist('write', () => {
      this.transact('read', () => {});
      if (!this.hasLog) return;
      if (!isBulkCopied) {
        // A log that a writer would keep us from emptying is left uncopied, so that no commit restarts it.
        this.transact('write', () => {});
        isBulkCopied = this.checkpointer.copy();
      }
      if (!isBulkCopied || !this.checkpointer.copyAndEmpty()) throw busy();
    });
    return result !== BUSY;
  }

  /** Empties the log. It waits for others only to cut the file, or to take away a log that a commit would restart. */
  async finish(): Promise<void> {
    const { writing, shrink } = this.options;
    if (!this.hasLog || !writing) return;
    const bytes = await this.read(({ header }) => header.pageCount * header.pageSize);
    const isUncut = () => bytes !== BUSY && statSync(this.file.path).size > bytes;
    if (!this.hasWritten && !(shrink && isUncut())) return;
    await this.emptyLogUntil(() => {
      const isEmpty = this.checkpointer.index.read().frames === 0;
      return isEmpty || this.reason !== null || !(this.checkpointer.isRestartable() || isUncut());
    });
  }

  /** Empties the log if that is due, and stops the run if it stays full. Returns whether it has just held the lock. */
  private async tendLog(): Promise<boolean> {
    const hasRoom = () => {
      const { frames } = this.checkpointer.index.read();
      const bytes = (frames + this.pacer.budget(this.pageSize)) * (this.pageSize + FRAME_HEADER_BYTES);
      return frames === 0 || bytes <= (this.options.maxLogBytes ?? Infinity);
    };
    if (hasRoom()) return this.checkpointer.due !== undefined && this.emptyLog();
    if (!(await this.emptyLogUntil(hasRoom)) && !this.stoppedBy) this.stop('maxLogBytes');
    return false;
  }

  private async emptyLogUntil(isDone: () => boolean): Promise<boolean> {
    const deadline = performance.now() + PATIENCE_MS;
    for (;;) {
      await this.emptyLog();
      if (isDone()) return true;
      if (performance.now() >= deadline || this.stoppedBy) return false;
      await setTimeout(LOG_POLL_MS);
    }
  }

  /** Returns whether it has just held the lock. */
  private async emptyLog(): Promise<boolean> {
    await this.checkpointer.due;
    await this.awaitTurn('write');
    if (this.attempt('read', () => this.checkpointer.copy()) !== true) return false;
    return (await this.persist('write', () => this.checkpointer.copyAndEmpty(), true)) !== BUSY;
  }

  /** Tries until the patience runs out. With `isNext` the first try comes at once. */
  private async persist<T>(kind: Access, work: () => T, isNext = false): Promise<T | typeof BUSY> {
    if (!isNext) await this.awaitTurn(kind);
    const deadline = performance.now() + (this.patient[kind] ? PATIENCE_MS : 0);
    for (;;) {
      const result = this.attempt(kind, work);
      if (result !== BUSY || performance.now() >= deadline || (kind === 'write' && this.stoppedBy)) {
        this.patient[kind] = result !== BUSY;
        return result;
      }
      if (kind === 'read') await setTimeout(1);
      await this.awaitTurn(kind);
    }
  }

  private async awaitTurn(kind: Access): Promise<void> {
    const { signal } = this.options;
    // With a rollback journal a read blocks commits too, so it must not fill a gap that some writer may need.
    const needsGap = kind === 'write' || (this.pacer.hasCompany && !this.hasLog);
    await (needsGap ? this.pacer.awaitTurn(() => signal.aborted || this.stoppedBy !== null) : setImmediate());
    await resumed();
    signal.throwIfAborted();
  }

  private attempt<T>(kind: Access, work: () => T): T | typeof BUSY {
    // Before a read too: SQLite would take the journal of a writer whose lock it cannot see for a crashed one's.
    this.file.assertSafe();
    const start = performance.now();
    try {
      return work();
    } catch (error) {
      if (isBusy(error)) return BUSY;
      throw error;
    } finally {
      if (kind === 'write') this.pacer.released(performance.now() - start);
    }
  }

  private transactWrite<T>(work: (draft: Draft, snapshot: Snapshot) => T, mayEmpty = true): T | typeof BUSY {
    const start = performance.now();
    const result = this.transact('write', (snapshot) => {
      // A commit would restart this log without the checkpoint lock, which can make another's checkpoint lose pages.
      if (this.hasLog && this.checkpointer.isRestartable()) return BUSY;
      const draft = new Draft(snapshot);
      const result = work(draft, snapshot);
      if (draft.written.size > 0) this.commit(draft);
      this.lastWriteMs = performance.now() - start;
      this.pacer.measured(draft.cost * snapshot.header.pageSize, this.lastWriteMs);
      return result;
    });
    if (result !== BUSY || !mayEmpty) return result;
    this.checkpointer.copyAndEmpty();
    return this.transactWrite(work, false);
  }

  private transact<T>(kind: Access, work: (snapshot: Snapshot) => T): T {
    try {
      const snapshot = this.begin(kind);
      this.hasLog = this.connection.hasLog();
      this.pageSize = snapshot.header.pageSize;
      this.pacer.hasCompany ||= snapshot.epoch !== (this.epoch ?? snapshot.epoch);
      this.epoch = snapshot.epoch;
      return work(snapshot);
    } finally {
      this.connection.rollback();
    }
  }

  /**
   * To load the schema, SQLite parses the pages of `sqlite_schema` and `sqlite_stat*`. Under `auto_vacuum = FULL` its
   * commit would trust that parse of a page that has been rewritten. Page 1 leaves the cache only between transactions.
   */
  private begin(kind: Access): Snapshot {
    this.connection.run(kind === 'write' ? 'BEGIN EXCLUSIVE' : 'BEGIN');
    const snapshot = new Snapshot(this.connection);
    if (kind === 'read' || snapshot.header.schemaCookie === this.loadedCookie) return snapshot;
    this.loadedCookie = snapshot.header.schemaCookie;
    this.connection.rollback();
    this.connection.emptyCache();
    return this.begin(kind);
  }

  private commit(draft: Draft): void {
    // Page 1 goes last: once its schema cookie has changed, the next statement reads the schema from the new pages.
    const pages = [...draft.written].sort(([a], [b]) => b - a);
    this.connection.write(pages);
    const filled = pages.map(([page]) => page).filter((page) => !draft.isCleared(page));
    for (const [index, stored] of this.connection.read(filled).entries()) {
      if (!stored.equals(draft.read(filled[index])))
        throw failedVerification(`page ${filled[index]} reads back changed`);
    }
    const { pageCount } = draft.result().header;
    if (pageCount < draft.header.pageCount) this.connection.truncate(pageCount);
    this.file.assertSafe();
    this.connection.run('COMMIT');
    this.hasWritten = true;
    if (this.hasLog) this.checkpointer.count(draft, this.pacer.hasCompany);
  }
}

/** For work that cannot be skipped. */
export function required<T>(result: T | typeof BUSY): T {
  if (result === BUSY) throw busy();
  return result;
}
