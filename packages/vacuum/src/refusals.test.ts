import { randomBytes } from 'node:crypto';
import { chmodSync, copyFileSync, readdirSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { EFFORT, SEED } from '../test/effort.js';
import { vacuumInProcess } from '../test/in-process.js';
import { bytesOf, execute, hold, scratchFile, thinnedOrders, value, WAL, withJudge } from '../test/judge.js';
import { reserveBytes } from '../test/scenario.js';
import { checkpoint, SqlError, vacuum } from './index.js';

const PAGE = 4096;

function patch(path: string, change: (bytes: Buffer) => unknown): void {
  const bytes = readFileSync(path);
  change(bytes);
  writeFileSync(path, bytes);
}

async function expectRefusal(
  path: string,
  code: string,
  message: RegExp,
  run: (path: string) => Promise<unknown> = vacuum,
) {
  const [bytes, files] = [bytesOf(path), readdirSync(dirname(path))];
  const error = await run(path).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SqlError);
  expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
  expect([bytesOf(path), readdirSync(dirname(path))]).toEqual([bytes, files]);
}

describe.each([vacuum, checkpoint])('$name', (run) => {
  test('refuses a missing file and does not create it', async () => {
    const path = scratchFile();
    await expect(run(path)).rejects.toMatchObject({
      code: 'VA002',
      message: `${run.name}: ${path}: the file does not exist`,
    });
    expect(readdirSync(dirname(path))).toEqual([]);
  });

  test('refuses an encrypted file', async () => {
    const path = scratchFile();
    writeFileSync(path, randomBytes(8 * PAGE));
    await expectRefusal(path, 'VA003', /encrypted, or is not an SQLite database/, run);
  });

  test.each(['-journal', '-wal'])('leaves the %s of an encrypted file for its owner to recover', async (suffix) => {
    const path = scratchFile();
    for (const file of [path, path + suffix]) writeFileSync(file, randomBytes(8 * PAGE));
    await expectRefusal(path, 'VA003', /encrypted/, run);
  });

  test('leaves the journal of a file that is encrypted but for its header', async () => {
    const path = thinnedOrders({ rows: 10 });
    patch(path, (bytes) => bytes.fill(80, 20, 21).fill('cipher', 32));
    writeFileSync(`${path}-journal`, randomBytes(8 * PAGE));
    await expectRefusal(path, 'VA005', /checksummed or encrypted/, run);
  });

  test('refuses a read-only file, even to root', async () => {
    const path = thinnedOrders();
    chmodSync(path, 0o444);
    await expectRefusal(path, 'VA006', /read-only/, run);
  });
});

test('a folder is refused', async () => {
  await expect(vacuum(dirname(scratchFile()))).rejects.toMatchObject({
    code: 'VA002',
    message: expect.stringMatching(/folder/),
  });
});

test('a read-only folder is refused, but a dry run may read it', async ({ skip }) => {
  skip(process.platform === 'win32', 'folders have no write bit on Windows');
  const path = thinnedOrders();
  chmodSync(dirname(path), 0o555);
  try {
    await expectRefusal(path, 'VA006', /read-only/);
    expect((await vacuum(path, '%', '%', { dryRun: true })).pagesFreed).toBeGreaterThan(0);
  } finally {
    chmodSync(dirname(path), 0o755);
  }
});

test('a dry run leaves no log beside a read-only WAL database', async () => {
  const path = thinnedOrders({ setup: WAL });
  chmodSync(path, 0o444);
  await expectRefusal(path, 'VA006', /read-only/, (file) => vacuum(file, '%', '%', { dryRun: true }));
});

test('a file of a later write version is read-only', async () => {
  const path = thinnedOrders();
  patch(path, (bytes) => bytes.writeUInt8(3, 18));
  await expectRefusal(path, 'VA006', /read-only/);
});

test.each([1, 3])('a checksum in the reserved bytes of page %i is refused', async (page) => {
  const path = scratchFile();
  execute(path, 'PRAGMA user_version = 1');
  reserveBytes(path, 8);
  execute(path, 'CREATE TABLE a (n); CREATE TABLE b (n)');
  patch(path, (bytes) => bytes.writeUInt32BE(0xc0ffee, page * PAGE - 4));
  await expectRefusal(path, 'VA005', /checksummed/);
});

describe('a corrupt file is refused unchanged, though the fault is in the last tree', () => {
  type Places = Record<'leaf' | 'root' | 'overflow' | 'trunk', number>;
  const damages: [string, RegExp, (bytes: Buffer, at: Places) => unknown][] = [
    ['a zeroed leaf', /not a b-tree page/, (bytes, { leaf }) => bytes.fill(0, leaf, leaf + PAGE)],
    ['a cell count too high', /bad header/, (bytes, { leaf }) => bytes.writeUInt16BE(9000, leaf + 3)],
    ['a cell pointer into the header', /out of bounds/, (bytes, { leaf }) => bytes.writeUInt16BE(2, leaf + 8)],
    ['a freeblock in the header', /bad freeblock/, (bytes, { leaf }) => bytes.writeUInt16BE(9, leaf + 1)],
    ['a lost cell', /do not add up/, (bytes, { leaf }) => bytes[leaf + 4]--],
    [
      'swapped rows',
      /rowid out of order/,
      (bytes, { leaf }) =>
        bytes
          .subarray(leaf + 8, leaf + 12)
          .swap32()
          .swap16(),
    ],
    ['a child past the end', /points to page 99999/, (bytes, { root }) => bytes.writeUInt32BE(99_999, root + 8)],
    ['a cycle', /used twice/, (bytes, { root }) => bytes.writeUInt32BE(root / PAGE + 1, root + 8)],
    ["another tree's root as a child", /used twice/, (bytes, { root }) => bytes.writeUInt32BE(2, root + 8)],
    ['a short overflow chain', /wrong length/, (bytes, { overflow }) => bytes.writeUInt32BE(0, overflow)],
    ['a free page in use', /used twice/, (bytes, { trunk, leaf }) => bytes.writeUInt32BE(leaf / PAGE + 1, trunk + 8)],
    ['a wrong free count', /freelist/, (bytes) => bytes[39]++],
    ['a lost page', /never used/, (bytes) => bytes.fill(0, 32, 40)],
  ];

  test.each(damages)('%s', async (_, message, damage) => {
    const path = thinnedOrders({ rows: 2000 });
    execute(
      path,
      'CREATE TABLE last AS SELECT * FROM orders; CREATE TABLE gone AS SELECT * FROM orders; DROP TABLE gone',
    );
    const [leaf, root, overflow] = withJudge(path, (db) =>
      ["pagetype = 'leaf' AND ncell > 2", "path = '/'", "path LIKE '%+000000'"].map(
        (where) => (value(db, `SELECT pageno FROM dbstat WHERE name = 'last' AND ${where}`) - 1) * PAGE,
      ),
    );
    patch(path, (bytes) => damage(bytes, { leaf, root, overflow, trunk: (bytes.readUInt32BE(32) - 1) * PAGE }));
    await expectRefusal(path, 'VA004', message, vacuumInProcess);
  });

  test('a wrong pointer map', async () => {
    const path = thinnedOrders({ setup: 'PRAGMA auto_vacuum = full' });
    patch(path, (bytes) => bytes[PAGE + 5 * 20 + 4]++);
    await expectRefusal(path, 'VA004', /pointer map/, vacuumInProcess);
  });

  test('with the log that a crash has left', async () => {
    const [live, path] = [thinnedOrders({ setup: WAL }), scratchFile()];
    copyFileSync(live, path);
    hold(live).exec('CREATE TABLE late (n)');
    copyFileSync(`${live}-wal`, `${path}-wal`);
    patch(path, (bytes) => bytes.fill(0, PAGE, 2 * PAGE));
    const before = [bytesOf(path), bytesOf(`${path}-wal`)];
    await expect(vacuum(path)).rejects.toMatchObject({ code: 'VA004' });
    expect([bytesOf(path), bytesOf(`${path}-wal`)]).toEqual(before);
  });

  test('a file cut short', async () => {
    const path = thinnedOrders();
    truncateSync(path, 50 * PAGE);
    await expectRefusal(path, 'VA004', /corrupt/);
  });
});

test('after any damaged byte, the file is refused unchanged or its rows are kept', async () => {
  const path = thinnedOrders({ rows: 300, setup: 'PRAGMA page_size = 512' });
  const original = readFileSync(path);
  const rows = (file: string) =>
    withJudge(file, (db) =>
      db.prepare('SELECT group_concat(id || hex(customer) || hex(note)) FROM orders NOT INDEXED').get(),
    );
  const outcome = (file: string) => Promise.resolve(file).then(rows).catch(String);
  const damage = fc.tuple(fc.nat(original.length / 512 - 1), fc.oneof(fc.nat(15), fc.nat(511)), fc.nat(255));
  for (const [index, [page, offset, byte]] of fc.sample(damage, { seed: SEED, numRuns: 60 * EFFORT }).entries()) {
    const file = `${path}.${index}`;
    writeFileSync(file, Buffer.from(original).fill(byte, page * 512 + offset, page * 512 + offset + 1));
    const [before, bytes] = [await outcome(file), bytesOf(file)];
    const result = await vacuumInProcess(file, { shrink: true }).catch((error) => error);
    if (result instanceof Error)
      expect([result.code, bytesOf(file)]).toEqual([expect.stringMatching(/^VA00[3-6]$/), bytes]);
    else expect(await outcome(file)).toEqual(before);
  }
});
