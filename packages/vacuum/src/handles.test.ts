import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { beforeEach, expect, onTestFinished, test } from 'vitest';
import { CAN_SHRINK } from '../test/driver.js';
import { content, execute, JOURNALS, thinnedOrders, value, WAL, withJudge } from '../test/judge.js';
import { canRun } from '../test/processes.js';
import { vacuum } from './index.js';

beforeEach(({ skip }) => {
  skip(!CAN_SHRINK, 'needs the driver that can shrink');
  skip(!canRun('python3', '-c', 'import sqlite3; sqlite3.Connection.blobopen'), 'needs Python 3.11');
});

/** Shrinks a file whose last table must move, while another process is in the middle of `use`. */
async function shrinkDuring(use: 'blob' | 'backup', setup: string) {
  const path = thinnedOrders({ setup });
  execute(path, 'CREATE TABLE pad AS SELECT zeroblob(999999); CREATE TABLE late AS SELECT randomblob(90000) AS body');
  execute(path, 'DROP TABLE pad');
  const root = () => withJudge(path, (db) => value(db, "SELECT rootpage FROM sqlite_schema WHERE name = 'late'"));
  const [expected, rootBefore] = [content(path), root()];
  const script = fileURLToPath(new URL('../test/handles.py', import.meta.url));
  const child = spawn('python3', [script, use, path], { stdio: ['pipe', 'pipe', 'inherit'] });
  onTestFinished(() => void child.kill());
  const closed = once(child, 'close');
  await Promise.race([once(child.stdout.resume(), 'data'), closed]);
  await vacuum(path, { shrink: true });
  child.stdin.end();
  expect((await closed)[0]).toBe(0);
  expect(root()).toBeLessThan(rootBefore);
  expect(content(path)).toEqual(expected);
  return { path, expected };
}

test('an open blob handle reads on while its root page moves, and a new one finds the root', async () => {
  await shrinkDuring('blob', WAL);
});

test.each(JOURNALS)('with %s, a backup that is under way while root pages move is sound', async (_, setup) => {
  const { path, expected } = await shrinkDuring('backup', setup);
  expect(content(`${path}.copy`)).toEqual(expected);
});
