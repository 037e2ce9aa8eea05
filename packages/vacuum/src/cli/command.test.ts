import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { version } from '../../package.json';
import { bytesOf, content, pagesInUse, scratchFile, thinnedOrders } from '../../test/judge.js';
import { COMMAND, start } from '../../test/processes.js';
import { noMatchHint } from './hint.js';
import { progressLine } from './progress-line.js';
import { summarize } from './summary.js';

const run = (...args: string[]) => start(process.execPath, [COMMAND, ...args]).ended;

test('--version and --help', async () => {
  expect(await run('--version')).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' });
  expect(await run('--help')).toMatchObject({ code: 0, stdout: expect.stringContaining('FILE [TABLE] [INDEX]') });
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

test('--dry-run predicts what --shrink then does', async () => {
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

test('a pattern that matches nothing gets a hint', async () => {
  expect(await run(thinnedOrders(), 'orders')).toEqual({
    code: 0,
    stdout: '',
    stderr: expect.stringMatching(/three parts.*\n {2}DB.DBA.orders\n$/),
  });
});

test('on a terminal there is a progress bar, and Ctrl-C stops cleanly', async () => {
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

  test('the summary', () => {
    const row = {
      table: 'DB.DBA.t',
      index: 't',
      pagesBefore: 2000,
      pagesAfter: 1000,
      pagesSkipped: 1,
      content: 900_000,
    };
    const outcome = { pageSize: 1000, indexes: [row], file: { pagesBefore: 2001, pagesAfter: 2001, pagesFree: 1000 } };
    expect(summarize(outcome, { pagesFreed: 1000, bytesFreed: 1e6, indexes: [row] }, {}).split('\n')).toEqual([
      'table     index  pages before  after  fill before      fill after',
      'DB.DBA.t  t             2,000  1,000  █████░░░░░  45%  █████████░  90%',
      '',
      'Freed 1,000 pages (1.0 MB).',
      '1.0 MB of the 2.0 MB file is free for reuse; --shrink gives it back.',
      'Skipped 1 page that stayed busy; run again to do the rest.',
      '',
    ]);
  });

  test('a hint puts the likeliest name first, and no control character reaches the terminal', () => {
    expect(noMatchHint({ tablePattern: 'orders' }, names)).toMatch(/:\n {2}DB.DBA.Orders\n {2}DB.DBA.a\ufffd$/);
    expect(noMatchHint({ tablePattern: '%Orders', indexPattern: 'x' }, names)).toMatch(/no index.*:\n {2}by_day$/);
  });

  test('the progress line fits the terminal', () => {
    const progress = { phase: 'compact', index: 'x'.repeat(99), pagesDone: 1, pagesTotal: 2 };
    expect(progressLine(progress, 45)).toBe(`Compacting ${'█'.repeat(12)}${'░'.repeat(12)}  50% xxx`);
  });
});
