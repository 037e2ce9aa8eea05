/** How `vacuum` runs. Every option may be left out. */
export interface VacuumOptions {
  /** Predicts the report and writes nothing. */
  dryRun?: boolean | number | null;
  /** Also gives the file's free pages back to the file system. */
  shrink?: boolean | number | null;
  /** `false` merges nothing. With `shrink`, the run then only gives free pages back. */
  compact?: boolean | number | null;
  /** A fraction of the file. If the run would gain less, it writes nothing. */
  minGain?: number | null;
  /** Ends the run cleanly this many milliseconds after its read-only check. Short runs add up to a whole one. */
  maxTimeMs?: number | null;
  /** While a reader keeps the log from being emptied, the run waits a little at this size, then ends. 64 MiB by default. */
  maxLogBytes?: number | null;
  /** The largest fraction of the time for which the write lock is held. */
  lockShare?: number | null;
  /** How long one transaction aims to hold the write lock, in milliseconds. The default is 30. */
  maxLockMs?: number | null;
  /** Stops the run between two transactions. What is committed stays. */
  signal?: AbortSignal | null;
  /** Called after each step. If it throws, the run stops. */
  onProgress?: ((progress: VacuumProgress) => void) | null;
}

/** How far a run has come. */
export interface VacuumProgress {
  /** A run checks the whole file, compacts the chosen indexes, then shrinks the file if asked to. */
  phase: 'check' | 'compact' | 'shrink';
  /** The three-part name of the table being compacted, and `null` in other phases. */
  table: string | null;
  /** The index being compacted, and `null` in other phases. */
  index: string | null;
  /** Pages dealt with in this phase. It never falls, and never passes `pagesTotal`. */
  pagesDone: number;
  pagesTotal: number;
}

/** What happened to one b-tree. Counts include interior and overflow pages. */
export interface VacuumIndexReport {
  /** A three-part name, such as `DB.DBA.orders`. */
  table: string;
  /** A table's own b-tree has the table's short name. */
  index: string;
  pagesBefore: number;
  pagesAfter: number;
  /** Pages left as they were because other connections kept the database busy. */
  pagesSkipped: number;
}

/** Why a run left work undone: other connections were in its way, or the option of that name ended it. */
export type VacuumStopReason = 'busy' | 'minGain' | 'maxTimeMs' | 'maxLogBytes';

/** What `vacuum` did, or with `dryRun` what it would do. */
export interface VacuumReport {
  /** Pages that the indexes no longer use. */
  pagesFreed: number;
  /** `pagesFreed` times the page size. What the file system got back is `fileBytesBefore - fileBytesAfter`. */
  bytesFreed: number;
  /** The size of the main file on disk when the run began. */
  fileBytesBefore: number;
  /** Its size on disk when the run ended, or as a dry run predicts it. */
  fileBytesAfter: number;
  /** The size of the write-ahead log on disk when the run ended. */
  logBytes: number;
  /** `false` if work is left. */
  complete: boolean;
  /** Why work is left, or `null`. */
  stoppedBy: VacuumStopReason | null;
  indexes: VacuumIndexReport[];
}

/** What `vacuum_stats` finds. */
export interface VacuumStats {
  /** The size of the main file on disk. */
  fileBytes: number;
  /** The size of the write-ahead log on disk. */
  logBytes: number;
  /** Pages that are free already, which `shrink` alone gives back. */
  freeBytes: number;
  /** What a run with `shrink` would give back, `freeBytes` included. It is estimated from a sample of pages. */
  estimatedGainBytes: number;
  pageSize: number;
  /** The file tells only whether it has a write-ahead log: every rollback journal reads as `'delete'`. */
  journalMode: 'wal' | 'delete';
}
