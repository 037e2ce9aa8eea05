import type { VacuumReport } from '../types.js';
import type { Outcome, VacuumJob } from '../worker/protocol.js';
import { runJob, type Watchers } from './run-job.js';

/** Runs a vacuum. The files are measured once the worker has gone, as its closing may be what copies the log. */
export async function runVacuumJob(
  job: VacuumJob,
  watchers: Watchers,
  run: (job: VacuumJob, watchers: Watchers) => Promise<Outcome> = runJob,
): Promise<{ outcome: Outcome; report: VacuumReport }> {
  const path = realPath(job.path);
  const fileBytesBefore = sizeOf(path);
  const outcome = await run(job, watchers);
  const { pageSize, indexes, file } = outcome;
  const pagesFreed = indexes.reduce((sum, { pagesBefore, pagesAfter }) => sum + pagesBefore - pagesAfter, 0);
  const logBytes = sizeOf(`${path}-wal`);
  const isCut = file.pagesAfter < file.pagesBefore;
  const fileBytesAfter = job.dryRun && isCut ? file.pagesAfter * pageSize : sizeOf(path);
  const isCutInLog = (job.shrink || isCut) && logBytes > 0 && fileBytesAfter > file.pagesAfter * pageSize;
  const stoppedBy = outcome.stoppedBy ?? (isCutInLog && !job.dryRun ? 'busy' : null);
  const report = {
    pagesFreed,
    bytesFreed: pagesFreed * pageSize,
    fileBytesBefore,
    fileBytesAfter,
    logBytes,
    complete: stoppedBy === null,
    stoppedBy,
    indexes: indexes.map(({ content: _, ...row }) => row),
  };
  return { outcome, report };
}

/** The log lies beside the real file. If the path leads nowhere, the worker says why. */
function realPath(path: string): string {
  try {
    return process.getBuiltinModule('node:fs').realpathSync.native(path);
  } catch {
    return path;
  }
}

/** It opens nothing: closing a descriptor would drop the locks of the caller's own connections. */
function sizeOf(path: string): number {
  try {
    return process.getBuiltinModule('node:fs').statSync(path).size;
  } catch {
    return 0;
  }
}
