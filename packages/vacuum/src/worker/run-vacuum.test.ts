import { copyFileSync, statSync } from 'node:fs';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { CAN_SHRINK } from '../../test/driver.js';
import { vacuumInProcess } from '../../test/in-process.js';
import {
  bytesOf,
  content,
  execute,
  pagesByTree,
  pragma,
  scratchFile,
  series,
  thinnedOrders,
} from '../../test/judge.js';
import * as scanning from '../compact/scan.js';
import { Connection } from '../storage/driver.js';
import { Pacer } from '../storage/pacer.js';
import { Store } from '../storage/store.js';
import { BUSY } from '../storage/turns.js';

// Steps of one size, however busy the machine.
beforeEach(() => void vi.spyOn(Pacer.prototype, 'budget').mockReturnValue(128));
afterEach(() => vi.restoreAllMocks());

describe('minGain', () => {
  test.each(CAN_SHRINK ? [false, true] : [false])(
    'is measured against what the run would gain (shrink: %s)',
    async (shrink) => {
      const path = thinnedOrders();
      const dry = await vacuumInProcess(path, { dryRun: true, shrink });
      const share = (shrink ? dry.fileBytesBefore - dry.fileBytesAfter : dry.bytesFreed) / dry.fileBytesBefore;
      const bytes = bytesOf(path);
      for (const dryRun of [true, false]) {
        expect(await vacuumInProcess(path, { shrink, dryRun, minGain: share + 0.01 })).toMatchObject({
          pagesFreed: 0,
          fileBytesAfter: dry.fileBytesBefore,
          complete: false,
          stoppedBy: 'minGain',
        });
      }
      expect(bytesOf(path)).toBe(bytes);
      expect(await vacuumInProcess(path, { shrink, minGain: share - 0.01 })).toEqual(dry);
      expect(await vacuumInProcess(path, { shrink, minGain: 0.5 })).toMatchObject({ pagesFreed: 0, complete: true });
    },
  );
});

describe('maxTimeMs', () => {
  test.each(CAN_SHRINK ? [false, true] : [false])(
    'runs of one step each add up to a whole one (shrink: %s)',
    async (shrink) => {
      const path = thinnedOrders({ rows: 3000, setup: 'PRAGMA page_size = 1024' });
      const [expected, twin] = [content(path), `${path}.twin`];
      copyFileSync(path, twin);
      const whole = await vacuumInProcess(twin, { shrink });
      const reports = [];
      do reports.push(await vacuumInProcess(path, { shrink, maxTimeMs: 0.001 }));
      while (!reports.at(-1).complete && reports.length < 60);
      expect(reports.length).toBeGreaterThan(3);
      expect(reports.map(({ stoppedBy }) => stoppedBy)).toEqual([...Array(reports.length - 1).fill('maxTimeMs'), null]);
      expect(reports.flatMap(({ indexes }) => indexes).filter(({ pagesSkipped }) => pagesSkipped > 0)).toEqual([]);
      expect(reports.reduce((sum, { pagesFreed }) => sum + pagesFreed, 0)).toBe(whole.pagesFreed);
      expect(statSync(path).size).toBe(whole.fileBytesAfter);
      expect(content(path)).toEqual(expected);
    },
  );

  test('no time goes on finished trees, or on the finished middle of one', async () => {
    const path = scratchFile();
    execute(
      path,
      `PRAGMA page_size = 1024; CREATE TABLE a (id INTEGER PRIMARY KEY, body);
      ${series(40_000)} INSERT INTO a SELECT n, printf('%.*c', 100, 'x') FROM series;
      CREATE TABLE b AS SELECT * FROM a; DELETE FROM b WHERE id % 2 AND (id < 500 OR id > 39500)`,
    );
    const expected = content(path);
    const scan = vi.spyOn(scanning, 'scan');
    const { stopAfter } = Store.prototype;
    vi.spyOn(Store.prototype, 'stopAfter').mockImplementation(function (ms) {
      scan.mockClear();
      stopAfter.call(this, ms);
    });
    expect(await vacuumInProcess(path, { maxTimeMs: 60_000 })).toMatchObject({ complete: true });
    const scanned = scan.mock.calls.reduce((sum, [window]) => sum + window.bottom.length, 0);
    expect(scanned).toBeLessThan(pagesByTree(path).b / 2);
    expect((await vacuumInProcess(path)).pagesFreed).toBe(0);
    expect(content(path)).toEqual(expected);
  });
});

test.skipIf(!CAN_SHRINK)('compact: false merges nothing, and with shrink gives back just the free pages', async () => {
  const path = thinnedOrders();
  const [expected, trees, free, bytes] = [
    content(path),
    pagesByTree(path),
    pragma(path, 'freelist_count'),
    bytesOf(path),
  ];
  expect(await vacuumInProcess(path, { compact: false })).toMatchObject({ pagesFreed: 0, complete: true });
  expect(bytesOf(path)).toBe(bytes);
  const dry = await vacuumInProcess(path, { compact: false, shrink: true, dryRun: true });
  expect(await vacuumInProcess(path, { compact: false, shrink: true })).toEqual(dry);
  expect(dry.fileBytesBefore - dry.fileBytesAfter).toBe(free * 4096);
  expect(free).toBeGreaterThan(0);
  expect([content(path), pagesByTree(path)]).toEqual([expected, trees]);
});

test.skipIf(!CAN_SHRINK)('a shrink that gives up is not complete, though no page in use was left behind', async () => {
  const path = thinnedOrders();
  execute(path, 'DROP TABLE orders');
  vi.spyOn(Store.prototype, 'write').mockResolvedValue(BUSY);
  expect(await vacuumInProcess(path, { shrink: true })).toMatchObject({ complete: false, stoppedBy: 'busy' });
});

test.skipIf(!CAN_SHRINK)('with shrink, a page of the result is written about once, and none is zeroed', async () => {
  const path = scratchFile();
  execute(
    path,
    `CREATE TABLE t (id INTEGER PRIMARY KEY, body);
    ${series(40_000)} INSERT INTO t SELECT n, printf('%.*c', 200, 'x') FROM series; DELETE FROM t WHERE id % 2`,
  );
  const write = vi.spyOn(Connection.prototype, 'write');
  await vacuumInProcess(path, { shrink: true });
  expect(write.mock.calls.flatMap(([pages]) => pages).length).toBeLessThan(pragma(path, 'page_count') * 1.2);
});

test.skipIf(!CAN_SHRINK)(
  'roots move together, so that other connections seldom have to read the schema again',
  async () => {
    const path = scratchFile();
    const tables = Array.from(
      { length: 100 },
      (_, index) => `CREATE TABLE t${index} (body); INSERT INTO t${index} VALUES (zeroblob(30000))`,
    );
    execute(
      path,
      `PRAGMA page_size = 1024; BEGIN; CREATE TABLE big AS SELECT zeroblob(4000000); ${tables.join(';')};
    DROP TABLE big; COMMIT`,
    );
    const [expected, cookie] = [content(path), pragma(path, 'schema_version')];
    await vacuumInProcess(path, { shrink: true });
    expect(pragma(path, 'schema_version')).toBe(cookie + 1);
    expect([content(path), pragma(path, 'freelist_count')]).toEqual([expected, 0]);
  },
);
