// An application on SQLite 3.45, which has the WAL-reset bug. It has one thread, so it cannot meet the race alone.
// It prints a line once it has the file open, and at the end of its input the number of rows that it has added.
import { setTimeout } from 'node:timers/promises';
import Database from 'libsql-stable';

const [mapped, plain] = [0, 1].map(() => new Database(process.argv[2], { timeout: 60_000 }));
mapped.exec('PRAGMA mmap_size = 1000000000; PRAGMA synchronous = OFF; PRAGMA wal_autocheckpoint = 0');
plain.exec('PRAGMA synchronous = OFF');
const first = (db, sql) => db.prepare(sql).raw(true).get([])[0];
console.log(first(mapped, 'SELECT sqlite_version()'));

let isOver = false;
process.stdin.resume().on('end', () => (isOver = true));
let added = 0;
while (!isOver) {
  mapped.exec("INSERT INTO ledger VALUES ('entry')");
  added++;
  first(mapped, 'SELECT note FROM orders LIMIT 1');
  const version = first(plain, 'PRAGMA data_version');
  while (!isOver && first(plain, 'PRAGMA data_version') === version) await setTimeout(1);
  // The vacuum has committed. The first checkpoint copies the whole log. The second reads the log's header, and then
  // unmaps the file, which the test makes slow. A commit that restarted the log meanwhile would be lost.
  plain.exec('PRAGMA wal_checkpoint(PASSIVE)');
  mapped.exec('PRAGMA wal_checkpoint(PASSIVE)');
  await setTimeout(30);
}
console.log(added);
