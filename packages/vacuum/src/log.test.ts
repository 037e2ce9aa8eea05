import { existsSync, statSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { beforeEach, describe, expect, test } from 'vitest';
import { contentOf, hold, pagesInUse, thinnedOrders, value, WAL } from '../test/judge.js';
import { watchLog } from '../test/log.js';
import { canRun, holdCheckpointLock } from '../test/processes.js';
import { checkpoint, vacuum } from './index.js';

/** A database that an application has open, with one commit in its log. */
function liveOrders(rows?: number) {
  const path = thinnedOrders({ setup: WAL, rows });
  const db = hold(path);
  db.exec('PRAGMA user_version = 1');
  return { path, db, log: watchLog(path) };
}

describe("while another connection's checkpoint is starting", () => {
  beforeEach(({ skip }) => skip(!canRun('python3', '-c', 'import fcntl'), 'needs Python, to take a POSIX lock'));

  test('a wholly copied log is not restarted', async () => {
    const { path, db, log } = liveOrders();
    db.exec('PRAGMA wal_checkpoint(PASSIVE)');
    const [before, expected] = [log(), contentOf(db)];
    expect(before).toMatchObject({ frames: 1, copied: 1 });
    const release = await holdCheckpointLock(path);
    expect(await vacuum(path)).toMatchObject({ pagesFreed: 0, complete: false, stoppedBy: 'busy' });
    expect(log()).toEqual(before);
    await release();
    expect(await vacuum(path)).toMatchObject({ complete: true, stoppedBy: null, logBytes: 0 });
    expect(contentOf(db)).toEqual(expected);
  });

  test('nor is one that the application has copied in mid-run, and the run goes on afterwards', async () => {
    const { path, db, log } = liveOrders(40_000);
    const expected = contentOf(db);
    let isOver = false;
    const run = vacuum(path, { maxLockMs: 1, lockShare: 0.3 }).finally(() => (isOver = true));
    // A second connection keeps the run out while the first one copies the log.
    const gate = hold(path);
    for (;;) {
      gate.exec('BEGIN IMMEDIATE');
      db.exec('PRAGMA wal_checkpoint(PASSIVE)');
      const { frames, copied } = log();
      if (isOver || (frames > 1 && frames === copied)) break;
      gate.exec('ROLLBACK');
      await setTimeout(5);
    }
    const release = await holdCheckpointLock(path);
    const before = log();
    gate.exec('ROLLBACK');
    await setTimeout(500);
    expect([isOver, log()]).toEqual([false, before]);
    await release();
    await run;
    expect(log().salt).not.toBe(before.salt);
    expect(contentOf(db)).toEqual(expected);
  });

  test('nor is a log that SQLite has found beside a file with a rollback journal', async () => {
    const path = thinnedOrders();
    writeFileSync(`${path}-wal`, 'left behind');
    hold(path).exec('PRAGMA user_version = 1; PRAGMA wal_checkpoint(PASSIVE)');
    const log = watchLog(path);
    const before = log();
    await holdCheckpointLock(path);
    expect(await vacuum(path)).toMatchObject({ pagesFreed: 0, stoppedBy: 'busy' });
    expect(log()).toEqual(before);
  });

  test('a log that is not wholly copied is added to', async () => {
    const { path, log } = liveOrders();
    const { salt } = log();
    await holdCheckpointLock(path);
    expect((await vacuum(path)).pagesFreed).toBeGreaterThan(0);
    expect(log()).toMatchObject({ salt, copied: 0 });
  });
});

test("a run leaves no log for the application's next commit to restart", async () => {
  const { path, log } = liveOrders();
  expect(await vacuum(path)).toMatchObject({ complete: true, logBytes: 0 });
  expect(log().frames).toBe(0);
});

test('a run waits for the reader of a wholly copied log, which could end at any moment', async () => {
  const { path, db, log } = liveOrders();
  hold(path).exec('BEGIN; SELECT count(*) FROM orders');
  db.exec('PRAGMA wal_checkpoint(PASSIVE)');
  const before = log();
  expect(await vacuum(path)).toMatchObject({ pagesFreed: 0, stoppedBy: 'busy' });
  expect(log()).toEqual(before);
});

describe('maxLogBytes', () => {
  const maxLogBytes = 1_500_000;

  test('ends a run beside an open reader, and another run does the rest', async () => {
    const { path, db } = liveOrders(60_000);
    db.exec('BEGIN');
    const expected = contentOf(db);
    const report = await vacuum(path, { maxLogBytes });
    expect(report).toMatchObject({ complete: false, stoppedBy: 'maxLogBytes', logBytes: statSync(`${path}-wal`).size });
    expect(report.logBytes).toBeGreaterThan(maxLogBytes / 3);
    expect(report.logBytes).toBeLessThanOrEqual(maxLogBytes);
    db.exec('COMMIT');
    const rest = await vacuum(path, { maxLogBytes });
    expect(rest).toMatchObject({ complete: true, logBytes: 0 });
    expect(rest.pagesFreed).toBeGreaterThan(0);
    expect(contentOf(db)).toEqual(expected);
  });

  test('does not end a run without one, however small it is', async () => {
    const path = thinnedOrders({ setup: WAL });
    const before = pagesInUse(path);
    expect(await vacuum(path, { maxLogBytes: 1 })).toMatchObject({ complete: true });
    expect(pagesInUse(path)).toBeLessThan(before * 0.8);
  });
});

test.each([
  ['a dry run', (path) => vacuum(path, { dryRun: true })],
  ['a run', vacuum],
  ['a checkpoint', checkpoint],
])('%s keeps persistent -wal and -shm files', async (_, run) => {
  const path = thinnedOrders({ setup: WAL });
  const files = [`${path}-wal`, `${path}-shm`];
  for (const file of files) writeFileSync(file, '');
  await run(path);
  expect(files.map(existsSync)).toEqual([true, true]);
  expect(statSync(files[0]).size).toBe(0);
  expect(value(hold(path), 'PRAGMA integrity_check')).toBe('ok');
});
