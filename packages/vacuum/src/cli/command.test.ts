import { once } from 'node:events';
import { statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { CAN_SHRINK } from '../../test/driver.js';
import { bytesOf, content, hold, pagesInUse, scratchFile, thinnedOrders, WAL } from '../../test/judge.js';
import { COMMAND, start } from '../../test/processes.js';
import { readOrder } from './flags.js';
import { findMiss } from './hint.js';
import { progressLine } from './progress-line.js';
import { summarize } from './summary.js';
import { size, widthOf } from './text.js';

const run = (...args: string[]) => start(process.execPath, [COMMAND, ...args]).ended;

test('--version and --help', async () => {
  expect(await run('--version')).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' });
  expect([readOrder(['-V']), readOrder(['-v'])]).toEqual([{ action: 'version' }, { action: 'version' }]);
  const help = await run('--help');
  expect(help).toMatchObject({ code: 0, stdout: expect.stringContaining('FILE [TABLE] [INDEX]') });
  expect(help.stdout).not.toMatch(/.{81}/);
});

test.each([[[]], [['a.db', '--force']], [['a', 'b', 'c', 'd']]])('%j is a usage error', async (args) => {
  expect(await run(...args)).toEqual({ code: 2, stdout: '', stderr: expect.stringContaining('Usage:') });
});

test('a refusal is one line', async () => {
  const path = scratchFile();
  expect(await run(path)).toEqual({
    code: 1,
    stdout: '',
    stderr: `virtuoso-vacuum: ${path}: the file does not exist (VA002)\n`,
  });
});

test.skipIf(!CAN_SHRINK)('--dry-run predicts what --shrink then does', async () => {
  const path = thinnedOrders();
  const bytes = bytesOf(path);
  const dry = await run(path, '--dry-run', '--shrink');
  expect(bytesOf(path)).toBe(bytes);
  const real = await run(path, '--shrink');
  expect(real).toMatchObject({
    code: 0,
    stderr: '',
    stdout: expect.stringMatching(/orders_customer.*█.*\n\nFreed \d+ pages.*\n.*went from/),
  });
  expect(dry.stdout).toContain(real.stdout.replace('Freed', 'Would free').replace('went', 'would go'));
});

test('--json prints the report of the index asked for', async () => {
  const path = thinnedOrders();
  const before = pagesInUse(path);
  const report = JSON.parse((await run(path, 'DB.DBA.orders', 'orders', '--json')).stdout);
  expect(report).toMatchObject({
    pagesFreed: before - pagesInUse(path),
    indexes: [{ index: 'orders', pagesSkipped: 0 }],
  });
});

test('a bare table name and a file: string are understood', async () => {
  const path = thinnedOrders({ name: 'my app.db' });
  const inFolder = start(process.execPath, [COMMAND, 'file:my%20app.db?mode=rwc', 'orders', '--dry-run'], {
    cwd: dirname(path),
  });
  for (const result of await Promise.all([inFolder.ended, run(pathToFileURL(path).href, 'ord%', '--dry-run')])) {
    expect(result).toMatchObject({ code: 0, stdout: expect.stringContaining('orders_customer') });
  }
});

test.each([
  [['Orders'], 1, /case-sensitive.*\n {2}DB.DBA.orders\n$/],
  [['no_such_table'], 1, /no table matches DB.DBA.no_such_table/],
  [['orders', 'by_day'], 1, /no index.*\n {2}orders_customer\n$/s],
  [['log%'], 0, /no table matches/],
])('%j matches nothing: a hint, and exit code %i', async (args, code, hint) => {
  expect(await run(thinnedOrders({ rows: 9 }), ...args)).toEqual({
    code,
    stdout: '',
    stderr: expect.stringMatching(hint),
  });
});

test('a second database is refused as such, whatever its name', () => {
  const path = thinnedOrders({ rows: 9, name: 'history' });
  for (const others of [[path], ['b.db'], ['b.sqlite', 'c.db', 'd.db']]) {
    expect(() => readOrder(['a.db', ...others])).toThrow(/one database at a time/);
  }
  expect(readOrder(['a.db', basename(path)]).table).toBe('DB.DBA.history');
});

test.each(['DB.DBA.db', '%.db', '%orders', 'DB.%', '[D]B.DBA._'])('the pattern %s stays as it is', (table) => {
  expect(readOrder(['a.db', table])).toMatchObject({ table });
});

test.each([
  ['--no-compact', { compact: false }],
  ['--min-gain=10%', { minGain: 0.1 }],
  ['--lock-share=.25', { lockShare: 0.25 }],
  ['--max-time-ms=1.5s', { maxTimeMs: 1500 }],
  ['--max-time-ms=5m', { maxTimeMs: 300_000 }],
  ['--max-lock-ms=20', { maxLockMs: 20 }],
  ['--max-log-bytes=64MB', { maxLogBytes: 64e6 }],
  ['--max-log-bytes=1gib', { maxLogBytes: 2 ** 30 }],
])('%s gives %j', (flag, options) => {
  expect(readOrder(['a.db', flag])).toMatchObject({ options });
});

test.each(['--min-gain=10', '--lock-share=0', '--max-time-ms=1MB', '--max-log-bytes=', '--max-lock-ms=-1'])(
  '%s is refused by name',
  (flag) => {
    expect(() => readOrder(['a.db', flag])).toThrow(`${flag.split('=')[0]} takes`);
  },
);

test('--stats writes nothing, and takes no flag of a run', async () => {
  const path = thinnedOrders();
  const [bytes, fileBytes] = [bytesOf(path), statSync(path).size];
  expect((await run(path, '--stats')).stdout).toMatch(new RegExp(`^file +${size(fileBytes)}.*estimated gain`, 's'));
  expect(JSON.parse((await run(path, '--stats', '--json')).stdout)).toMatchObject({ fileBytes, pageSize: 4096 });
  expect(bytesOf(path)).toBe(bytes);
  expect(() => readOrder([path, '--stats', '--shrink'])).toThrow(/--stats/);
});

test.skipIf(!CAN_SHRINK)('beside a reader the size on disk is printed, and a later run makes the cut', async () => {
  const path = thinnedOrders({ setup: WAL });
  const before = size(statSync(path).size);
  const reader = hold(path);
  reader.exec('BEGIN; SELECT count(*) FROM orders');
  const { stdout } = await run(path, '--shrink');
  expect(stdout).toContain(`The file is still ${before}.\nNot finished: other connections kept the database busy.\n`);
  reader.exec('COMMIT');
  expect((await run(path, '--shrink')).stdout).toContain(`went from ${before} to ${size(pagesInUse(path) * 4096)}.`);
});

test('on a terminal there is a progress bar, and Ctrl-C stops cleanly', async ({ skip }) => {
  skip(process.platform === 'win32', 'needs POSIX process groups');
  const path = thinnedOrders({ rows: 100_000 });
  const expected = content(path);
  const terminal = '--import=data:text/javascript,process.stderr.isTTY=true';
  const { child, ended } = start(process.execPath, [terminal, COMMAND, path], {
    detached: true,
    env: { ...process.env, TERM: 'xterm' },
  });
  await once(child.stderr, 'data');
  process.kill(-child.pid, 'SIGINT');
  expect(await ended).toEqual({
    code: 130,
    stdout: '',
    stderr: expect.stringMatching(/Checking .*%.*\[Kvirtuoso-vacuum: stopped/s),
  });
  expect(content(path)).toEqual(expected);
});

describe('wording', () => {
  const names = [
    { table: 'DB.DBA.a\x1b', index: 'a' },
    { table: 'DB.DBA.Orders', index: 'by_day' },
  ];

  const row = { table: 'DB.DBA.t', index: 't', pagesBefore: 2000, pagesAfter: 1000, pagesSkipped: 1, content: 900_000 };

  function summary(indexes, stoppedBy) {
    const outcome = { pageSize: 1000, indexes, file: { pagesAfter: 2001, pagesFree: 1000 }, gainBytes: 5000 };
    const sizes = { bytesFreed: 1e6, fileBytesBefore: 2_001_000, fileBytesAfter: 2_001_000, logBytes: 64e6 };
    return summarize(outcome, { pagesFreed: 1000, ...sizes, stoppedBy, indexes }, { compact: true, minGain: 0.07 });
  }

  test('the summary', () => {
    expect(summary([row, { ...row, index: 'by_day' }], 'busy').split('\n')).toEqual([
      'table or index  pages before  after  fill before   fill after',
      'DB.DBA.t               2,000  1,000  ███░░░  45%  █████░  90%',
      '  by_day               2,000  1,000  ███░░░  45%  █████░  90%',
      '',
      'Freed 1,000 pages (1.0 MB).',
      '1.0 MB of the 2.0 MB file is free for reuse; --shrink gives it back.',
      'Not finished: other connections kept the database busy.',
      'Skipped 2 pages; run again to do the rest.',
      '',
    ]);
  });

  test.each([
    ['minGain', /about 5.0 kB of the 2.0 MB file.*--min-gain 7%, so nothing was written/s],
    ['maxTimeMs', /Not finished: the time of --max-time-ms ran out/],
    ['maxLogBytes', /Not finished: a reader held the log at 64.0 MB/],
  ])('%s is explained in 80 columns, whatever the names', (stoppedBy, explanation) => {
    const indexes = ['x'.repeat(30), 'x'.repeat(200), '注文'.repeat(10), '注文'.repeat(40)].map((index) => ({
      ...row,
      index,
      pagesBefore: 4e9,
      pagesAfter: 2e9,
    }));
    const text = summary(indexes, stoppedBy);
    expect(text).toMatch(explanation);
    expect(Math.max(...text.split('\n').map(widthOf))).toBeLessThanOrEqual(80);
  });

  test('a hint puts the likeliest name first, and no control character reaches the terminal', () => {
    const hint = (tablePattern, indexPattern) => findMiss({ tablePattern, indexPattern }, names).hint;
    expect(hint('DB.DBA.orders', '%')).toMatch(/:\n {2}DB.DBA.Orders\n {2}DB.DBA.a\ufffd$/);
    expect(hint('%Orders', 'x')).toMatch(/no index.*:\n {2}by_day$/);
  });

  test('the progress line fits the terminal', () => {
    const progress = { phase: 'compact', index: 'x'.repeat(99), pagesDone: 1, pagesTotal: 2 };
    expect(progressLine(progress, 45)).toBe(`Compacting ${'█'.repeat(12)}${'░'.repeat(12)}  50% xx…`);
  });
});
