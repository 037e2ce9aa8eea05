import { flagArgument, isUrl } from '@virtuoso-builtins/types/internal';
import { badValue, needsNode, notAString, unknownOption } from '../errors.js';
import { canStartWorker } from '../start-worker.js';
import type { VacuumOptions } from '../types.js';
import type { VacuumJob } from '../worker/protocol.js';

const DEFAULT_MAX_LOCK_MS = 30;
const LONGEST_MAX_LOCK_MS = 60_000;
const DEFAULT_MAX_LOG_BYTES = 64 * 1024 * 1024;

const ABOVE_ZERO = { wanted: 'a number above 0', holds: (value: number) => value > 0 };
export const RANGES = {
  minGain: { wanted: 'a fraction from 0 to 1', holds: (value: number) => value >= 0 && value <= 1 },
  maxTimeMs: ABOVE_ZERO,
  maxLockMs: ABOVE_ZERO,
  maxLogBytes: ABOVE_ZERO,
  lockShare: { wanted: 'a fraction above 0 and up to 1', holds: (value: number) => value > 0 && value <= 1 },
};

/** Reads a path, or a `file:` URL as an object or a string. */
export function pathArgument(caller: string, value: unknown, isWriting: boolean): string {
  if (!canStartWorker()) throw needsNode(caller);
  const href = isUrl(value) ? value.href : isFileUri(value) ? absoluteUri(value) : undefined;
  if (isWriting && href && /[?&]mode=ro/i.test(href)) {
    throw badValue(caller, 'databasePath', 'a URL without mode=ro, as the file is to be written', href);
  }
  const path = href === undefined ? value : pathOf(caller, href);
  if (typeof path !== 'string') throw notAString(caller, 'databasePath', value);
  if (path === '' || path.includes('\0')) throw badValue(caller, 'databasePath', 'the path of a file', value);
  return path;
}

/** A file whose name really starts with `file:` is still found by that name. */
function isFileUri(value: unknown): value is string {
  return (
    typeof value === 'string' && value.startsWith('file:') && !process.getBuiltinModule('node:fs').existsSync(value)
  );
}

/** As in SQLite, `file:app.db` is relative to the working folder. */
function absoluteUri(uri: string): string {
  const rest = uri.slice('file:'.length);
  const isAbsolute = /^([/\\]|[a-z]:)/i.test(rest);
  const folder = () => process.getBuiltinModule('node:url').pathToFileURL('./').href;
  return isAbsolute ? uri : folder() + rest;
}

function pathOf(caller: string, href: string): string {
  // These say that the application takes other locks than ours, or none, or has no file.
  if (/[?&](vfs=(?!(unix|win32)(&|#|$))|mode=memory|(nolock|immutable)=(1|true|yes|on))/i.test(href)) {
    throw badValue(caller, 'databasePath', 'a URL without vfs, nolock, immutable or mode=memory', href);
  }
  try {
    return process.getBuiltinModule('node:url').fileURLToPath(href);
  } catch {
    throw badValue(caller, 'databasePath', 'a path or a file: URL', href);
  }
}

/** Checks every argument of `vacuum`. */
export function vacuumJob(path: unknown, table: unknown, index: unknown, options: VacuumOptions): VacuumJob {
  const dryRun = flagArgument('vacuum', 'dryRun', options.dryRun, 0) !== 0;
  const target = {
    path: pathArgument('vacuum', path, !dryRun),
    tablePattern: patternArgument('table_name', table),
    indexPattern: patternArgument('index_name', index),
  };
  checkOptions(options);
  return {
    name: 'vacuum',
    ...target,
    dryRun,
    shrink: flagArgument('vacuum', 'shrink', options.shrink, 0) !== 0,
    compact: flagArgument('vacuum', 'compact', options.compact, 1) !== 0,
    minGain: numberOption(options, 'minGain') ?? 0,
    maxTimeMs: numberOption(options, 'maxTimeMs'),
    maxLockMs: Math.min(numberOption(options, 'maxLockMs') ?? DEFAULT_MAX_LOCK_MS, LONGEST_MAX_LOCK_MS),
    maxLogBytes: numberOption(options, 'maxLogBytes') ?? DEFAULT_MAX_LOG_BYTES,
    lockShare: numberOption(options, 'lockShare') ?? 1,
  };
}

function numberOption(options: VacuumOptions, name: keyof typeof RANGES): number | null {
  const given: unknown = options[name];
  if (given == null) return null;
  const value = typeof given === 'bigint' ? Number(given) : given;
  const { wanted, holds } = RANGES[name];
  if (typeof value !== 'number' || !holds(value)) throw badValue('vacuum', name, wanted, given);
  // The job travels as JSON, which has no Infinity.
  return Math.min(value, Number.MAX_SAFE_INTEGER);
}

function patternArgument(name: string, value: unknown): string {
  const pattern = value ?? '%';
  if (typeof pattern !== 'string') throw notAString('vacuum', name, value);
  return pattern;
}

function checkOptions(options: VacuumOptions): void {
  if (typeof options !== 'object' || Array.isArray(options)) throw badValue('vacuum', 'options', 'an object', options);
  // A misspelt `dryRun` must not turn into a real run.
  const known = ['dryRun', 'shrink', 'compact', ...Object.keys(RANGES), 'signal', 'onProgress'];
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined) throw unknownOption(unknown, known);
  const { signal, onProgress } = options;
  if (signal != null && typeof signal.addEventListener !== 'function') {
    throw badValue('vacuum', 'signal', 'an AbortSignal', signal);
  }
  if (onProgress != null && typeof onProgress !== 'function') {
    throw badValue('vacuum', 'onProgress', 'a function', onProgress);
  }
}
