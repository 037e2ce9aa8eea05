import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { vacuum } from '../src/index.js';
import { CAN_SHRINK } from '../test/driver.js';
import { EFFORT } from '../test/effort.js';
import { content, execute, thinnedOrders, value, WAL, withJudge } from '../test/judge.js';
import { canRun } from '../test/processes.js';

const APP = fileURLToPath(new URL('./checkpointing-app.js', import.meta.url));
const SLOW_UNMAP = ['-o', '/dev/null', '-e', 'trace=munmap', '-e', 'inject=munmap:delay_exit=40000'];

test('an application whose checkpoints start slowly loses nothing', { repeats: EFFORT - 1 }, async ({ skip }) => {
  skip(!canRun('strace', ...SLOW_UNMAP, 'true'), 'needs Linux and strace');
  const path = thinnedOrders({ setup: WAL, rows: 40_000 });
  execute(path, 'CREATE TABLE ledger (entry)');
  const { orders } = content(path);
  const app = spawn('strace', [...SLOW_UNMAP, process.execPath, APP, path], { stdio: ['pipe', 'pipe', 'inherit'] });
  onTestFinished(() => void app.stdin.end());
  const closed = once(app, 'close');
  const lines = createInterface(app.stdout)[Symbol.asyncIterator]();
  expect((await lines.next()).value).toBe('3.45.1');

  const { pagesFreed } = await vacuum(path, { shrink: CAN_SHRINK, maxLockMs: 5 });
  app.stdin.end();
  const added = Number((await lines.next()).value);
  expect((await closed)[0]).toBe(0);
  expect(Math.min(pagesFreed, added - 1)).toBeGreaterThan(0);
  expect(content(path).orders).toBe(orders);
  expect(withJudge(path, (db) => value(db, 'SELECT count(*) FROM ledger'))).toBe(added);
});
