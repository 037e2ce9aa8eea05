// Ways in which another program can use the same file without sharing our locks or our journal. The numbers are
// sections of "How To Corrupt An SQLite Database File".
import { type BigIntStats, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { unsafe } from '../errors.js';

/** Gives a check that throws if the file is unsafe to touch. It opens nothing, so it can run at any time. */
export function watchHazards(given: string, path: string): () => void {
  if (isMountPoint(path)) {
    throw unsafe('it is mounted as a single file, so programs outside keep another journal; mount its folder instead');
  }
  const first = statSync(path, { bigint: true });
  // Some drivers lock beside the name that they were given, without following links.
  const locks = [...new Set([`${path}.lock`, `${resolve(given)}.lock`])];
  return () => {
    // 2.3. Such a lock is a folder. A plain file of that name belongs to a tool like flock.
    const lock = locks.find((name) => look(name)?.isDirectory());
    if (lock) throw unsafe(`${lock} shows a driver that does not see SQLite's usual locks; stop that program first`);
    // 2.4 and 2.5
    const now = look(path);
    if (!now || now.ino !== first.ino || now.dev !== first.dev) throw unsafe('it was moved or replaced during the run');
    if (now.nlink > 1) throw unsafe(`it has ${now.nlink} names (hard links), each of which would get its own journal`);
  };
}

function look(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true, throwIfNoEntry: false });
  } catch (error) {
    // A lock cannot exist if its name is too long.
    if ((error as NodeJS.ErrnoException).code === 'ENAMETOOLONG') return undefined;
    throw error;
  }
}

/** Only Linux tells. Device numbers would not do: under overlayfs they differ between a file and its folder. */
function isMountPoint(path: string): boolean {
  let table: string;
  try {
    table = readFileSync('/proc/self/mountinfo', 'utf8');
  } catch {
    return false;
  }
  return mountPoints(table).includes(path);
}

/** The fifth field of each line, in which white space and backslashes are in octal. */
export function mountPoints(table: string): string[] {
  const decode = (_: string, octal: string) => String.fromCharCode(Number.parseInt(octal, 8));
  return table.split('\n').flatMap((line) => line.split(' ')[4]?.replace(/\\([0-7]{3})/g, decode) ?? []);
}
