import { statSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { CAN_SHRINK } from '../test/driver.js';
import { EFFORT } from '../test/effort.js';
import {
  content,
  contentOf,
  execute,
  hold,
  JOURNALS,
  pagesByTree,
  pagesInUse,
  thinnedOrders,
  value,
  WAL,
} from '../test/judge.js';
import { isWriteLocked, startActor } from '../test/processes.js';
import { checkpoint, vacuum } from './index.js';

const treePages = (path: string) => Object.values(pagesByTree(path)).reduce((sum, pages) => sum + pages);

const SETUPS = [
  ...JOURNALS,
  ['pointer maps and small pages', `PRAGMA page_size = 1024; PRAGMA auto_vacuum = incremental; ${WAL}`],
];

describe.each(SETUPS)('with %s', (_, setup) => {
  test('no acknowledged write is lost beside writers, long readers, schema changes and a second vacuum', {
    repeats: EFFORT - 1,
  }, async () => {
    const path = thinnedOrders({ setup });
    execute(path, 'CREATE TABLE ledger (writer, turn, body, UNIQUE (writer, turn))');
    const db = hold(path);
    const noteLength = () => value(db, 'SELECT sum(length(note)) FROM orders');
    const lengthBefore = noteLength();
    const actors = await Promise.all([
      startActor('writer', path, 'a'),
      startActor('writer', path, 'b'),
      startActor('reader', path),
      startActor('schema', path),
    ]);
    const reports = await Promise.all(
      [CAN_SHRINK, false].map((shrink) => vacuum(path, '%', '%', { shrink, maxLockMs: 3 })),
    );
    const [a, b] = await Promise.all(actors.map((actor) => actor.stop()));

    expect(reports[0].pagesFreed + reports[1].pagesFreed).toBeGreaterThan(0);
    expect(value(db, 'PRAGMA integrity_check')).toBe('ok');
    expect(noteLength()).toBe(lengthBefore + a + b);
    for (const [writer, turns] of Object.entries({ a, b })) {
      const kept = Array.from({ length: turns }, (_, index) => index + 1).filter(
        (turn) => turn % 3 > 0 || turn > turns - 10,
      );
      const rows = db.prepare('SELECT turn, body FROM ledger WHERE writer = ? ORDER BY turn').all(writer);
      expect(rows.map(({ turn }) => turn)).toEqual(kept);
      expect(rows.every(({ turn, body }) => body === 'w'.repeat((turn * 613) % 9000))).toBe(true);
    }
  });

  test('two shrinking vacuums at once keep the content', { repeats: EFFORT - 1 }, async () => {
    const path = thinnedOrders({ setup });
    const [expected, before] = [content(path), treePages(path)];
    const reports = await Promise.all(
      [1, 2].map((maxLockMs) => vacuum(path, '%', '%', { shrink: CAN_SHRINK, maxLockMs })),
    );
    expect(content(path)).toEqual(expected);
    expect(reports[0].pagesFreed + reports[1].pagesFreed).toBe(before - treePages(path));
    expect(treePages(path)).toBeLessThan(before * 0.8);
  });
});

test.skipIf(!CAN_SHRINK)(
  'a reader keeps its snapshot through a whole shrink, and the file is cut at the next checkpoint',
  async () => {
    const path = thinnedOrders({ setup: WAL });
    const size = statSync(path).size;
    const reader = hold(path);
    reader.exec('BEGIN');
    const expected = contentOf(reader);
    const { indexes } = await vacuum(path, '%', '%', { shrink: CAN_SHRINK });
    expect(indexes.map(({ pagesSkipped }) => pagesSkipped)).toEqual([0, 0]);
    reader.exec('PRAGMA shrink_memory');
    expect(contentOf(reader)).toEqual(expected);
    expect(statSync(path).size).toBe(size);
    reader.exec('COMMIT');
    expect(await checkpoint(path)).toBe(true);
    expect(statSync(path).size).toBe(pagesInUse(path) * 4096);
    expect(contentOf(reader)).toEqual(expected);
  },
);

describe('locks that are never let go', () => {
  test("the caller's own write lock survives, and all work is skipped", async () => {
    const path = thinnedOrders({ setup: WAL });
    const db = hold(path);
    db.exec('BEGIN IMMEDIATE; DELETE FROM orders');
    const { pagesFreed, indexes } = await vacuum(path, '%', '%', { shrink: CAN_SHRINK });
    expect(pagesFreed).toBe(0);
    expect(indexes.every(({ pagesSkipped, pagesBefore }) => pagesSkipped > 0 && pagesSkipped <= pagesBefore)).toBe(
      true,
    );
    expect(isWriteLocked(path)).toBe(true);
    db.exec('ROLLBACK');
    expect(isWriteLocked(path)).toBe(false);
  });

  test('a reader of a rollback-journal database makes all work be skipped', async () => {
    const path = thinnedOrders();
    const db = hold(path);
    db.exec('BEGIN; SELECT count(*) FROM orders');
    const { pagesFreed, indexes } = await vacuum(path);
    expect(pagesFreed).toBe(0);
    expect(indexes[0].pagesSkipped).toBeGreaterThan(0);
  });

  test('a database that cannot even be read is VA008', async () => {
    const path = thinnedOrders();
    hold(path).exec('BEGIN EXCLUSIVE');
    await expect(vacuum(path)).rejects.toMatchObject({ sqlState: '40001', code: 'VA008' });
  });
});
