// One test for each deliberate difference from Virtuoso.

import { statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CAN_SHRINK } from '../test/driver.js';
import { execute, hold, pagesByTree, pagesInUse, thinnedOrders, WAL } from '../test/judge.js';
import { vacuum } from './index.js';

test('vacuum takes an SQLite file, names its tables DB.DBA.name, and gives a report', async () => {
  const path = thinnedOrders();
  const pagesBefore = pagesByTree(path).orders;
  const report = await vacuum(path, 'DB.DBA.orders', 'orders');
  const pagesAfter = pagesByTree(path).orders;
  expect(report).toMatchObject({
    pagesFreed: pagesBefore - pagesAfter,
    bytesFreed: (pagesBefore - pagesAfter) * 4096,
    indexes: [{ table: 'DB.DBA.orders', index: 'orders', pagesBefore, pagesAfter, pagesSkipped: 0 }],
  });
});

test.skipIf(!CAN_SHRINK)('shrink gives freed pages back', async () => {
  const path = thinnedOrders();
  await vacuum(path, '%', '%', { shrink: true });
  expect(statSync(path).size).toBe(pagesInUse(path) * 4096);
});

test('vacuum checkpoints by itself', async () => {
  const path = thinnedOrders({ setup: WAL });
  hold(path).exec('SELECT count(*) FROM orders');
  expect((await vacuum(path)).pagesFreed).toBeGreaterThan(0);
  expect(statSync(`${path}-wal`).size).toBe(0);
});

test('a lock taken for one table makes work on another be skipped', async () => {
  const path = thinnedOrders({ setup: WAL });
  execute(path, 'CREATE TABLE other (n)');
  hold(path).exec('BEGIN; INSERT INTO other VALUES (1)');
  const { pagesFreed, indexes } = await vacuum(path, 'DB.DBA.orders');
  expect(pagesFreed).toBe(0);
  expect(indexes[0].pagesSkipped).toBeGreaterThan(0);
});
