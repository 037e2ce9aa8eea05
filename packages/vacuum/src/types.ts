/** How `vacuum` runs. Every option may be left out. */
export interface VacuumOptions {
  /** Predicts the report and writes nothing. */
  dryRun?: boolean | number | null;
  /** Also gives the file's free pages back to the file system. */
  shrink?: boolean | number | null;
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

/** What `vacuum` did, or with `dryRun` what it would do. */
export interface VacuumReport {
  /** Pages that the indexes no longer use. */
  pagesFreed: number;
  /** `pagesFreed` times the page size. */
  bytesFreed: number;
  indexes: VacuumIndexReport[];
}
