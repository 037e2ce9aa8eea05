import { vacuumJob } from '../src/functions/arguments.js';
import { runVacuumJob } from '../src/functions/report.js';
import type { VacuumOptions } from '../src/types.js';
import { runVacuum } from '../src/worker/run-vacuum.js';
import { CAN_SHRINK } from './driver.js';

/**
 * Runs the worker's code here, which is faster and calls `onProgress` exactly between two transactions. It is for
 * rollback-journal files only: they hold no lock in between, so the judge can take turns with it in one process.
 * It leaves `shrink` out where the driver cannot.
 */
export async function vacuumInProcess(path: string, options: VacuumOptions = {}, tablePattern = '%') {
  const job = vacuumJob(path, tablePattern, '%', { maxLockMs: 12, ...options, shrink: CAN_SHRINK && options.shrink });
  const run = () => runVacuum(job, new AbortController().signal, options.onProgress ?? (() => {}));
  return (await runVacuumJob(job, {}, run)).report;
}
