import { copyFileSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CAN_SHRINK } from '../../test/driver.js';
import { vacuumInProcess } from '../../test/in-process.js';
import { content, execute, pragma, scratchFile, series, thinnedOrders } from '../../test/judge.js';

test.skipIf(!CAN_SHRINK)(
  'pages that another connection adds or re-parents after the check are found and moved',
  async () => {
    const path = thinnedOrders({ setup: 'PRAGMA page_size = 1024' });
    let expected: Record<string, string> | undefined;
    const onProgress = ({ phase, pagesDone, pagesTotal }) => {
      if (phase !== 'compact' || pagesDone < pagesTotal || expected) return;
      execute(path, 'INSERT INTO orders SELECT id + 1, customer, note FROM orders WHERE id % 45 = 0');
      expected = content(path);
    };
    await vacuumInProcess(path, { shrink: true, onProgress });
    expect(content(path)).toEqual(expected);
    expect(pragma(path, 'freelist_count')).toBe(0);
  },
);

test.skipIf(!CAN_SHRINK)('a value too long to follow in one transaction is moved once others pause', async () => {
  const path = scratchFile();
  execute(
    path,
    `PRAGMA page_size = 65536; CREATE TABLE t (body);
    INSERT INTO t VALUES (zeroblob(1000000)), (randomblob(19000000)); DELETE FROM t WHERE rowid = 1`,
  );
  const expected = content(path);
  const onProgress = ({ phase, pagesDone }) =>
    phase === 'compact' && execute(path, `PRAGMA user_version = ${pagesDone}`);
  await vacuumInProcess(path, { shrink: true, onProgress });
  expect(content(path)).toEqual(expected);
  expect(pragma(path, 'freelist_count')).toBe(0);
});

test.skipIf(!CAN_SHRINK)('runs that maxTimeMs ends leave no copy of a row for secure_delete to miss', async () => {
  const [path, copy] = [scratchFile(), scratchFile()];
  // A root moves ahead of the pages behind it, and so its old place is not cut off at once.
  execute(
    path,
    `PRAGMA secure_delete = ON; CREATE TABLE t (body);
    ${series(4000)} INSERT INTO t SELECT printf('secret%.*c', 100, 'x') FROM series;
    CREATE TABLE late AS SELECT * FROM t LIMIT 10; CREATE TABLE last AS SELECT zeroblob(50000);
    DELETE FROM t WHERE rowid % 3 > 0`,
  );
  let runs = 0;
  for (let isComplete = false; !isComplete; runs++) {
    isComplete = (await vacuumInProcess(path, { shrink: true, maxTimeMs: 0.001 })).complete;
    copyFileSync(path, copy);
    execute(copy, 'PRAGMA secure_delete = ON; DELETE FROM t; DELETE FROM late');
    expect(readFileSync(copy).includes('secret')).toBe(false);
  }
  expect(runs).toBeGreaterThan(2);
});
