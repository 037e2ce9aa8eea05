import { statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { vacuum } from '../src/index.js';
import { CAN_SHRINK } from '../test/driver.js';
import { content, execute, pagesInUse, pragma, scratchFile, series, WAL } from '../test/judge.js';

const GIB = 2 ** 30;

// With 1 kB pages, the lock-byte page falls where a pointer map would be.
test.skipIf(!CAN_SHRINK).each([
  [4096, 'none', WAL],
  [1024, 'incremental', ''],
  [65536, 'full', WAL],
])(
  '%i-byte pages with auto_vacuum = %s are merged, moved and cut across the lock-byte page',
  async (pageSize, mode, setup) => {
    const path = scratchFile();
    const lockPage = GIB / pageSize + 1;
    const rowLength = Math.floor(pageSize / 5);
    // Ballast up to just below the lock-byte page, so that the thinned table lies on both sides of it.
    execute(
      path,
      `PRAGMA page_size = ${pageSize}; PRAGMA auto_vacuum = ${mode};
    CREATE TABLE ballast (n INTEGER PRIMARY KEY, body); CREATE TABLE t (n INTEGER PRIMARY KEY, body);
    ${series(1000)} INSERT INTO ballast SELECT n, zeroblob(${2 ** 20}) FROM series;
    ${series(Math.ceil(120e6 / rowLength))} INSERT INTO t SELECT n, printf('%.*c', ${rowLength}, 'x') FROM series;
    CREATE TABLE last AS SELECT * FROM t LIMIT 100;
    DELETE FROM t WHERE n % 2; ${setup}`,
    );

    const shrinkAndCheck = async () => {
      const expected = content(path);
      await vacuum(path, '%', '%', { shrink: true });
      expect(content(path)).toEqual(expected);
      expect(pragma(path, 'freelist_count')).toBe(0);
      expect(statSync(path).size).toBe(pagesInUse(path) * pageSize);
      return pagesInUse(path);
    };

    const before = pragma(path, 'page_count');
    const after = await shrinkAndCheck();
    expect(after).toBeLessThan(before);
    expect(after).toBeGreaterThan(lockPage);
    execute(path, 'DELETE FROM ballast WHERE n % 10 = 0');
    expect(await shrinkAndCheck()).toBeLessThan(lockPage);
    execute(path, `${series(150)} INSERT INTO ballast SELECT NULL, zeroblob(${2 ** 20}) FROM series`);
    expect(await shrinkAndCheck()).toBeGreaterThan(lockPage);
  },
);
