import type { Draft } from './draft.js';
import { Connection } from './driver.js';
import { syncLog } from './file.js';
import { mostPages } from './pacer.js';

/** While a reader blocks checkpoints, each try costs time in step with the log. So the log must grow by this first. */
const BACKLOG_GROWTH = 1 / 8;

/** The file is cut by the checkpoint, and cutting this many pages takes about as long as copying one. */
const CUT_PAGES_PER_FRAME = 4;

/** Frames in the write-ahead log, and how many of them are in the main file. */
interface LogState {
  frames: number;
  copied: number;
}

/**
 * Copies the write-ahead log into the main file. In the driver's SQLite, a checkpoint can lose data if a writer resets
 * the log under it. So a second connection holds the write lock for as long as anything can be copied.
 */
export class Checkpointer {
  /** Set while a copy is due. It settles once the log is on disk, which spares the copy that wait under the lock. */
  due: Promise<void> | undefined;
  private guard: Connection | undefined;
  private pin: Connection | undefined;
  private framesAdded = 0;
  private backlog = 0;

  constructor(
    private readonly path: string,
    private readonly main: Connection,
  ) {}

  /** Counts a commit. If another like it would make the log too long, a copy falls due. */
  count(draft: Draft): void {
    const { pageCount, pageSize } = draft.header;
    const frames = draft.written.size + (pageCount - draft.result().header.pageCount) / CUT_PAGES_PER_FRAME;
    this.framesAdded += frames;
    const most = Math.max(mostPages(pageSize), this.backlog * BACKLOG_GROWTH);
    if (this.framesAdded + frames <= most) return;
    this.due = syncLog(this.path);
    // A failure is thrown where this is awaited, and is not an unhandled one until then.
    this.due.catch(() => {});
  }

  /** Copies what no reader still needs. Throws if the write lock is taken. */
  copy(): void {
    const { frames, copied } = this.guarded(() => this.checkpoint('PASSIVE'));
    this.due = undefined;
    this.framesAdded = 0;
    this.backlog = frames - copied;
  }

  /** Copies the log, then empties it if nobody is using it. Returns whether all of it was copied. */
  copyAndEmpty(): boolean {
    this.pin ??= new Connection(this.path, 'rw');
    const { pin } = this;
    try {
      const complete = this.guarded(() => {
        if (!isComplete(this.checkpoint('PASSIVE'))) return false;
        // TRUNCATE needs the write lock for itself, and carries on without it if a writer gets there first. But a
        // reader that starts now reads the main file alone, and while it does SQLite lets no checkpoint copy anything.
        pin.run('BEGIN; PRAGMA schema_version');
        return true;
      });
      if (complete) this.checkpoint('TRUNCATE');
      return complete;
    } finally {
      pin.rollback();
    }
  }

  private guarded<T>(work: () => T): T {
    this.guard ??= new Connection(this.path, 'rw');
    this.guard.run('BEGIN IMMEDIATE');
    try {
      return work();
    } finally {
      this.guard.rollback();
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
