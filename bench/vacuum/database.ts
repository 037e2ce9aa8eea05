import { DatabaseSync } from '@photostructure/sqlite';

export type JournalMode = 'wal' | 'delete';

/** Rows of about 200 bytes with their index entries. */
const ROWS_PER_MB = 4400;

export function withDatabase<T>(path: string, work: (db: InstanceType<typeof DatabaseSync>) => T): T {
  const db = new DatabaseSync(path, { timeout: 600_000, defensive: false });
  try {
    return work(db);
  } finally {
    db.close();
  }
}

/** Fills a new file of about this size. Each has a table `orders` for the writer, whose last rowid is returned. */
export type Builder = (path: string, megabytes: number, mode: JournalMode) => number;

const TABLE = 'CREATE TABLE orders (id INTEGER PRIMARY KEY, customer TEXT, total INTEGER, note TEXT)';
const INDEX = 'CREATE INDEX orders_customer ON orders (customer)';
const THIN = 'DELETE FROM orders WHERE (id * id % 1000003) % 2 = 0';
const SCATTERED = "'customer ' || (n * 48271 % 999983)";
const SMALL_TABLES_PER_MB = 50;

function series(last: number): string {
  return `WITH RECURSIVE series(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM series WHERE n < ${last})`;
}

function insert(rows: number, customer: string, note: string): string {
  return `${series(rows)} INSERT INTO orders SELECT n, ${customer}, n % 1000, ${note} FROM series`;
}

function build(path: string, mode: JournalMode, statements: string[]): void {
  const settings = 'PRAGMA synchronous = OFF; PRAGMA journal_mode = OFF; PRAGMA cache_size = -1000000';
  withDatabase(path, (db) => db.exec([settings, ...statements, `PRAGMA journal_mode = ${mode}`].join(';')));
}

/** A table and an index on scattered keys, with half the rows deleted in no regular pattern. */
export const createThinned: Builder = (path, megabytes, mode) => {
  const rows = megabytes * ROWS_PER_MB;
  build(path, mode, [TABLE, insert(rows, SCATTERED, "printf('%.*c', 100 + n * 7919 % 151, 'x')"), INDEX, THIN]);
  return rows;
};

/** An index of 36-byte random keys that grew with its table, so that its pages lie all over the file. */
export const createRandomKeys: Builder = (path, megabytes, mode) => {
  const rows = megabytes * 5500;
  const key = "printf('%08x-%08x-%08x-%09d', n * 2654435761 % 4294967291, n * 48271 % 2147483647, n * n % 999983, n)";
  build(path, mode, [TABLE, INDEX, insert(rows, key, "printf('%.*c', 40 + n * 7919 % 81, 'x')"), THIN]);
  return rows;
};

/** Values of 10 to 490 kB. */
export const createBlobs: Builder = (path, megabytes, mode) => {
  const rows = megabytes * 4;
  build(path, mode, [TABLE, INDEX, insert(rows, SCATTERED, 'randomblob(10000 + n * 7919 % 480000)'), THIN]);
  return rows;
};

/** Small tables behind a large one that has been dropped, so that every root has to move. */
export const createSmallTables: Builder = (path, megabytes, mode) => {
  const tables = Array.from(
    { length: megabytes * SMALL_TABLES_PER_MB },
    (_, index) =>
      `CREATE TABLE t${index} (id INTEGER PRIMARY KEY, body); INSERT INTO t${index} VALUES (1, zeroblob(5000))`,
  );
  const ballast = `CREATE TABLE ballast AS ${series(Math.ceil(megabytes * 0.6))} SELECT zeroblob(1000000) FROM series`;
  const orders = [TABLE, INDEX, insert(1000, SCATTERED, "'x'")];
  build(path, mode, ['BEGIN', ballast, ...tables, ...orders, 'DROP TABLE ballast', 'COMMIT']);
  return 1000;
};

/** Rows of 100 kB, all but one in fifty of them deleted in no order, and 20 MB in use behind them. */
export const createMostlyFree: Builder = (path, megabytes, mode) => {
  const rows = Math.min(20, megabytes / 10) * ROWS_PER_MB;
  build(path, mode, [
    'CREATE TABLE log (id INTEGER PRIMARY KEY, body)',
    `${series(megabytes * 10)} INSERT INTO log SELECT n * 48271 % 999983, zeroblob(100000) FROM series`,
    TABLE,
    insert(rows, SCATTERED, "printf('%.*c', 200, 'x')"),
    INDEX,
    'DELETE FROM log WHERE id % 50 > 0',
  ]);
  return rows;
};

export function pagesInUse(path: string): number {
  const sql = 'SELECT page_count - freelist_count AS pages FROM pragma_page_count, pragma_freelist_count';
  return withDatabase(path, (db) => db.prepare(sql).get().pages);
}

/** Sums over the table and over its index, after SQLite's own check of the file. */
export function digest(path: string): string {
  const queries = [
    'PRAGMA quick_check',
    'SELECT count(*), sum(id % 1009 * total), sum(length(note)) FROM orders NOT INDEXED',
    'SELECT sum(id % 1009 * length(customer)) FROM orders INDEXED BY orders_customer',
  ];
  return withDatabase(path, (db) => JSON.stringify(queries.map((sql) => db.prepare(sql).get())));
}
