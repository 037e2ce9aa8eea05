import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DatabaseSync } from '@photostructure/sqlite';
import { SqlError, vacuum } from 'virtuoso-builtins';

const FILL_AND_THIN = `
  CREATE TABLE orders (id INTEGER PRIMARY KEY, customer TEXT, note TEXT);
  CREATE INDEX orders_customer ON orders (customer);
  WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 40000)
    INSERT INTO orders SELECT i, 'customer ' || (i % 997), printf('%080d', i) FROM n;
  DELETE FROM orders WHERE id % 5 < 3;`;

/** Fills an SQLite file, deletes three rows in five, and vacuums it while it is open. */
export async function compactOrders(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'tour-'));
  const path = join(folder, 'shop.db');
  const database = new DatabaseSync(path);
  const column = (sql: string) => database.prepare(sql).all().flatMap(Object.values).join();
  try {
    database.exec(FILL_AND_THIN);
    const rowsBefore = column('SELECT count(*) FROM orders');

    const report = await vacuum(path, 'DB.DBA.orders', '%', { shrink: true }).catch((error) => {
      // On some platforms the driver cannot cut the file. The freed pages then stay in it for reuse.
      if (error instanceof SqlError && error.code === 'VA015') return vacuum(path, 'DB.DBA.orders');
      throw error;
    });

    console.log('\nA thinned SQLite file, compacted by vacuum\n');
    for (const { index, pagesBefore, pagesAfter } of report.indexes) {
      console.log(`  ${index.padEnd(16)} ${pagesBefore} pages before, ${pagesAfter} after`);
    }
    const { fileBytesBefore, fileBytesAfter, bytesFreed } = report;
    if (fileBytesAfter < fileBytesBefore) {
      console.log(`  file             ${fileBytesBefore} bytes before, ${fileBytesAfter} after`);
    } else {
      console.log(`  file             ${bytesFreed} of its ${fileBytesAfter} bytes are now free for reuse`);
    }
    console.log(`  rows             ${rowsBefore} before, ${column('SELECT count(*) FROM orders')} after`);
    console.log(`  integrity_check  ${column('PRAGMA integrity_check')}`);
  } finally {
    database.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
