import { copyFileSync, rmSync, statSync } from 'node:fs';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { EFFORT, SEED } from '../test/effort.js';
import { vacuumInProcess } from '../test/in-process.js';
import { bytesOf, content, execute, pagesByTree, pagesInUse, pragma } from '../test/judge.js';
import { build, furtherWrites, type Scenario, scenarios } from '../test/scenario.js';
import { Store } from './storage/store.js';

afterEach(() => vi.restoreAllMocks());

/** Gives each generated database to `property`, with a twin that is never vacuumed. */
function forAll(runs: number, property: (scenario: Scenario, path: string, twin: string) => Promise<void>) {
  const check = async (scenario: Scenario) => {
    const path = build(scenario);
    const twin = `${path}.twin`;
    copyFileSync(path, twin);
    await property(scenario, path, twin);
    for (const file of [path, twin]) rmSync(file);
  };
  return fc.assert(fc.asyncProperty(scenarios, check), { seed: SEED, numRuns: runs * EFFORT, endOnFailure: true });
}

test('a vacuum keeps content and rowids, reports truly, leaves nothing for a second, and allows further writes', () =>
  forAll(30, async (scenario, path, twin) => {
    const { shrink, maxLockMs, pageSize } = scenario;
    const before = pagesByTree(path);
    const report = await vacuumInProcess(path, { shrink, maxLockMs });
    expect(content(path)).toEqual(content(twin));
    const after = pagesByTree(path);
    for (const { index, ...counts } of report.indexes) {
      expect(counts).toMatchObject({ pagesBefore: before[index], pagesAfter: after[index], pagesSkipped: 0 });
    }
    if (shrink) expect(pragma(path, 'freelist_count')).toBe(0);
    expect(statSync(path).size).toBe(pragma(path, 'page_count') * pageSize);

    const bytes = bytesOf(path);
    expect((await vacuumInProcess(path, { shrink })).pagesFreed).toBe(0);
    expect(bytesOf(path)).toBe(bytes);

    for (const file of [path, twin]) execute(file, furtherWrites(scenario, 1));
    await vacuumInProcess(path, { shrink: !shrink, maxLockMs });
    expect(content(path)).toEqual(content(twin));
  }));

test('tiny transactions leave nothing for a second run where a merge makes the levels above it grow', async () => {
  const tables = [{ kind: 'indexed', longest: 12, pages: 100, deleted: 'n / 50 % 3 > 0' }];
  const path = build({ pageSize: 32768, autoVacuum: 'none', encoding: 'UTF-16le', reserved: 0, clutter: 0, tables });
  expect((await vacuumInProcess(path, { maxLockMs: 0.5 })).pagesFreed).toBe(19);
  expect((await vacuumInProcess(path, {})).pagesFreed).toBe(0);
});

test('a dry run writes nothing and predicts the gain, which is about that of VACUUM', () =>
  forAll(15, async ({ shrink }, path, twin) => {
    const predicted = await vacuumInProcess(path, { dryRun: true, shrink });
    expect(bytesOf(path)).toBe(bytesOf(twin));
    const { pagesFreed } = await vacuumInProcess(path, { shrink: true });
    expect(Math.abs(predicted.pagesFreed - pagesFreed)).toBeLessThanOrEqual(1 + pagesInUse(path) / 100);
    expect((await vacuumInProcess(path, { dryRun: true })).pagesFreed).toBe(0);
    // Without INTO, VACUUM gives new, shorter rowids to tables without a primary key of their own.
    const rebuilt = `${twin}.rebuilt`;
    execute(twin, `VACUUM INTO '${rebuilt.replaceAll("'", "''")}'`);
    expect(pagesInUse(path)).toBeLessThanOrEqual(pagesInUse(rebuilt) * 1.03 + 3);
    rmSync(rebuilt);
  }));

test('a run with a time limit, which goes straight to the work, leaves none', () =>
  forAll(8, async ({ shrink }, path, twin) => {
    expect(await vacuumInProcess(path, { shrink, maxTimeMs: 600_000, maxLockMs: 2 })).toMatchObject({ complete: true });
    expect(content(path)).toEqual(content(twin));
    expect((await vacuumInProcess(path)).pagesFreed).toBe(0);
  }));

test('writes and schema changes between any two transactions are kept', () =>
  forAll(12, async (scenario, path, twin) => {
    const changes = [
      'CREATE TABLE extra AS SELECT * FROM t0',
      'CREATE INDEX extra_n ON extra (n)',
      'DELETE FROM extra WHERE n % 3 > 0',
      'ALTER TABLE extra RENAME TO renamed',
      'PRAGMA incremental_vacuum(20)',
      'DROP TABLE renamed',
    ];
    let turn = 0;
    const onProgress = () => {
      if (turn++ >= 40) return;
      const sql = `${furtherWrites(scenario, turn, 0.02)}; ${changes[(turn - 1) % changes.length]}`;
      for (const file of [path, twin]) execute(file, sql);
    };
    await vacuumInProcess(path, { shrink: true, maxLockMs: 0.5, onProgress });
    expect(content(path)).toEqual(content(twin));
  }));

test('writes, schema changes and a VACUUM between a plan and its commit are kept', () => {
  const { write } = Store.prototype;
  return forAll(8, async (scenario, path, twin) => {
    const changes = [
      furtherWrites(scenario, 1, 0.1),
      'CREATE TABLE extra AS SELECT * FROM t0; ANALYZE',
      'DELETE FROM t0 WHERE n % 5 = 0',
      'DROP TABLE extra',
      `PRAGMA page_size = ${scenario.pageSize === 1024 ? 512 : 1024}; VACUUM; DELETE FROM t0 WHERE n % 7 < 3`,
      furtherWrites(scenario, 2, 0.1),
    ];
    vi.spyOn(Store.prototype, 'write').mockImplementation(function (work) {
      const sql = changes.shift();
      if (sql) for (const file of [path, twin]) execute(file, sql);
      return write.call(this, work);
    });
    await vacuumInProcess(path, { shrink: true, maxLockMs: 2 });
    expect(content(path)).toEqual(content(twin));
  });
});
