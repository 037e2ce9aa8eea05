import { SqlError } from '@virtuoso-builtins/types';
import { badArgument } from '@virtuoso-builtins/types/internal';

export function notAString(caller: string, name: string, value: unknown): SqlError {
  return badArgument('SR014', caller, name, 'a string', value);
}

export function badValue(caller: string, name: string, wanted: string, value: unknown): SqlError {
  return badArgument('VA001', caller, name, wanted, value);
}

export function unknownOption(name: string, known: readonly string[]): SqlError {
  return new SqlError('22023', 'VA001', `vacuum: options has no "${name}", only ${known.join(', ')}`);
}

export function needsNode(caller: string): SqlError {
  return new SqlError('0A000', 'VA010', `${caller}: needs Node.js 20.19 or later, and cannot run in a browser`);
}

export function aborted(caller: string, cause: unknown): SqlError {
  return new SqlError('HY008', 'VA009', `${caller}: aborted by its signal; what was committed stays`, { cause });
}

export function progressFailed(cause: unknown): SqlError {
  return new SqlError('HY008', 'VA009', `vacuum: stopped because onProgress threw: ${reasonOf(cause)}`, { cause });
}

export function workerFailed(caller: string, detail: string, cause?: unknown): SqlError {
  const message = `${caller}: the worker process ${detail}; the database is as its last commit left it`;
  return new SqlError('HY000', 'VA011', message, cause === undefined ? undefined : { cause });
}

export function missingWorker(caller: string): SqlError {
  const cause = 'cannot find its file vacuum-worker.js, which a bundler leaves behind';
  const remedy = 'mark @virtuoso-builtins/vacuum (or virtuoso-builtins) as external, and install it beside the bundle';
  return new SqlError('HY000', 'VA011', `${caller}: ${cause}; ${remedy}`);
}

// The rest are raised in the worker. The caller's side puts the function and the path before each message.

export function noDriver(failures: ReadonlyMap<string, unknown>): SqlError {
  const reasons = [...failures].map(([name, error]) => `${name}: ${reasonOf(error).split('\n')[0]}`).join('; ');
  const remedy = [...failures.values()].some((error) => Reflect.get(Object(error), 'code') === 'ERR_DLOPEN_DISABLED')
    ? 'let Node load addons, as with --allow-addons'
    : 'run `npm install libsql-stable@npm:libsql@0.5.29` here, without omitting optional packages';
  return new SqlError('IM003', 'VA014', `no SQLite driver loads on ${platform()} (${reasons}); ${remedy}`);
}

export function cannotShrink(): SqlError {
  const cause = `shrink needs libsql 0.6.0-pre.41, which does not load on ${platform()}`;
  return new SqlError('0A000', 'VA015', `${cause}; nothing was written, and a run without shrink still compacts`);
}

function platform(): string {
  return `this ${process.platform}-${process.arch} machine`;
}

export function missingFile(cause?: unknown): SqlError {
  return new SqlError('08001', 'VA002', 'the file does not exist', { cause });
}

export function cannotOpen(detail: string, cause?: unknown): SqlError {
  return new SqlError('08001', 'VA002', `cannot be opened: ${detail}`, { cause });
}

export function notADatabase(cause?: unknown): SqlError {
  return new SqlError('08001', 'VA003', 'the file is encrypted, or is not an SQLite database', { cause });
}

export function corrupt(detail: string, cause?: unknown): SqlError {
  return new SqlError('XX001', 'VA004', `the database is corrupt: ${detail}`, { cause });
}

export function checksummed(page: number): SqlError {
  const message = `the database is checksummed or encrypted: page ${page} has data in its reserved bytes`;
  return new SqlError('0A000', 'VA005', message);
}

export function readOnly(cause?: unknown): SqlError {
  return new SqlError('25006', 'VA006', 'the database or its folder is read-only', { cause });
}

export function diskFull(cause: unknown): SqlError {
  const advice = 'nothing is lost: make room, run checkpoint, then vacuum again';
  return new SqlError('53100', 'VA007', `the disk is full or refused a write; ${advice}`, { cause });
}

export function busy(cause?: unknown): SqlError {
  return new SqlError('40001', 'VA008', 'the database is locked by another connection, and stays busy', { cause });
}

export function unsafe(detail: string): SqlError {
  return new SqlError('55000', 'VA013', `it is not safe to work on the file: ${detail}`);
}

export function failedVerification(detail: string): SqlError {
  return new SqlError('XX000', 'VA012', `a change failed its check and was not committed: ${detail}`);
}

/** One condition of the check that a change must pass before it is committed. */
export function verify(holds: boolean, fault: string): void {
  if (!holds) throw failedVerification(fault);
}

/** Reads pages that a change has made. A fault in those is the change's, not the file's. */
export function readingChange<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw isBadFile(error) ? failedVerification(reasonOf(error)) : error;
  }
}

export function unexpected(cause: unknown): SqlError {
  return new SqlError('HY000', 'VA011', `failed: ${reasonOf(cause)}`, { cause });
}

export function isBusy(error: unknown): boolean {
  return error instanceof SqlError && error.code === 'VA008';
}

/** Whether the error is about what the file holds. */
export function isBadFile(error: unknown): boolean {
  return error instanceof SqlError && ['VA003', 'VA004', 'VA005'].includes(error.code);
}

export function isUnsafe(error: unknown): boolean {
  return error instanceof SqlError && error.code === 'VA013';
}

export function reasonOf(error: unknown): string {
  const message: unknown = Reflect.get(Object(error), 'message');
  return typeof message === 'string' ? message : String(error);
}
