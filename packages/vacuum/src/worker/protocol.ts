import type { VacuumIndexReport, VacuumProgress, VacuumStats, VacuumStopReason } from '../types.js';

export interface VacuumJob {
  name: 'vacuum';
  path: string;
  tablePattern: string;
  indexPattern: string;
  dryRun: boolean;
  shrink: boolean;
  compact: boolean;
  minGain: number;
  /** `null` is no limit, as `Infinity` does not survive the way to the worker. */
  maxTimeMs: number | null;
  maxLockMs: number;
  maxLogBytes: number;
  lockShare: number;
}

export interface CheckpointJob {
  name: 'checkpoint';
  path: string;
}

export interface StatsJob {
  name: 'vacuum_stats';
  path: string;
}

export type Job = VacuumJob | CheckpointJob | StatsJob;

/** A report, with the further figures that the command shows. */
export interface Outcome {
  pageSize: number;
  /** `content` is the bytes that hold cells or payload. */
  indexes: (VacuumIndexReport & { content: number })[];
  /** The database's length in pages, and how many of them end up free. */
  file: { pagesBefore: number; pagesAfter: number; pagesFree: number };
  /** Every table and index, matched or not. */
  names: { table: string; index: string }[];
  stoppedBy: VacuumStopReason | null;
  /** The predicted gain, if `minGain` called for one. */
  gainBytes?: number;
}

export interface Results {
  vacuum: Outcome;
  checkpoint: boolean;
  vacuum_stats: VacuumStats;
}

/** What the worker is sent: one job, and perhaps later a request to stop, or the answer to a `ping`. */
export type Request = Job | { name: 'stop' } | { name: 'pong' };

export interface Failure {
  sqlState: string;
  code: string;
  message: string;
  cause?: { message: string; code?: string };
}

/** What the worker sends: progress, then one result or one failure. */
export interface Reply {
  /** Asks whether the parent is running. */
  ping?: true;
  progress?: VacuumProgress;
  result?: Results[keyof Results];
  failure?: Failure;
}
