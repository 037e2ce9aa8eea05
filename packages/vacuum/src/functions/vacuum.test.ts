import { mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { CAN_SHRINK } from '../../test/driver.js';
import { vacuumInProcess } from '../../test/in-process.js';
import {
  bytesOf,
  content,
  contentOf,
  execute,
  hold,
  JOURNALS,
  pagesByTree,
  pagesInUse,
  pragma,
  scratchFile,
  series,
  thinnedOrders,
  value,
  WAL,
  withJudge,
} from '../../test/judge.js';
import { CJS_BUILD, start, startScript } from '../../test/processes.js';
import { SqlError, vacuum } from '../index.js';

describe.each(JOURNALS)('with %s', (_, setup) => {
  test('a dry run gives the report of the real one; a second run writes nothing; no file is left', async () => {
    const path = thinnedOrders({ setup });
    const [before, bytes, size] = [pagesInUse(path), bytesOf(path), statSync(path).size];
    const predicted = await vacuum(path, null, null, { dryRun: true, shrink: true });
    expect(bytesOf(path)).toBe(bytes);
    const report = await vacuum(path);
    expect(readdirSync(dirname(path))).toEqual(['test.db']);
    expect(report).toEqual({ ...predicted, fileBytesAfter: size });
    expect(predicted.fileBytesAfter).toBe(pagesInUse(path) * 4096);
    expect(report).toMatchObject({ pagesFreed: before - pagesInUse(path), bytesFreed: report.pagesFreed * 4096 });
    expect(statSync(path).size).toBe(size);
    const compacted = bytesOf(path);
    expect((await vacuum(path)).pagesFreed).toBe(0);
    expect(bytesOf(path)).toBe(compacted);
  });

  test.skipIf(!CAN_SHRINK)(
    "shrink moves roots under the caller's open connection and its prepared statements",
    async () => {
      const path = thinnedOrders({ setup });
      const db = hold(path);
      db.exec(
        `CREATE TABLE late AS SELECT * FROM orders; CREATE TABLE last (n); INSERT INTO last VALUES (7); DROP TABLE late`,
      );
      const rootOfLast = () => value(db, "SELECT rootpage FROM sqlite_schema WHERE name = 'last'");
      const [expected, root, select] = [contentOf(db), rootOfLast(), db.prepare('SELECT n FROM last')];
      await vacuum(path, '%', '%', { shrink: true });
      expect(select.get().n).toBe(7);
      expect(rootOfLast()).toBeLessThan(root);
      expect(contentOf(db)).toEqual(expected);
      expect(statSync(path).size).toBe(pagesInUse(path) * 4096);
    },
  );
});

test('nothing of a deleted row is left on the pages that are rewritten or freed', async () => {
  const path = scratchFile();
  execute(
    path,
    `CREATE TABLE t (n INTEGER PRIMARY KEY, text);
    ${series(3000)} INSERT INTO t SELECT n, iif(n % 2, 'secret', 'public') || hex(zeroblob(40)) FROM series;
    DELETE FROM t WHERE n % 2`,
  );
  const occurrences = (word: string) => readFileSync(path, 'latin1').split(word).length - 1;
  expect(occurrences('secret')).toBeGreaterThan(1000);
  await vacuumInProcess(path);
  expect([occurrences('secret'), occurrences('public')]).toEqual([0, 1500]);
});

test('a tree gets shallower, down to its root alone', async () => {
  const path = scratchFile();
  execute(
    path,
    `PRAGMA page_size = 512; CREATE TABLE t (n INTEGER PRIMARY KEY, text);
    ${series(150)} INSERT INTO t SELECT n, zeroblob(400) FROM series`,
  );
  const depth = () =>
    withJudge(path, (db) => value(db, "SELECT count(DISTINCT length(path)) FROM dbstat WHERE name = 't'"));
  execute(path, 'UPDATE t SET text = zeroblob(200)');
  expect(depth()).toBe(3);
  await vacuumInProcess(path, { maxLockMs: 0.01 });
  expect([depth(), pagesByTree(path).t]).toEqual([3, 78]);
  execute(
    path,
    'DELETE FROM t WHERE n > 8; UPDATE t SET text = zeroblob(100) WHERE n % 2; DELETE FROM t WHERE n % 2 = 0',
  );
  await vacuumInProcess(path);
  expect(depth()).toBe(1);
});

test('no trigger fires, and unknown collations, functions and modules do not matter', async () => {
  const path = thinnedOrders();
  const rename = (from: string, to: string) => `UPDATE sqlite_schema SET sql = replace(sql, '${from}', '${to}');`;
  execute(
    path,
    `CREATE INDEX odd ON orders (customer COLLATE nocase, abs(id)); CREATE VIRTUAL TABLE words USING fts5(a);
    CREATE TRIGGER a AFTER INSERT ON orders BEGIN SELECT raise(ABORT, 'fired'); END;
    CREATE TRIGGER b AFTER UPDATE ON orders BEGIN SELECT raise(ABORT, 'fired'); END;
    DELETE FROM orders WHERE id % 2`,
  );
  const expected = content(path);
  const names = [
    ['nocase', 'klingon'],
    ['abs(', 'mine('],
    ['fts5', 'elsewhere'],
  ];
  execute(path, `PRAGMA writable_schema = ON; ${names.map(([known, unknown]) => rename(known, unknown)).join('')}`);
  const { indexes } = await vacuum(path, '%', 'odd', { shrink: CAN_SHRINK });
  expect(indexes[0].pagesAfter).toBeLessThan(indexes[0].pagesBefore);
  execute(path, `PRAGMA writable_schema = ON; ${names.map(([known, unknown]) => rename(unknown, known)).join('')}`);
  expect(content(path)).toEqual(expected);
});

describe("a schema that needs the application's own version of a built-in function", () => {
  const addIndex = (path: string, call: string) =>
    execute(
      path,
      `CREATE INDEX odd ON orders (abs(id)); PRAGMA writable_schema = ON;
      UPDATE sqlite_schema SET sql = replace(sql, 'abs(id)', '${call}')`,
    );

  test.each(['lower(id, 1)', 'sum(id)'])('is no fault: %s', async (call) => {
    const path = thinnedOrders();
    addIndex(path, call);
    const { indexes } = await vacuumInProcess(path, { shrink: true });
    expect(indexes.map(({ index }) => index)).toEqual(['orders', 'orders_customer', 'odd']);
    expect(indexes[0].pagesAfter).toBeLessThan(indexes[0].pagesBefore);
  });

  test('may appear in mid-run', async () => {
    const path = thinnedOrders();
    let steps = 0;
    const onProgress = ({ phase }) => phase === 'compact' && steps++ === 0 && addIndex(path, 'lower(id, 1)');
    const { indexes } = await vacuumInProcess(path, { shrink: true, onProgress });
    expect(indexes[1].pagesAfter).toBeLessThan(indexes[1].pagesBefore);
  });

  test('does not excuse SQL that cannot be parsed', async () => {
    const path = thinnedOrders();
    addIndex(path, '((');
    await expect(vacuumInProcess(path)).rejects.toMatchObject({ code: 'VA004' });
  });
});

test.each([512, 1024])(
  'statistics, which SQLite reads with the schema, merge under auto_vacuum = FULL at %i',
  async (size) => {
    const path = scratchFile();
    execute(
      path,
      `PRAGMA page_size = ${size}; PRAGMA auto_vacuum = full; CREATE TABLE t (a); ANALYZE;
    ${series(600)} INSERT INTO sqlite_stat1 SELECT 't' || n, NULL, printf('%.*c', iif(n % 7, 30, ${size + 50}), '1') FROM series;
    DELETE FROM sqlite_stat1 WHERE rowid % 2`,
    );
    const expected = content(path);
    expect((await vacuumInProcess(path)).pagesFreed).toBeGreaterThan(0);
    expect(content(path)).toEqual(expected);
  },
);

test('names that are not valid text, and so read alike, stay apart', async () => {
  const path = thinnedOrders();
  execute(
    path,
    'CREATE TABLE twin_a AS SELECT * FROM orders; CREATE TABLE twin_b (n); DELETE FROM twin_a WHERE id % 2',
  );
  const latin1 = readFileSync(path, 'latin1').replaceAll('twin_a', 'twin_\xe8').replaceAll('twin_b', 'twin_\xe9');
  writeFileSync(path, latin1, 'latin1');
  const { indexes } = await vacuumInProcess(path, { shrink: true }, 'DB.DBA.twin%');
  expect(indexes.map(({ index, pagesBefore, pagesAfter }) => [index, pagesAfter < pagesBefore])).toEqual([
    ['twin_\ufffd', true],
    ['twin_\ufffd', false],
  ]);
  expect(withJudge(path, (db) => value(db, 'PRAGMA integrity_check'))).toBe('ok');
});

test.each(['UTF-8', 'UTF-16le', 'UTF-16be'])('names are read from %s', async (encoding) => {
  const path = scratchFile();
  execute(path, `PRAGMA encoding = '${encoding}'; CREATE TABLE "Größe 😀" (a UNIQUE); CREATE VIEW v AS SELECT 1`);
  const { indexes } = await vacuumInProcess(path, {}, 'DB.DBA.Größe _');
  expect(indexes.map(({ index }) => index)).toEqual(['Größe 😀', 'sqlite_autoindex_Größe 😀_1']);
});

test.skipIf(!CAN_SHRINK)('a database whose tables are all dropped shrinks to one page', async () => {
  const path = thinnedOrders();
  execute(path, 'DROP TABLE orders');
  const { size } = statSync(path);
  const report = await vacuumInProcess(path, { shrink: true });
  expect(report).toMatchObject({ fileBytesBefore: size, fileBytesAfter: statSync(path).size, complete: true });
  expect([statSync(path).size, pragma(path, 'page_count')]).toEqual([4096, 1]);
});

test('an empty file is an empty database, and stays empty', async () => {
  const path = scratchFile();
  writeFileSync(path, '');
  expect(await vacuum(path, '%', '%', { shrink: CAN_SHRINK })).toMatchObject({
    pagesFreed: 0,
    bytesFreed: 0,
    indexes: [],
  });
  expect(statSync(path).size).toBe(0);
});

test('a path may be a URL, a link, and have characters that mean something in a URI', async () => {
  const path = thinnedOrders({ name: 'a b?mode=ro#%41é.db' });
  symlinkSync(path, `${path}.link`);
  expect((await vacuum(pathToFileURL(`${path}.link`))).pagesFreed).toBeGreaterThan(0);
});

test('a dry run takes a URL with mode=ro', async () => {
  const url = new URL('?mode=ro', pathToFileURL(thinnedOrders()));
  expect((await vacuumInProcess(url, { dryRun: true })).pagesFreed).toBeGreaterThan(0);
});

test('a path that climbs out of a linked folder names the file that SQLite would open', async () => {
  const [meant, other] = [thinnedOrders(), thinnedOrders()];
  mkdirSync(`${dirname(meant)}/inner`);
  symlinkSync(`${dirname(meant)}/inner`, `${dirname(other)}/link`);
  const [before, bytes] = [pagesInUse(meant), bytesOf(other)];
  await vacuumInProcess(`${dirname(other)}/link/../test.db`);
  expect(pagesInUse(meant)).toBeLessThan(before);
  expect(bytesOf(other)).toBe(bytes);
});

test('progress goes through the phases in order, and each rises to its total', async () => {
  const seen = [];
  await vacuum(thinnedOrders(), '%', '%', {
    shrink: CAN_SHRINK,
    maxLockMs: 1,
    onProgress: (progress) => seen.push(progress),
  });
  expect([...new Set(seen.map(({ phase }) => phase))]).toEqual(['check', 'compact', ...(CAN_SHRINK ? ['shrink'] : [])]);
  for (const [at, { phase, pagesDone, pagesTotal }] of seen.entries()) {
    if (seen[at + 1]?.phase === phase) expect(seen[at + 1].pagesDone).toBeGreaterThanOrEqual(pagesDone);
    else expect(pagesDone).toBe(pagesTotal);
  }
  expect(seen).toContainEqual(expect.objectContaining({ table: 'DB.DBA.orders', index: 'orders_customer' }));
});

test('an abort stops the run part way, with its reason as the cause', async () => {
  const path = thinnedOrders({ setup: WAL, rows: 60_000 });
  const expected = content(path);
  const controller = new AbortController();
  const onProgress = ({ phase }) => phase === 'compact' && controller.abort('enough');
  const options = { signal: controller.signal, maxLockMs: 0.1, onProgress };
  await expect(vacuum(path, '%', '%', options)).rejects.toMatchObject({ code: 'VA009', cause: 'enough' });
  expect(readdirSync(dirname(path))).toEqual(['test.db']);
  expect(content(path)).toEqual(expected);
  const bytes = bytesOf(path);
  await expect(vacuum(path, '%', '%', options)).rejects.toMatchObject({ code: 'VA009' });
  expect(bytesOf(path)).toBe(bytes);
  expect((await vacuum(path)).pagesFreed).toBeGreaterThan(0);
});

test('an onProgress that throws stops the run', async () => {
  const cause = new Error('broken');
  const onProgress = () => {
    throw cause;
  };
  await expect(vacuum(thinnedOrders(), '%', '%', { onProgress })).rejects.toMatchObject({ code: 'VA009', cause });
});

test.each([
  [[], 'SR014', 'databasePath must be a string, but is NULL'],
  [[''], 'VA001', 'databasePath must be the path of a file'],
  [['a\0b'], 'VA001', 'databasePath must be the path of a file'],
  [[new URL('data:,')], 'VA001', 'databasePath must be a path or a file: URL'],
  [['file:a.db?vfs=unix-dotfile'], 'VA001', 'databasePath must be a URL without vfs'],
  [['file:a.db?mode=ro'], 'VA001', 'databasePath must be a URL without mode=ro'],
  [['a.db', { shrink: true }, '%'], 'SR014', 'table_name must be a string, but is an object'],
  [['a.db', /orders/], 'SR014', 'table_name must be a string'],
  [['a.db', { dryrun: true }], 'VA001', 'options has no "dryrun"'],
  [['a.db', { compact: 'no' }], 'SR008', 'compact must be'],
  [['a.db', { minGain: 10 }], 'VA001', 'minGain must be a fraction from 0 to 1'],
  [['a.db', { maxTimeMs: '30s' }], 'VA001', 'maxTimeMs must be a number above 0'],
  [['a.db', { maxLogBytes: -1 }], 'VA001', 'maxLogBytes must be a number above 0'],
  [['a.db', { lockShare: 0 }], 'VA001', 'lockShare must be a fraction above 0 and up to 1'],
  [['a.db', '%', 1], 'SR014', 'index_name must be a string'],
  [['a.db', '%', '%', true], 'VA001', 'options must be an object'],
  [['a.db', '%', '%', { dryrun: true }], 'VA001', 'options has no "dryrun"'],
  [['a.db', '%', '%', { dryRun: 'no' }], 'SR008', 'dryRun must be'],
  [['a.db', '%', '%', { maxLockMs: 0 }], 'VA001', 'maxLockMs must be a number above 0'],
  [['a.db', '%', '%', { maxLockMs: Number.NaN }], 'VA001', 'maxLockMs must be a number above 0'],
  [['a.db', '%', '%', { signal: {} }], 'VA001', 'signal must be an AbortSignal'],
  [['a.db', '%', '%', { onProgress: 1 }], 'VA001', 'onProgress must be a function'],
])('vacuum(...%j) rejects with %s', async (args, code, message) => {
  const error = await vacuum(...args).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SqlError);
  expect(error).toMatchObject({ sqlState: '22023', code, message: expect.stringContaining(message) });
});

describe('the builds', () => {
  test("the worker gets neither the caller's flags nor its inspector, and the caller loads no native code", async () => {
    const call = `const { pagesFreed } = await vacuum(${JSON.stringify(thinnedOrders())});
      console.log(pagesFreed > 0, process.report.getReport().sharedObjects.some((file) => file.endsWith('.node')))`;
    // Set after the start, so that the caller itself does not wait for a debugger.
    const options = `process.env.NODE_OPTIONS = '--inspect-brk=127.0.0.1:0 --inspect-port 0 --input-type module --no-warnings';`;
    expect((await startScript(options + call).ended).stdout).toBe('true false\n');
  });

  test('CommonJS finds the worker, and takes a path relative to the working directory', async () => {
    const call = `require(${JSON.stringify(CJS_BUILD)}).vacuum('test.db').then((report) => console.log(report.pagesFreed > 0))`;
    expect(await start(process.execPath, ['-e', call], { cwd: dirname(thinnedOrders()) }).ended).toEqual({
      code: 0,
      stdout: 'true\n',
      stderr: '',
    });
  });

  test('without Node there is a clear error', async () => {
    const call = `delete globalThis.process; await vacuum('a.db').catch(({ code, message }) => console.log(code, message))`;
    expect((await startScript(call).ended).stdout).toMatch(/^VA010 vacuum: needs Node.js.*browser/);
  });
});
