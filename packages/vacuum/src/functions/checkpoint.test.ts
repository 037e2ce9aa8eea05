import { statSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { bytesOf, contentOf, hold, scratchFile, thinnedOrders, WAL } from '../../test/judge.js';
import { checkpoint } from '../index.js';

test('checkpoint empties the log of a database that is still open', async () => {
  const path = thinnedOrders({ setup: WAL });
  const db = hold(path);
  db.exec('DELETE FROM orders WHERE id % 2');
  const expected = contentOf(db);
  expect(statSync(`${path}-wal`).size).toBeGreaterThan(0);
  expect(await checkpoint(path)).toBe(true);
  expect(statSync(`${path}-wal`).size).toBe(0);
  expect(contentOf(db)).toEqual(expected);
});

test('checkpoint copies nothing while another connection holds the write lock', async () => {
  const path = thinnedOrders({ setup: WAL });
  const db = hold(path);
  db.exec('INSERT INTO orders SELECT NULL, customer, note FROM orders; BEGIN IMMEDIATE');
  const { size, mtimeMs } = statSync(path);
  expect(await checkpoint(path)).toBe(false);
  expect(statSync(path)).toMatchObject({ size, mtimeMs });
});

test('checkpoint is false while a reader needs the old pages', async () => {
  const path = thinnedOrders({ setup: WAL });
  hold(path).exec('BEGIN; SELECT count(*) FROM orders');
  hold(path).exec('DELETE FROM orders');
  expect(await checkpoint(path)).toBe(false);
});

test('checkpoint has nothing to do for a rollback journal or an empty file', async () => {
  const [path, empty] = [thinnedOrders(), scratchFile()];
  writeFileSync(empty, '');
  const bytes = bytesOf(path);
  expect(await Promise.all([checkpoint(path), checkpoint(empty)])).toEqual([true, true]);
  expect(bytesOf(path)).toBe(bytes);
});

test('checkpoint checks its argument', async () => {
  await expect(checkpoint(1)).rejects.toMatchObject({ code: 'SR014' });
});
