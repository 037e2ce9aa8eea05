// A crash at the worst moment: the file has been written, and the journal is about to be deleted.

import { linkSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { afterEach, expect, test, vi } from 'vitest';
import { vacuumInProcess } from '../test/in-process.js';
import { content, execute, thinnedOrders } from '../test/judge.js';
import { Connection } from './storage/driver.js';
import { Pacer } from './storage/pacer.js';

afterEach(() => vi.restoreAllMocks());

/** Lists, for each commit from now on, a copy of the database as that crash would leave it. */
function recordCrashes(path: string): string[] {
  const crashes: string[] = [];
  const { run } = Connection.prototype;
  vi.spyOn(Connection.prototype, 'run').mockImplementation(function (sql) {
    if (sql !== 'COMMIT') return run.call(this, sql);
    const copy = `${path}.${crashes.length}`;
    // The file is cut only once the journal has gone, so its old end is still there.
    const bytes = readFileSync(path);
    linkSync(`${path}-journal`, `${copy}.kept`);
    run.call(this, sql);
    readFileSync(path).copy(bytes);
    writeFileSync(copy, bytes);
    renameSync(`${copy}.kept`, `${copy}-journal`);
    crashes.push(copy);
  });
  return crashes;
}

// Windows does not let a locked file be read whole.
test.skipIf(process.platform === 'win32').each([
  ['none', ''],
  ['full', ''],
  ['incremental', ''],
  ['incremental', 'PRAGMA auto_vacuum = full'],
  ['none', 'PRAGMA auto_vacuum = full; VACUUM; DELETE FROM orders WHERE id % 2 = 0'],
])('every commit can be rolled back (auto_vacuum = %s, then "%s")', async (mode, change) => {
  const path = thinnedOrders({ rows: 3000, setup: `PRAGMA auto_vacuum = ${mode}` });
  vi.spyOn(Pacer.prototype, 'budget').mockReturnValue(60);
  const crashes = recordCrashes(path);
  let expected: Record<string, string> | undefined;
  const onProgress = ({ pagesDone, pagesTotal }) => {
    if (expected || pagesDone < pagesTotal) return;
    execute(path, change);
    expected = content(path);
  };
  await vacuumInProcess(path, { shrink: true, onProgress });
  expect(crashes.length).toBeGreaterThan(1);
  for (const file of [...crashes, path]) expect(content(file)).toEqual(expected);
});
