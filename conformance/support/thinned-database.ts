import { DatabaseSync } from '@photostructure/sqlite';

/** Writes an SQLite file whose table `orders` and index `orders_customer` have lost two rows in three. */
export function writeThinnedDatabase(path: string): void {
  const database = new DatabaseSync(path);
  database.exec(`
    CREATE TABLE orders (id INTEGER PRIMARY KEY, customer TEXT, note TEXT);
    CREATE INDEX orders_customer ON orders (customer);
    WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 6000)
      INSERT INTO orders SELECT i, 'customer ' || (i % 500), printf('%080d', i) FROM n;
    DELETE FROM orders WHERE id % 3 <> 0;
  `);
  database.close();
}
