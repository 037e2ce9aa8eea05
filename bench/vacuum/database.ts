import { DatabaseSync } from '@photostructure/sqlite';

export type JournalMode = 'wal' | 'delete';

/** Rows of about 200 bytes with their index entries. */
const ROWS_PER_MB = 4400;

export function withDatabase<T>(path: string, work: (db: InstanceType<typeof DatabaseSync>) => T): T {
  const db = new DatabaseSync(path, { timeout: 600_000 });
  try {
    return work(db);
  } finally {
    db.close();
  }
}

/** A table and an index on scattered keys, with half the rows deleted in no regular pattern. Returns the last rowid. */
export function createThinned(path: string, megabytes: number, mode: JournalMode): number {
  const rows = megabytes * ROWS_PER_MB;
  withDatabase(path, (db) =>
    db.exec(`
      PRAGMA synchronous = OFF;
      PRAGMA cache_size = -1000000;
      CREATE TABLE orders (id INTEGER PRIMARY KEY, customer TEXT, total INTEGER, note TEXT);
      WITH RECURSIVE series(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM series WHERE n < ${rows})
        INSERT INTO orders
        SELECT n, 'customer ' || (n * 48271 % 999983), n % 1000, printf('%.*c', 100 + n * 7919 % 151, 'x') FROM series;
      CREATE INDEX orders_customer ON orders (customer);
      DELETE FROM orders WHERE (id * id % 1000003) % 2 = 0;
      PRAGMA journal_mode = ${mode}`),
  );
  return rows;
}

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
