// One test for each statement of Virtuoso's page on VACUUM. Running out of disk is in faults.test.ts.
import { copyFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { content, execute, hold, pagesByTree, pagesInUse, thinnedOrders, WAL } from '../test/judge.js';
import { checkpoint, vacuum } from './index.js';

function twoTables(setup = ''): string {
  const path = thinnedOrders({ setup });
  execute(path, 'CREATE TABLE Items AS SELECT * FROM orders; DELETE FROM Items WHERE id % 2');
  return path;
}

const namesIn = ({ indexes }) => indexes.map(({ table, index }) => `${table} ${index}`);

test('vacuum() compacts the entire database onto fewer pages', async () => {
  const path = twoTables();
  const [expected, before] = [content(path), pagesByTree(path)];
  const report = await vacuum(path);
  expect(namesIn(report)).toEqual(['DB.DBA.orders orders', 'DB.DBA.orders orders_customer', 'DB.DBA.Items Items']);
  const after = pagesByTree(path);
  for (const { index } of report.indexes) expect(after[index]).toBeLessThan(before[index]);
  expect(content(path)).toEqual(expected);
});

test('the pages are committed at once, and reach the main file at a checkpoint', async () => {
  const path = twoTables(WAL);
  const before = pagesInUse(path);
  const reader = hold(path);
  reader.exec('BEGIN; SELECT count(*) FROM orders');
  const { pagesFreed } = await vacuum(path);
  expect(pagesInUse(path)).toBe(before - pagesFreed);
  reader.exec('COMMIT');
  const inMainFile = () => {
    copyFileSync(path, `${path}.main`);
    return pagesInUse(`${path}.main`);
  };
  expect(inMainFile()).toBe(before);
  await checkpoint(path);
  expect(inMainFile()).toBe(before - pagesFreed);
});

test('it does not prevent other activity, and returns only when it has read through the indexes', async () => {
  const path = twoTables(WAL);
  const db = hold(path);
  const seen = [];
  await vacuum(path, '%', '%', {
    maxLockMs: 1,
    onProgress: (progress) => seen.push(progress) && db.exec("INSERT INTO orders VALUES (NULL, 'live', '')"),
  });
  expect(db.prepare("SELECT id FROM orders WHERE customer = 'live'").all()).toHaveLength(seen.length);
  expect(seen.at(-1)).toMatchObject({ phase: 'compact', pagesDone: seen.at(-1).pagesTotal });
});

test('it skips pages that are locked', async () => {
  const path = twoTables(WAL);
  hold(path).exec('BEGIN IMMEDIATE');
  const [{ pagesBefore, pagesAfter, pagesSkipped }] = (await vacuum(path, 'DB.DBA.Items')).indexes;
  expect(pagesAfter).toBe(pagesBefore);
  expect(pagesSkipped).toBeGreaterThan(0);
});

test('table_name is a LIKE pattern, and other tables are left alone', async () => {
  const path = twoTables();
  const { orders } = pagesByTree(path);
  expect(namesIn(await vacuum(path, 'DB.%.I_e[k-n]s'))).toEqual(['DB.DBA.Items Items']);
  expect(pagesByTree(path).orders).toBe(orders);
});

test.each(['DB.DBA.items', 'Items', 'DBA.Items'])(
  'the name is case-sensitive and has three parts: not %s',
  async (name) => {
    expect(await vacuum(twoTables(), name)).toMatchObject({ pagesFreed: 0, bytesFreed: 0, indexes: [] });
  },
);

test('index_name is a case-sensitive LIKE pattern, for an index that the tables must have', async () => {
  const path = twoTables();
  const { orders } = pagesByTree(path);
  expect(namesIn(await vacuum(path, 'DB.DBA.Items', 'orders_customer'))).toEqual([]);
  expect(namesIn(await vacuum(path, '%', '%CUSTOMER'))).toEqual([]);
  expect(namesIn(await vacuum(path, '%', '%customer'))).toEqual(['DB.DBA.orders orders_customer']);
  expect(pagesByTree(path).orders).toBe(orders);
});
