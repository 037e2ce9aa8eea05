import type { Draft } from './draft.js';
import { Connection } from './driver.js';
import { hasEmptyLog, syncLog } from './file.js';
import { mostPages } from './pacer.js';
import { isRestartable, type LogState, WalIndex } from './wal-index.js';

/** While a reader blocks checkpoints, each try costs time in step with the log. So the log must grow by this first. */
const BACKLOG_GROWTH = 1 / 8;

/** The file is cut by the checkpoint, and cutting this many pages takes about as long as copying one. */
const CUT_PAGES_PER_FRAME = 4;

/** Each copy costs three syncs. Until another writer is seen, who would stall on a long log, it may be this much longer. */
const LOGS_WHEN_ALONE = 3;

/** SQLite syncs and cuts the file only in a pass that no commit overtakes. Each pass is shorter than the last. */
const PASSES = 3;

/**
 * Copies the write-ahead log into the main file. Before SQLite 3.51.3, a checkpoint loses pages if a commit restarts
 * the log under it. So every checkpoint here runs beside a read transaction of ours: one that uses the log forbids a
 * restart, and one that uses the main file alone forbids copying. docs/architecture.md has the whole argument.
 */
export class Checkpointer {
  /** Set while a copy is due. It settles once the log is on disk, which another thread sees to meanwhile. */
  due: Promise<void> | undefined;
  readonly index: WalIndex;
  private guard: Connection | undefined;
  private pin: Connection | undefined;
  private framesAdded = 0;
  private backlog = 0;

  constructor(
    private readonly path: string,
    private readonly main: Connection,
  ) {
    this.index = new WalIndex(path);
  }

  /** Counts a commit. If another like it would make the log too long, a copy falls due. */
  count(draft: Draft, hasCompany: boolean): void {
    const { pageCount, pageSize } = draft.header;
    const frames = draft.written.size + (pageCount - draft.result().header.pageCount) / CUT_PAGES_PER_FRAME;
    this.framesAdded += frames;
    const most = Math.max(mostPages(pageSize) * (hasCompany ? 1 : LOGS_WHEN_ALONE), this.backlog * BACKLOG_GROWTH);
    if (this.framesAdded + frames <= most) return;
    this.due = syncLog(this.path);
    // A failure is thrown where this is awaited, and is not an unhandled one until then.
    this.due.catch(() => {});
  }

  /** Copies the bulk of the log without keeping writers out. Returns false if a reader or a checkpoint is in the way. */
  copy(): boolean {
    this.due = undefined;
    this.framesAdded = 0;
    this.backlog = 0;
    for (let pass = 0; pass < PASSES; pass++) {
      const before = this.index.read();
      if (before.copied >= before.frames) break;
      const { frames, copied } = this.pinned(() => this.checkpoint('PASSIVE'));
      if (frames >= 0 && copied >= Math.min(frames, before.frames)) continue;
      this.backlog = frames - copied;
      return false;
    }
    return true;
  }

  /**
   * Copies the rest under the write lock, then empties the log unless somebody is reading it. This is the only way in
   * which the log is ever restarted here, as TRUNCATE holds the checkpoint lock. Returns whether all was copied.
   */
  copyAndEmpty(): boolean {
    this.guard ??= new Connection(this.path, 'rw');
    const { guard } = this;
    try {
      guard.run('BEGIN IMMEDIATE');
      if (!isComplete(this.checkpoint('PASSIVE'))) return false;
      // TRUNCATE needs the write lock for itself, and carries on without it if a writer gets there first. A read that
      // starts before that, with all copied, uses the main file alone, and so does not stand in its way.
      this.pinned(() => {
        guard.rollback();
        this.checkpoint('TRUNCATE');
      });
      return true;
    } finally {
      guard.rollback();
    }
  }

  /** The count alone can be read while it changes, and the size alone be that of a log which has been replaced. */
  isEmpty(): boolean {
    return this.index.readIfBuilt()?.frames === 0 && hasEmptyLog(this.path);
  }

  /** Whether a commit made now might restart the log. Only an answer given under the write lock is binding. */
  isRestartable(): boolean {
    return isRestartable(this.index.read());
  }

  private pinned<T>(work: () => T): T {
    this.pin ??= new Connection(this.path, 'rw');
    try {
      this.pin.run('BEGIN; PRAGMA schema_version');
      return work();
    } finally {
      this.pin.rollback();
    }
  }

  private checkpoint(mode: 'PASSIVE' | 'TRUNCATE'): LogState {
    const [, frames, copied] = this.main.pragma(`wal_checkpoint(${mode})`);
    return { frames, copied };
  }
}

/** Both counts are -1 when another connection's checkpoint was in the way. */
function isComplete({ frames, copied }: LogState): boolean {
  return frames >= 0 && frames === copied;
}
