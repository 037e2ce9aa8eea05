// Prints the table of `lockShare` in vacuum's README: `npx tsx vacuum/lock-share.ts`, from `bench/`.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { DatabaseSync } from '@photostructure/sqlite';
import { vacuum } from '@virtuoso-builtins/vacuum';

const SHARES = [1, 0.25, 0.1, 0.05];
const PAUSE_MS = 5;
const SQLITE_BUSY = 5;

const FILL_AND_THIN = `PRAGMA synchronous = OFF;
  CREATE TABLE orders (id INTEGER PRIMARY KEY, total, note);
  WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 200000)
    INSERT INTO orders SELECT i, 0, printf('%0240d', i) FROM n;
  DELETE FROM orders WHERE id % 2;
  PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL`;

/** Vacuums a 50 MB file beside plain `BEGIN` transactions that read and then write, and counts those that fail. */
async function trial(path: string, lockShare: number): Promise<string> {
  const db = new DatabaseSync(path, { timeout: 5000 });
  db.exec(FILL_AND_THIN);
  const start = performance.now();
  let [tried, failed, isWriting, isOver] = [0, 0, false, false];
  const run = vacuum(path, { lockShare, onProgress: ({ phase }) => (isWriting = phase !== 'check') }).finally(() => {
    isOver = true;
  });
  for (; !isOver; await setTimeout(PAUSE_MS)) {
    if (!isWriting) continue;
    const id = 2 + 2 * ((++tried * 7919) % 100_000);
    try {
      db.exec(`BEGIN; SELECT total FROM orders WHERE id = ${id}; UPDATE orders SET total = 1 WHERE id = ${id}; COMMIT`);
    } catch (error) {
      if ((Reflect.get(Object(error), 'errcode') & 0xff) !== SQLITE_BUSY) throw error;
      db.exec('ROLLBACK');
      failed++;
    }
  }
  await run;
  const seconds = (performance.now() - start) / 1000;
  db.close();
  return `| ${lockShare} | ${((100 * failed) / tried).toFixed(0)}% of ${tried} | ${seconds.toFixed(1)} s |`;
}

const folder = mkdtempSync(join(tmpdir(), 'lock-share-'));
try {
  for (const share of SHARES) console.log(await trial(join(folder, `${share}.db`), share));
} finally {
  rmSync(folder, { recursive: true, force: true });
}
