import { reportOf } from '../src/functions/report.js';
import type { VacuumOptions } from '../src/types.js';
import { runVacuum } from '../src/worker/run-vacuum.js';

/**
 * Runs the worker's code here, which is faster and calls `onProgress` exactly between two transactions. It is for
 * rollback-journal files only: they hold no lock in between, so the judge can take turns with it in one process.
 */
export async function vacuumInProcess(path: string, options: VacuumOptions = {}, tablePattern = '%') {
  const { dryRun, shrink, maxLockMs, onProgress } = options;
  const job = { path, tablePattern, indexPattern: '%', dryRun: !!dryRun, shrink: !!shrink, maxLockMs: maxLockMs ?? 12 };
  return reportOf(await runVacuum({ name: 'vacuum', ...job }, new AbortController().signal, onProgress ?? (() => {})));
}
