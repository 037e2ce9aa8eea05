// Generated databases: schemas, page sizes, row sizes and delete patterns.
import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { CAN_SHRINK } from './driver.js';
import { execute, scratchFile, series } from './judge.js';

/** `$` stands for the table's name. `n` is the row's number, `key` a scattered text and `body` its payload. */
const KINDS = {
  rowid: ['CREATE TABLE $ (n INTEGER PRIMARY KEY, key, body)', 'INSERT INTO $ SELECT n, key, body'],
  indexed: [
    'CREATE TABLE $ (n, key UNIQUE, body); CREATE INDEX $_body ON $ (body DESC, n) WHERE n % 4 > 0',
    'INSERT INTO $ SELECT n, key, body',
  ],
  wideRowids: [
    'CREATE TABLE $ (n, body)',
    'INSERT INTO $ (rowid, n, body) SELECT CASE n % 3 WHEN 0 THEN n - 9000 WHEN 1 THEN 9223372036854775807 - n ELSE -9223372036854775807 + n END, n, body',
  ],
  withoutRowid: ['CREATE TABLE $ (n, key PRIMARY KEY, body) WITHOUT ROWID', 'INSERT INTO $ SELECT n, key, body'],
  tinyCells: ['CREATE TABLE $ (n PRIMARY KEY) WITHOUT ROWID', 'INSERT INTO $ SELECT n - 1'],
  fts: ['CREATE VIRTUAL TABLE $ USING fts5(n, body)', "INSERT INTO $ SELECT n, key || ' ' || body"],
  rtree: ['CREATE VIRTUAL TABLE $ USING rtree(n, low, high)', 'INSERT INTO $ SELECT n, n * 31 % 997, n * 31 % 997 + 5'],
};

const DELETES = [
  'n % 2 = 0',
  'n % 10 > 0',
  'n * 7919 % 101 < 40',
  'n / 50 % 3 > 0',
  'n % 97 = 0',
  'n > 3',
  'n % 200 > 0',
  '0',
  '1',
];

const table = fc.record({
  kind: fc.constantFrom(...(Object.keys(KINDS) as (keyof typeof KINDS)[])),
  /** The longest body, in hundredths of a page. */
  longest: fc.constantFrom(1, 5, 12, 24, 45, 110, 400),
  pages: fc.constantFrom(3, 30, 100, 250),
  deleted: fc.constantFrom(...DELETES),
});

export const scenarios = fc.record({
  pageSize: fc.constantFrom(512, 512, 512, 1024, 1024, 2048, 4096, 8192, 16384, 32768, 65536),
  autoVacuum: fc.constantFrom('none', 'none', 'incremental', 'full'),
  encoding: fc.constantFrom('UTF-8', 'UTF-16le', 'UTF-16be'),
  reserved: fc.constantFrom(0, 0, 7, 32),
  /** Tables with long names, most of them dropped again, so that the schema is a thinned tree with overflow pages. */
  clutter: fc.constantFrom(0, 0, 8, 40),
  tables: fc.array(table, { minLength: 1, maxLength: 3 }),
  shrink: fc.boolean().map((shrink) => shrink && CAN_SHRINK),
  maxLockMs: fc.constantFrom(0.5, 2, 12),
});

export type Scenario = typeof scenarios extends fc.Arbitrary<infer T> ? T : never;

const MOST_ROWS = 4000;
const MOST_BYTES = 2_000_000;

export function build(scenario: Scenario): string {
  const { pageSize, autoVacuum, encoding, reserved, clutter, tables } = scenario;
  const path = scratchFile();
  execute(path, `PRAGMA page_size = ${pageSize}; PRAGMA auto_vacuum = ${autoVacuum}; PRAGMA user_version = 7`);
  reserveBytes(path, reserved, encoding);
  const names = Array.from({ length: clutter }, (_, index) => `c${index}_${'x'.repeat((index * 37) % 300)}`);
  const statements = [
    ...tables.map(({ kind }, index) => KINDS[kind][0].replaceAll('$', `t${index}`)),
    insertions(scenario, 0, 1),
    ...names.map((name) => `CREATE TABLE ${name} (a); INSERT INTO ${name} VALUES (1)`),
    ...names.filter((_, index) => index % 3 > 0).map((name) => `DROP TABLE ${name}`),
    ...tables.map(({ deleted }, index) => `DELETE FROM t${index} WHERE ${deleted}`),
  ];
  execute(path, `BEGIN; ${statements.join(';')}; COMMIT`);
  return path;
}

/** Further inserts and deletes. Each `turn` gives different ones. */
export function furtherWrites(scenario: Scenario, turn: number, share = 0.3): string {
  const deletes = scenario.tables.map((_, index) => `DELETE FROM t${index} WHERE n % 23 = ${turn % 23}`);
  return `BEGIN; ${insertions(scenario, turn * MOST_ROWS, share)}; ${deletes.join(';')}; COMMIT`;
}

function insertions({ pageSize, tables }: Scenario, after: number, share: number): string {
  const statements = tables.map(({ kind, longest, pages }, index) => {
    const length = Math.ceil((longest * pageSize) / 100);
    const rows = Math.ceil(share * Math.min(MOST_ROWS, Math.min(MOST_BYTES, pages * pageSize) / (length / 2 + 10)));
    const columns = `n, (n * 7919 % 10007) || '-' || n AS key, printf('%d%.*c', n % 89, n * 613 % ${length}, 'b') AS body`;
    const insert = KINDS[kind][1].replaceAll('$', `t${index}`);
    return `${series(after + rows, after + 1)} ${insert} FROM (SELECT ${columns} FROM series)`;
  });
  return statements.join(';');
}

/** SQL cannot ask for reserved bytes, so they are set in the header of the still empty database, with its encoding. */
export function reserveBytes(path: string, reserved: number, encoding = 'UTF-8'): void {
  const bytes = readFileSync(path);
  const pageSize = bytes.readUInt16BE(16) === 1 ? 65536 : bytes.readUInt16BE(16);
  bytes[20] = reserved;
  bytes.writeUInt16BE((pageSize - reserved) % 65536, 105);
  bytes.writeUInt32BE(4, 44);
  bytes.writeUInt32BE(['UTF-8', 'UTF-16le', 'UTF-16be'].indexOf(encoding) + 1, 56);
  writeFileSync(path, bytes);
}
