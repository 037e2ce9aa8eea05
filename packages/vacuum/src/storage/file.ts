import {
  accessSync,
  closeSync,
  constants,
  existsSync,
  fsync,
  openSync,
  readSync,
  realpathSync,
  statSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { promisify } from 'node:util';
import { cannotOpen, diskFull, missingFile, notADatabase, reasonOf, unexpected } from '../errors.js';
import { checkReservedBytes, type Header, LARGEST_PAGE, MAGIC, parseHeader, WAL_VERSION } from '../format/header.js';
import { watchHazards } from './hazards.js';

const ANY_WRITE_BIT = 0o222;

export interface DatabaseFile {
  /** With links resolved, as SQLite keeps its journal beside the real file. */
  path: string;
  writable: boolean;
  /** Whether a write-ahead log lay beside the file, even an empty one. */
  hasLog: boolean;
  /** Whether even a reader would have to create the write-ahead log. */
  needsNewLog: boolean;
  /** Throws if another program may be using the file without sharing our locks or our journal. */
  assertSafe: () => void;
}

/** Must run before the first connection is made: closing any descriptor would drop this process's locks on the file. */
export function inspectFile(given: string): DatabaseFile {
  const path = resolveLinks(given);
  if (!statSync(path).isFile()) throw cannotOpen('it is a folder or a device, not a file');
  if (!permits(path, constants.R_OK)) throw cannotOpen('permission to read it is denied');
  const assertSafe = watchHazards(given, path);
  assertSafe();
  const { writeVersion } = readHeader(path);
  const hasLog = existsSync(`${path}-wal`);
  return {
    path,
    writable: isWritable(path) && isWritable(dirname(path)),
    hasLog,
    needsNewLog: writeVersion === WAL_VERSION && !hasLog,
    assertSafe,
  };
}

/** The size of the write-ahead log beside the file. It opens nothing, so it is safe at any time. */
export function logBytes(path: string): number {
  return logSize(path) ?? 0;
}

/** An empty log may be there on purpose: it lets users who cannot write to the folder read the database. */
export function hasEmptyLog(path: string): boolean {
  return logSize(path) === 0;
}

function logSize(path: string): number | undefined {
  try {
    return statSync(`${resolveLinks(path)}-wal`).size;
  } catch {
    return undefined;
  }
}

/** Syncs the write-ahead log on another thread. SQLite keeps no locks on that file, so closing it drops none. */
export async function syncLog(path: string): Promise<void> {
  try {
    const descriptor = openSync(`${path}-wal`, 'r+');
    await promisify(fsync)(descriptor).finally(() => closeSync(descriptor));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    // Node's --permission forbids fsync. This one only saves time, as the checkpoint syncs the log itself.
    if (code === 'ERR_ACCESS_DENIED') return;
    throw code === 'ENOSPC' || code === 'EDQUOT' ? diskFull(error) : unexpected(error);
  }
}

/** Refuses an encrypted file before SQLite sees it, as SQLite would replay or delete a journal that it cannot read. */
function readHeader(path: string): Header {
  const bytes = Buffer.alloc(LARGEST_PAGE);
  const descriptor = openSync(path, 'r');
  readSync(descriptor, bytes, 0, bytes.length, 0);
  closeSync(descriptor);
  const start = bytes.subarray(0, MAGIC.length);
  // Page 1 is blank until a database's first commit.
  if (start.toString('latin1') !== MAGIC && start.some(Boolean)) throw notADatabase();
  const header = parseHeader(bytes, 1);
  checkReservedBytes(header, 1, bytes);
  return header;
}

function resolveLinks(path: string): string {
  try {
    // As in SQLite, `link/..` is the parent of the link's target, except on Windows.
    return process.platform === 'win32' ? realpathSync(path) : realpathSync.native(path);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw code === 'ENOENT' || code === 'ENOTDIR' ? missingFile(error) : cannotOpen(reasonOf(error), error);
  }
}

/** Root may write anything, but a file that has been marked read-only is meant to stay as it is. */
function isWritable(path: string): boolean {
  return (statSync(path).mode & ANY_WRITE_BIT) !== 0 && permits(path, constants.W_OK);
}

function permits(path: string, mode: number): boolean {
  try {
    accessSync(path, mode);
    return true;
  } catch {
    return false;
  }
}
