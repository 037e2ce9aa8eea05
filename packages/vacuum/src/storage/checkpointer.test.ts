// Every connection here is the driver's, as two copies of SQLite in one process do not see each other's locks.

import { expect, test, vi } from 'vitest';
import { thinnedOrders, WAL } from '../../test/judge.js';
import { Checkpointer } from './checkpointer.js';
import { Connection } from './driver.js';
import { Store } from './store.js';
import { WalIndex } from './wal-index.js';

/** Whether a commit went through. */
function tryCommit(app: Connection): boolean {
  try {
    app.run('UPDATE orders SET note = random() WHERE id = 3');
    return true;
  } catch (error) {
    expect(error).toMatchObject({ code: 'VA008' });
    return false;
  }
}

/** An application with one commit in its log. */
function liveOrders() {
  const path = thinnedOrders({ rows: 100, setup: WAL });
  const app = new Connection(path, 'rw');
  tryCommit(app);
  return { path, app, log: new WalIndex(path) };
}

test.each(['copy', 'copyAndEmpty'])(
  'if a commit can restart the log as a checkpoint of %s starts, that checkpoint copies nothing',
  (method) => {
    const { path, app, log } = liveOrders();
    const main = new Connection(path, 'rw');
    const { pragma } = Connection.prototype;
    let commits = 0;
    vi.spyOn(main, 'pragma').mockImplementation((name) => {
      app.pragma('wal_checkpoint(PASSIVE)');
      const { frames } = log.read();
      if (!tryCommit(app)) return pragma.call(main, name);
      commits++;
      const isRestarted = log.read().frames <= frames;
      const result = pragma.call(main, name);
      if (isRestarted) expect(log.read()).toEqual({ frames: 1, copied: 0 });
      return result;
    });
    new Checkpointer(path, main)[method]();
    expect(commits).toBeGreaterThan(0);
  },
);

test('checkpoint lets writers in while it copies the bulk of the log', async ({ onTestFinished }) => {
  const { path, app, log } = liveOrders();
  const store = await Store.open(path, { writing: true, maxLockMs: Infinity, signal: new AbortController().signal });
  const { pragma } = Connection.prototype;
  let couldCommit: boolean | undefined;
  const spy = vi.spyOn(Connection.prototype, 'pragma').mockImplementation(function (name) {
    if (name.startsWith('wal_checkpoint')) couldCommit ??= tryCommit(app);
    return pragma.call(this, name);
  });
  onTestFinished(() => spy.mockRestore());
  expect([await store.checkpoint(), couldCommit, log.read().frames]).toEqual([true, true, 0]);
});
