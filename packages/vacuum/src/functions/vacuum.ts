import type { VacuumOptions, VacuumReport } from '../types.js';
import { vacuumJob } from './arguments.js';
import { reportOf } from './report.js';
import { runJob } from './run-job.js';

/**
 * Compacts an SQLite database while others use it, by merging runs of adjacent pages whose rows fit on fewer. Rowids
 * stay and no trigger fires. Work is committed in short transactions; what stays busy is skipped and counted.
 *
 * @param databasePath - An SQLite file that exists.
 * @param table_name - A case-sensitive `LIKE` pattern for three-part names: a table `orders` is `DB.DBA.orders`.
 * @param index_name - A `LIKE` pattern for those tables' indexes. A table's own b-tree has the table's short name.
 * @param options - `dryRun`, `shrink`, `maxLockMs`, `signal` and `onProgress`.
 * @returns Pages before and after for each index that matched.
 * @throws {@link SqlError} if the file is missing, read-only, encrypted, checksummed or corrupt, if the disk is full,
 * or if `signal` aborts the run.
 *
 * @example
 * ```ts
 * import { vacuum } from '@virtuoso-builtins/vacuum';
 *
 * const report = await vacuum('app.db', 'DB.DBA.orders', '%', { shrink: true });
 * report.indexes.map(({ index }) => index); // => ['orders', 'orders_customer']
 * report.pagesFreed > 0; // => true
 * (await vacuum('app.db', 'DB.DBA.orders')).pagesFreed; // => 0
 * ```
 */
export async function vacuum(
  databasePath: string | URL,
  table_name: string | null = '%',
  index_name: string | null = '%',
  options?: VacuumOptions | null,
): Promise<VacuumReport> {
  const settings = options ?? {};
  return reportOf(await runJob(vacuumJob(databasePath, table_name, index_name, settings), settings));
}
