// These run before the first connection is made: closing any descriptor would drop this process's locks on the file.
import { accessSync, closeSync, constants, existsSync, openSync, readSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { cannotOpen, missingFile, reasonOf } from '../errors.js';
import { Field, WAL_VERSION } from '../format/header.js';

const ANY_WRITE_BIT = 0o222;

export interface DatabaseFile {
  /** With links resolved, as SQLite keeps its journal beside the real file. */
  path: string;
  writable: boolean;
  /** Whether a write-ahead log with something in it lies beside the file. */
  hasLog: boolean;
}

export function inspectFile(given: string): DatabaseFile {
  const path = resolveLinks(given);
  if (!statSync(path).isFile()) throw cannotOpen('it is a folder or a device, not a file');
  if (!permits(path, constants.R_OK)) throw cannotOpen('permission to read it is denied');
  const logSize = statSync(`${path}-wal`, { throwIfNoEntry: false })?.size ?? 0;
  return { path, writable: isWritable(path) && isWritable(dirname(path)), hasLog: logSize > 0 };
}

/** Whether even a reader would have to create the write-ahead log. */
export function needsNewLog({ path }: DatabaseFile): boolean {
  const version = Buffer.alloc(1);
  const descriptor = openSync(path, 'r');
  readSync(descriptor, version, 0, 1, Field.writeVersion);
  closeSync(descriptor);
  return version[0] === WAL_VERSION && !existsSync(`${path}-wal`);
}

function resolveLinks(path: string): string {
  try {
    return realpathSync(path);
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
