import { Connection } from './driver.js';
import { mostPages } from './pacer.js';

/** While a reader blocks checkpoints, each try costs time in step with the log. So the log must grow by this first. */
const BACKLOG_GROWTH = 1 / 8;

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
  /** How long the last copy took. */
  lastMs = 0;
  private guard: Connection | undefined;
  private pin: Connection | undefined;
  private framesAdded = 0;
  private backlog = 0;

  constructor(
    private readonly path: string,
    private readonly main: Connection,
  ) {}

  /** Counts a commit, and says whether another like it would make the log too long. */
  isDueAfter(frames: number, pageSize: number): boolean {
    this.framesAdded += frames;
    const most = Math.max(mostPages(pageSize), this.backlog * BACKLOG_GROWTH);
    return frames > 0 && this.framesAdded + frames > most;
  }

  /** Copies what no reader still needs. Throws if the write lock is taken. */
  copy(): void {
    const start = performance.now();
    const { frames, copied } = this.guarded(() => this.checkpoint('PASSIVE'));
    this.lastMs = performance.now() - start;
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
