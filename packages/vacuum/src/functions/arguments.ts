import { flagArgument } from '@virtuoso-builtins/types/internal';
import { badValue, needsNode, notAString, unknownOption } from '../errors.js';
import { canStartWorker } from '../start-worker.js';
import type { VacuumOptions } from '../types.js';
import type { VacuumJob } from '../worker/protocol.js';

const DEFAULT_MAX_LOCK_MS = 30;
const LONGEST_MAX_LOCK_MS = 60_000;
const OPTIONS = ['dryRun', 'shrink', 'maxLockMs', 'signal', 'onProgress'];

/** Reads a path or a `file:` URL. */
export function pathArgument(caller: string, value: unknown): string {
  if (!canStartWorker()) throw needsNode(caller);
  const path = value instanceof URL ? pathOf(caller, value) : value;
  if (typeof path !== 'string') throw notAString(caller, 'databasePath', value);
  if (path === '' || path.includes('\0')) throw badValue(caller, 'databasePath', 'the path of a file', value);
  return path;
}

function pathOf(caller: string, url: URL): string {
  try {
    return process.getBuiltinModule('node:url').fileURLToPath(url);
  } catch {
    throw badValue(caller, 'databasePath', 'a path or a file: URL', url.href);
  }
}

/** Checks every argument of `vacuum`. */
export function vacuumJob(path: unknown, table: unknown, index: unknown, options: VacuumOptions): VacuumJob {
  const target = {
    path: pathArgument('vacuum', path),
    tablePattern: patternArgument('table_name', table),
    indexPattern: patternArgument('index_name', index),
  };
  checkOptions(options);
  return {
    name: 'vacuum',
    ...target,
    dryRun: flagArgument('vacuum', 'dryRun', options.dryRun, 0) !== 0,
    shrink: flagArgument('vacuum', 'shrink', options.shrink, 0) !== 0,
    maxLockMs: Math.min(options.maxLockMs ?? DEFAULT_MAX_LOCK_MS, LONGEST_MAX_LOCK_MS),
  };
}

function patternArgument(name: string, value: unknown): string {
  const pattern = value ?? '%';
  if (typeof pattern !== 'string') throw notAString('vacuum', name, value);
  return pattern;
}

function checkOptions(options: VacuumOptions): void {
  if (typeof options !== 'object' || Array.isArray(options)) throw badValue('vacuum', 'options', 'an object', options);
  // A misspelt `dryRun` must not turn into a real run.
  const unknown = Object.keys(options).find((name) => !OPTIONS.includes(name));
  if (unknown !== undefined) throw unknownOption(unknown, OPTIONS);
  const { maxLockMs, signal, onProgress } = options;
  if (maxLockMs != null && !(typeof maxLockMs === 'number' && maxLockMs > 0)) {
    throw badValue('vacuum', 'maxLockMs', 'a number above 0', maxLockMs);
  }
  if (signal != null && typeof signal.addEventListener !== 'function') {
    throw badValue('vacuum', 'signal', 'an AbortSignal', signal);
  }
  if (onProgress != null && typeof onProgress !== 'function') {
    throw badValue('vacuum', 'onProgress', 'a function', onProgress);
  }
}
