// An SQLite build that shares nothing with the driver under test.
import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { expect, onTestFinished } from 'vitest';

export type Judge = InstanceType<typeof DatabaseSync>;

/** A path in a folder of its own, which goes when the test ends. */
export function scratchFile(name = 'test.db'): string {
  const folder = mkdtempSync(join(tmpdir(), 'vacuum-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return join(folder, name);
}

function connect(path: string): Judge {
  const db = new DatabaseSync(path, { timeout: 60_000, defensive: false });
  db.exec('PRAGMA synchronous = OFF');
  return db;
}

/** A connection that stays open until the test ends. */
export function hold(path: string): Judge {
  const db = connect(path);
  onTestFinished(() => void (db.isOpen && db.close()));
  return db;
}

export function withJudge<T>(path: string, work: (db: Judge) => T): T {
  const db = connect(path);
  try {
    return work(db);
  } finally {
    db.close();
  }
}

export function execute(path: string, sql: string): void {
  withJudge(path, (db) => db.exec(sql));
}

/**
 * Calls `each` with the given columns of every row. It prepares no statement, because this driver frees those only in
 * garbage collection, and until then a closed connection would keep its hold on the write-ahead log.
 */
function forEachRow(db: Judge, columns: string, from: string, each: (...fields) => unknown): void {
  db.function('emit', { varargs: true, useBigIntArguments: true }, (...fields) => void each(...fields));
  db.exec(`SELECT emit(${columns}) ${from}`);
}

/** The result of a query for one number or text. */
export function value(db: Judge, sql: string) {
  let result = null;
  forEachRow(db, `(${sql.replace(/^PRAGMA /, 'SELECT * FROM pragma_')})`, '', (field) => {
    result = typeof field === 'bigint' ? Number(field) : field;
  });
  return result;
}

export function pragma(path: string, name: string): number {
  return withJudge(path, (db) => Number(value(db, `PRAGMA ${name}`)));
}

export function pagesInUse(path: string): number {
  return pragma(path, 'page_count') - pragma(path, 'freelist_count');
}

/** The pages of each b-tree, by its name. */
export function pagesByTree(path: string): Record<string, number> {
  const sql = 'SELECT json_group_object(name, pageno) FROM dbstat WHERE aggregate = 1';
  return JSON.parse(withJudge(path, (db) => value(db, sql)));
}

/** Checks the file's integrity, and gives a digest of the schema and of each table's rows and rowids. */
export function contentOf(db: Judge): Record<string, string> {
  expect(value(db, 'PRAGMA integrity_check')).toBe('ok');
  const list = `SELECT json_group_object(t.name, iif(wr, '', 'rowid, ') ||
      (SELECT group_concat(printf('"%w"', name)) FROM pragma_table_info(t.name) WHERE name <> 'rootpage'))
    FROM pragma_table_list AS t WHERE schema = 'main' AND type IN ('table', 'shadow')`;
  const digests = Object.entries<string>(JSON.parse(value(db, list))).map(([table, columns]) => {
    const hash = createHash('sha1');
    forEachRow(db, columns, `FROM "${table}" NOT INDEXED`, (...fields) => {
      for (const field of fields)
        hash.update(field instanceof Uint8Array ? field : `${typeof field} ${field}`).update('|');
    });
    return [table, hash.digest('hex')];
  });
  return Object.fromEntries(digests);
}

export function content(path: string): Record<string, string> {
  return withJudge(path, contentOf);
}

/** A digest of the file's bytes. No connection of this process may be open, as reading the file drops its locks. */
export function bytesOf(path: string): string {
  return createHash('sha1').update(readFileSync(path)).digest('hex');
}

/** SQL for a table `series` of the numbers `n` from `first` to `last`. */
export function series(last: number, first = 1): string {
  return `WITH RECURSIVE series(n) AS (SELECT ${first} UNION ALL SELECT n + 1 FROM series WHERE n < ${last})`;
}

/** A table `orders` and an index `orders_customer`, with about half the rows deleted. */
export function thinnedOrders({ rows = 6000, setup = '', name = 'test.db' } = {}): string {
  const path = scratchFile(name);
  execute(
    path,
    `${setup};
    CREATE TABLE orders (id INTEGER PRIMARY KEY, customer TEXT, note TEXT);
    CREATE INDEX orders_customer ON orders (customer);
    ${series(rows)} INSERT INTO orders
      SELECT n, 'customer ' || (n * 7919 % 10007), printf('%.*c', iif(n % 99 = 0, 9000, 100 + n % 50), 'x') FROM series;
    DELETE FROM orders WHERE id % 3 <> 0 AND id % 5 <> 0`,
  );
  return path;
}

export const WAL = 'PRAGMA journal_mode = WAL';

/** Both kinds of journal, as `[name, setup]`. */
export const JOURNALS = [
  ['a write-ahead log', WAL],
  ['a rollback journal', ''],
];
