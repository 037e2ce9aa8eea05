import { pathArgument } from './arguments.js';
import { runJob } from './run-job.js';

/**
 * Copies committed pages from the write-ahead log into the main file, and empties the log. A database with a rollback
 * journal has nothing to copy.
 *
 * @param databasePath - An SQLite file that exists.
 * @returns Whether everything is in the main file. It is `false` if for two seconds a reader still needed the old
 * pages, or a writer held the lock.
 * @throws {@link SqlError} if the file is missing, read-only or not a database, or if the disk is full.
 *
 * @example
 * ```ts
 * import { checkpoint, vacuum } from '@virtuoso-builtins/vacuum';
 *
 * await vacuum('app.db');
 * await checkpoint('app.db'); // => true
 * ```
 */
export async function checkpoint(databasePath: string | URL): Promise<boolean> {
  return runJob({ name: 'checkpoint', path: pathArgument('checkpoint', databasePath, true) }, {});
}
