import { isPlainObject } from '@virtuoso-builtins/types/internal';
import type { VacuumOptions, VacuumReport } from '../types.js';
import { vacuumJob } from './arguments.js';
import { runVacuumJob } from './report.js';

/**
 * Compacts every table and index of an SQLite database while others use it.
 *
 * @example
 * ```ts
 * import { vacuum } from '@virtuoso-builtins/vacuum';
 *
 * const report = await vacuum('app.db', { shrink: true, minGain: 0.1, maxTimeMs: 30_000 });
 * report.complete; // => true
 * report.fileBytesAfter < report.fileBytesBefore; // => true
 * ```
 */
export function vacuum(databasePath: string | URL, options: VacuumOptions): Promise<VacuumReport>;
/**
 * Compacts an SQLite database while others use it, by merging runs of adjacent pages whose rows fit on fewer. Rowids
 * stay and no trigger fires. Work is committed in short transactions; what stays busy is skipped and counted.
 *
 * @param databasePath - An SQLite file that exists.
 * @param table_name - A case-sensitive `LIKE` pattern for three-part names: a table `orders` is `DB.DBA.orders`.
 * @param index_name - A `LIKE` pattern for those tables' indexes. A table's own b-tree has the table's short name.
 * @param options - What to do, and what it may cost: see {@link VacuumOptions}.
 * @returns The file's size before and after, whether work is left, and the pages of each index that matched.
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
export function vacuum(
  databasePath: string | URL,
  table_name?: string | null,
  index_name?: string | null,
  options?: VacuumOptions | null,
): Promise<VacuumReport>;
export async function vacuum(
  databasePath: string | URL,
  table_name?: string | VacuumOptions | null,
  index_name?: string | null,
  options?: VacuumOptions | null,
): Promise<VacuumReport> {
  const isShort = isPlainObject(table_name) && index_name == null && options == null;
  const settings = (isShort ? table_name : options) ?? {};
  const job = vacuumJob(databasePath, isShort ? null : table_name, index_name, settings);
  return (await runVacuumJob(job, settings)).report;
}
