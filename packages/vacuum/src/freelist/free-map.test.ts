// Freelists too long to read in one step, with others at work on them between any two.

import { copyFileSync, statSync } from 'node:fs';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { CAN_SHRINK } from '../../test/driver.js';
import { EFFORT, SEED } from '../../test/effort.js';
import { vacuumInProcess } from '../../test/in-process.js';
import { content, execute, pragma, scratchFile, series } from '../../test/judge.js';
import { MainFile } from '../storage/main-file.js';
import { Pacer } from '../storage/pacer.js';
import { Store } from '../storage/store.js';

afterEach(() => vi.restoreAllMocks());

/** About `pages` pages of 512 bytes, nine in ten of them free, and listed in order or in none. */
function mostlyFree(pages: number, isScattered: boolean, autoVacuum = 'none'): string {
  const path = scratchFile();
  execute(
    path,
    `PRAGMA page_size = 512; PRAGMA auto_vacuum = ${autoVacuum}; BEGIN;
    CREATE TABLE t (id INTEGER PRIMARY KEY, body); CREATE TABLE extra (body);
    ${series(pages / 2)} INSERT INTO t
      SELECT ${isScattered ? 'n * 48271 % 999983' : 'n'}, printf('%d%.*c', n, 900, 'x') FROM series;
    DELETE FROM t WHERE id % 10 > 0; COMMIT`,
  );
  return path;
}

/** Takes `pages` pages off the freelist. */
const grow = (pages: number) => `INSERT INTO extra VALUES (printf('%.*c', ${pages * 508}, 'g'))`;

const CHANGES = [
  grow(1),
  grow(150),
  grow(3000),
  'DELETE FROM extra',
  // A page that is taken and freed in one transaction is not written, so old trunks keep their bytes.
  `BEGIN; ${grow(9000)}; DELETE FROM extra WHERE rowid = last_insert_rowid(); COMMIT`,
  'DELETE FROM t WHERE id IN (SELECT id FROM t ORDER BY id DESC LIMIT 40)',
  'CREATE TABLE IF NOT EXISTS late AS SELECT * FROM t LIMIT 50',
  'PRAGMA incremental_vacuum(30)',
  'another vacuum',
  '',
];

test.skipIf(!CAN_SHRINK)('a long freelist is given back whatever others take from it and add to it', async () => {
  const cases = fc.record({
    isScattered: fc.boolean(),
    autoVacuum: fc.constantFrom('none', 'none', 'incremental'),
    compact: fc.boolean(),
    changes: fc.array(fc.constantFrom(...CHANGES), { minLength: 8, maxLength: 20 }),
  });
  const { write } = Store.prototype;
  const check = async ({ isScattered, autoVacuum, compact, changes }) => {
    const path = mostlyFree(12_000, isScattered, autoVacuum);
    const twin = `${path}.twin`;
    copyFileSync(path, twin);
    const pending = [...changes];
    let isNested = false;
    // Steps of one size, however busy the machine.
    vi.spyOn(Pacer.prototype, 'budget').mockReturnValue(300);
    vi.spyOn(Store.prototype, 'write').mockImplementation(async function (work) {
      const sql = isNested ? '' : pending.shift();
      if (sql === 'another vacuum') {
        isNested = true;
        await vacuumInProcess(path, { shrink: true, compact: false, maxTimeMs: 1 });
        isNested = false;
      } else if (sql) for (const file of [path, twin]) execute(file, sql);
      return write.call(this, work);
    });
    const { complete } = await vacuumInProcess(path, { shrink: true, compact });
    vi.mocked(Store.prototype.write).mockRestore();
    expect(content(path)).toEqual(content(twin));
    if (!complete) await vacuumInProcess(path, { shrink: true, compact });
    expect(statSync(path).size).toBe(pragma(path, 'page_count') * 512);
    expect(pragma(path, 'freelist_count')).toBe(0);
  };
  await fc.assert(fc.asyncProperty(cases, check), { seed: SEED, numRuns: 3 * EFFORT, endOnFailure: true });
});

test.skipIf(!CAN_SHRINK).each([false, true])(
  'beside a writer, no step reads much of a list of 300 trunks (scattered: %s)',
  async (isScattered) => {
    const path = mostlyFree(40_000, isScattered);
    const [{ write }, { read }] = [Store.prototype, MainFile.prototype];
    let [count, most, turn] = [0, 0, 0];
    vi.spyOn(MainFile.prototype, 'read').mockImplementation(function (numbers, ...rest) {
      count += numbers.length;
      return read.call(this, numbers, ...rest);
    });
    vi.spyOn(Store.prototype, 'write').mockImplementation(function (work) {
      if (turn < 12) execute(path, `PRAGMA user_version = ${++turn}`);
      return write.call(this, (...args) => {
        count = 0;
        const result = work(...args);
        most = Math.max(most, count);
        return result;
      });
    });
    const onProgress = () => turn === 12 && vi.spyOn(Store.prototype, 'stoppedBy', 'get').mockReturnValue('maxTimeMs');
    const report = await vacuumInProcess(path, { shrink: true, compact: false, maxLockMs: 0.1, onProgress });
    vi.restoreAllMocks();
    expect(report.fileBytesAfter).toBeLessThan(report.fileBytesBefore);
    expect(most).toBeGreaterThan(0);
    expect(most).toBeLessThan(100);
  },
);
