import { statSync } from 'node:fs';
import { busy, cannotShrink, failedVerification, readOnly } from '../errors.js';
import { WAL_VERSION } from '../format/header.js';
import { Checkpointer } from './checkpointer.js';
import { Draft } from './draft.js';
import { Connection } from './driver.js';
import { type DatabaseFile, inspectFile } from './file.js';
import { loadDriver } from './load-driver.js';
import { LogUpkeep } from './log-upkeep.js';
import { MainFile } from './main-file.js';
import { Pacer } from './pacer.js';
import { Snapshot } from './snapshot.js';
import { type Access, BUSY, required, Turns } from './turns.js';

/** How long SQLite itself waits in one try. In a rollback-journal database, new readers are kept out meanwhile. */
const TRY_MS = 3;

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
export class Store extends Turns {
  private epoch: number | undefined;
  /** The schema that SQLite had loaded before its cache was last emptied. */
  private loadedCookie: number | undefined;
  private readonly mode: 'ro' | 'rw';
  private readonly connection: Connection;
  private readonly checkpointer: Checkpointer;
  private readonly log: LogUpkeep;
  private readonly mainFile: MainFile;
  private pageSize = 0;
  private lastWriteMs = 0;

  private constructor(
    file: DatabaseFile,
    private readonly options: StoreOptions,
  ) {
    super(file, new Pacer(options.maxLockMs, options.lockShare, options.maxLogBytes), options.signal);
    // A log made by a user who may not write the database would stay behind, and lock its owner out.
    if (!file.writable && (options.writing || file.needsNewLog)) throw readOnly();
    if (options.writing && options.shrink && !loadDriver().canInsert) throw cannotShrink();
    // On closing, the last read-write connection checkpoints the log, while a read-only one leaves empty files behind.
    this.mode = options.writing || (file.writable && !file.hasLog) ? 'rw' : 'ro';
    this.connection = new Connection(file.path, this.mode);
    this.connection.run(`PRAGMA busy_timeout = ${TRY_MS}`);
    this.checkpointer = new Checkpointer(file.path, this.connection);
    this.log = new LogUpkeep(this.checkpointer, this, options.maxLogBytes);
    this.mainFile = new MainFile(file.path);
  }

  /** Opens a database, or gives `null` for an empty file, which SQLite takes as a database with nothing in it. */
  static async open(path: string, options: StoreOptions): Promise<Store | null> {
    const store = new Store(inspectFile(path), options);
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

  /** Runs `work` in a read transaction. */
  read<T>(work: (snapshot: Snapshot) => T): Promise<T | typeof BUSY> {
    return this.persist('read', () => this.transact('read', work));
  }

  /** Runs `work` under the write lock, and commits what it has put in the draft. Gives `BUSY` once stopped. */
  async write<T>(work: (draft: Draft, snapshot: Snapshot) => T): Promise<T | typeof BUSY> {
    if (this.stoppedBy) return BUSY;
    const hasLock = this.hasLog && (await this.log.tend(this.pageSize));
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
    await this.log.emptyUntil(() => {
      const isEmpty = this.checkpointer.index.read().frames === 0;
      return isEmpty || this.reason !== null || !(this.checkpointer.isRestartable() || isUncut());
    });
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
      // A read-only connection can do without the `-shm` file.
      if (!this.hasLog || (this.mode === 'rw' && this.checkpointer.isEmpty())) this.mainFile.noteWhole(this.epoch);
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
    const snapshot = new Snapshot(this.connection, this.mainFile);
    if (kind === 'read' || snapshot.header.schemaCookie === this.loadedCookie) return snapshot;
    this.loadedCookie = snapshot.header.schemaCookie;
    this.connection.rollback();
    this.connection.emptyCache();
    return this.begin(kind);
  }

  private commit(draft: Draft): void {
    // Page 1 goes last: once its schema cookie has changed, the next statement reads the schema from the new pages.
    const pages = [...draft.written].sort(([a], [b]) => b - a);
    this.mainFile.noteCommit(draft);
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
