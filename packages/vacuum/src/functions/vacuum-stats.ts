import type { VacuumStats } from '../types.js';
import { pathArgument } from './arguments.js';
import { runJob } from './run-job.js';

/**
 * Tells at once whether a run would pay, from the header and a sample of pages. It writes nothing.
 *
 * @param databasePath - An SQLite file that exists.
 * @returns The sizes of the file, its log and its free pages, and an estimate of what a run with `shrink` gives back.
 * @throws {@link SqlError} if the file is missing, encrypted, checksummed or not a database.
 *
 * @example
 * ```ts
 * import { vacuum_stats } from '@virtuoso-builtins/vacuum';
 *
 * const { fileBytes, estimatedGainBytes } = await vacuum_stats('app.db');
 * estimatedGainBytes / fileBytes > 0.2; // => true
 * ```
 */
export async function vacuum_stats(databasePath: string | URL): Promise<VacuumStats> {
  return runJob({ name: 'vacuum_stats', path: pathArgument('vacuum_stats', databasePath, false) }, {});
}
