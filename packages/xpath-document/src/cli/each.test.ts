import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { BOOKS, run } from '../testing/command.js';
import { folder } from '../testing/loading.js';
import { ERASE, progressLine } from './progress.js';

test.each([
  [['--each', '/r/b', 'concat(../@shop, @id, count(//b))'], 0, 'x11\nx21\n'],
  [['--each', '//b', 'self::*[@id = 2]'], 0, '<b id="2">Salt &amp; Stone</b>\n'],
  [['--each', '//b', '--json', 'number(@id)'], 0, '[\n  1,\n  2\n]\n'],
  [['--each', '//c', '--json', '.'], 1, '[]\n'],
  [['--each', '//b', '-q', '@id = 2'], 0, ''],
  [['--each', '//b', '--max-bytes', '40', '@id'], 0, '1\n2\n'],
])('%j exits with %i and prints %j', async (args, code, out) => {
  expect(await run(args)).toEqual({ code, out, err: '' });
});

test('--each prints the records before a fault, and goes on with the next file', async () => {
  const path = folder({ 'cut.xml': BOOKS.slice(0, -10), 'a.gz': gzipSync(BOOKS) });
  const args = ['--each', '//b', '@id', path('cut.xml'), path('a.gz')];
  expect(await run(args)).toEqual({ code: 2, out: '1\n1\n2\n', err: expect.stringContaining('ends before </b>') });
  expect(await run(['--mode', 'recover', '--no-warnings', ...args])).toEqual({ code: 0, out: '1\n2\n1\n2\n', err: '' });
});

test('--each prints a result before it waits for more input', async () => {
  const { out } = await run(['--each', '//b', 'string()'], ['<r><b>1</b>', ({ out }) => `<b>after ${out}</b></r>`]);
  expect(out).toBe('1\nafter 1\n\n');
});

test('a bad path is reported once, and a file past the limit is sent to --each', async () => {
  const file = folder({ 'a.xml': BOOKS })('a.xml');
  expect((await run(['--each', '//b[1]', '.', file, file])).err.match(/XM029/g)).toHaveLength(1);
  expect((await run(['--max-bytes', '40', '.', file])).err).toMatch(/document_stream.*--each/);
});

test('progress shows on a terminal, and is erased before results and at the end', async () => {
  const file = folder({ 'a.xml': `<r>${'<b>1</b>'.repeat(50_000)}</r>` })('a.xml');
  let screen = '';
  const write = (text) => {
    screen += text;
  };
  await run(['--each', '//b', 'string()', file], '', {
    terminal: { columns: 80, write },
    write,
    writesToTerminal: true,
  });
  expect(screen).toMatch(/\[#+-+\] 65% of 400\.0 kB, [\d,]+ records/);
  const erased = screen.split(ERASE).filter((part) => !/^\[.* records[^\n]*$/.test(part));
  expect(erased.join('')).toBe('1\n'.repeat(50_000));
});

test('the progress line tells the time left, or without a size only the amount', () => {
  expect(progressLine(5e8, 2e9, 1_234_567, 30_000)).toBe(
    '[######------------------] 25% of 2.0 GB, 1,234,567 records, 1:30 left',
  );
  expect(progressLine(12, null, 1, 5000)).toBe('12 B, 1 record');
});
