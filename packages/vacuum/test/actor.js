// Another process that uses the database through the judge's SQLite, with real file locks, until it is told to stop.
import { setTimeout } from 'node:timers/promises';
import { DatabaseSync } from '@photostructure/sqlite';

const [role, path, name] = process.argv.slice(2);
const db = new DatabaseSync(path, { timeout: 60_000 });
db.exec('PRAGMA synchronous = OFF');

const sum = () => db.prepare('SELECT count(*) || sum(id) || sum(length(note)) AS sum FROM orders').get().sum;

const roles = {
  /** Each turn adds a row, and takes out and rewrites earlier ones. It is acknowledged once committed. */
  writer(turn) {
    db.exec(`BEGIN IMMEDIATE;
      INSERT INTO ledger VALUES ('${name}', ${turn}, printf('%.*c', ${(turn * 613) % 9000}, 'w'));
      DELETE FROM ledger WHERE writer = '${name}' AND turn = ${turn - 10} AND turn % 3 = 0;
      UPDATE orders SET note = note || '+' WHERE id = ${((turn * 7919) % 1000) * 3 + 3};
      COMMIT`);
  },
  async reader() {
    db.exec('BEGIN');
    const before = sum();
    await setTimeout(80);
    db.exec('PRAGMA shrink_memory');
    if (sum() !== before) throw new Error('The snapshot changed under a reader');
    db.exec('COMMIT');
    await setTimeout(80);
  },
  async schema(turn) {
    db.exec(`BEGIN IMMEDIATE;
      CREATE TABLE ${name}${turn} AS SELECT * FROM orders LIMIT 200;
      CREATE INDEX ${name}${turn}_note ON ${name}${turn} (note);
      DELETE FROM ${name}${turn} WHERE id % 2;
      DROP TABLE IF EXISTS ${name}${Math.max(0, turn - 3)};
      COMMIT`);
    await setTimeout(25);
  },
};

let isStopped = false;
process.once('message', () => {
  isStopped = true;
});
let turns = 0;
while (!isStopped) {
  await roles[role](++turns);
  process.send(turns);
  await setTimeout(4);
}
db.close();
process.disconnect();
