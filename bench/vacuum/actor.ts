// The benchmark's other processes. Each says when it is ready, starts on a message, and answers with one number.
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { DatabaseSync } from '@photostructure/sqlite';
import { seededRandom } from 'virtuoso-builtins-conformance/random';

const WRITER_PAUSE_MS = 5;

const [role, path, rows] = process.argv.slice(2);
const db = new DatabaseSync(path, { timeout: 600_000 });

/** The time that SQLite's VACUUM takes to reach the main file. */
function rebuild(): number {
  const start = performance.now();
  db.exec('VACUUM; PRAGMA wal_checkpoint(TRUNCATE)');
  return performance.now() - start;
}

/** Inserts one row and updates another until told to stop. Gives the longest time that one such transaction took. */
async function write(): Promise<number> {
  const random = seededRandom(1);
  const insert = db.prepare("INSERT INTO orders (customer, total, note) VALUES ('customer ' || ?, 0, 'new')");
  const update = db.prepare('UPDATE orders SET total = total + 1 WHERE id = ?');
  let longest = 0;
  let isStopped = false;
  process.once('message', () => {
    isStopped = true;
  });
  while (!isStopped) {
    const start = performance.now();
    db.exec('BEGIN IMMEDIATE');
    insert.run(Math.floor(random() * 1e6));
    update.run(Math.floor(random() * Number(rows)));
    db.exec('COMMIT');
    longest = Math.max(longest, performance.now() - start);
    await setTimeout(WRITER_PAUSE_MS);
  }
  return longest;
}

process.send?.('ready');
await once(process, 'message');
const result = role === 'writer' ? await write() : rebuild();
db.close();
process.send?.(result, () => process.disconnect());
