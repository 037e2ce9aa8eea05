import { statSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CAN_SHRINK } from '../../test/driver.js';
import { EFFORT, SEED } from '../../test/effort.js';
import { vacuumInProcess } from '../../test/in-process.js';
import { bytesOf, execute, pragma, scratchFile, series } from '../../test/judge.js';
import { build, scenarios } from '../../test/scenario.js';
import { runStats } from '../worker/run-stats.js';

/** Within five points of the file, or two pages of a tiny one. */
async function expectEstimate(path: string): Promise<void> {
  const [bytes, free] = [bytesOf(path), pragma(path, 'freelist_count')];
  const stats = await runStats({ name: 'vacuum_stats', path }, new AbortController().signal);
  expect(bytesOf(path)).toBe(bytes);
  expect(stats).toMatchObject({ fileBytes: statSync(path).size, freeBytes: free * stats.pageSize });
  const { fileBytesBefore, fileBytesAfter } = await vacuumInProcess(path, { shrink: true, dryRun: true });
  const error = Math.abs(stats.estimatedGainBytes - (fileBytesBefore - fileBytesAfter));
  expect(error).toBeLessThanOrEqual(Math.max(fileBytesBefore * 0.05, 2 * stats.pageSize));
}

// The gain is that of a dry run with shrink.
test.skipIf(!CAN_SHRINK)('the estimate is near the real gain, before a vacuum and after', () => {
  const check = async (scenario) => {
    const path = build(scenario);
    await expectEstimate(path);
    await vacuumInProcess(path);
    await expectEstimate(path);
  };
  return fc.assert(fc.asyncProperty(scenarios, check), { seed: SEED, numRuns: 12 * EFFORT, endOnFailure: true });
});

test.skipIf(!CAN_SHRINK).each([
  ['rows that fill just over half a page', 260, '0'],
  ['rows deleted in one part of the table', 40, 'id BETWEEN 9000 AND 30000 AND id % 8 > 0'],
  ['rows deleted in stripes', 40, 'id / 44 % 2 AND id % 11 > 0'],
])('a sample finds the gain of %s, beside many small tables', async (_, length, deleted) => {
  const path = scratchFile();
  const small = Array.from({ length: 400 }, (_, index) => `CREATE TABLE s${index} AS SELECT * FROM t LIMIT 12`);
  execute(
    path,
    `PRAGMA page_size = 512; BEGIN; CREATE TABLE t (id INTEGER PRIMARY KEY, body);
    ${series(2_400_000 / length)} INSERT INTO t SELECT n, printf('%.*c', ${length}, 'x') FROM series;
    ${small.join(';')}; DELETE FROM t WHERE ${deleted}; COMMIT`,
  );
  await expectEstimate(path);
});
