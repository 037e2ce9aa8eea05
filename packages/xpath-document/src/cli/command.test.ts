import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';
import { version } from '../../package.json';
import { BOOKS, run } from '../testing/command.js';
import { OPTIONS } from './arguments.js';

const folder = mkdtempSync(join(tmpdir(), 'xpath-cli-'));
afterAll(() => rmSync(folder, { recursive: true }));

function file(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

test.each([
  [['//b'], 0, '<b id="1">Tides</b>\n<b id="2">Salt &amp; Stone</b>\n'],
  [['//b/text()', '-'], 0, 'Tides\nSalt & Stone\n'],
  [['-0', '//@id'], 0, '1\u00002\u0000'],
  [['--', '-1 div 10000000'], 0, '-0.0000001\n'],
  [['count(//x)'], 0, '0\n'],
  [['//x'], 1, ''],
  [['1 = 2'], 1, 'false\n'],
  [['-q', '//b'], 0, ''],
  [['-q', '//x'], 1, ''],
  [['-q', '1 = 2'], 1, ''],
  [['-q', 'for("b", //b, $b/@id = 2)'], 0, ''],
  [['string(//b[@id = $id])', '--var', 'id=2', '--var', 'other=a=b'], 0, 'Salt & Stone\n'],
  [['--json', '//x'], 1, '[]\n'],
  [['--json', 'append(//@id, 1, 0 div 0, true())'], 0, '[\n  "1",\n  "2",\n  1,\n  "NaN",\n  true\n]\n'],
  [['--version'], 0, `${version}\n`],
])('%j exits with %i', async (args, code, out) => {
  expect(await run(args)).toEqual({ code, out, err: '' });
});

test.each([
  [['--html', 'string(//b)'], '<P><B>x</i>', 'x\n'],
  [['--html', '--base', 'http://127.0.0.1/a/', '//@href'], '<a href="http://127.0.0.1/a/b">', 'b\n'],
  [['--encoding', 'latin-1', 'string()'], Buffer.from('<a>é</a>', 'latin1'), 'é\n'],
  [['-n', 'x=urn:p', 'name(/x:a)'], '<p:a xmlns:p="urn:p"/>', 'p:a\n'],
  [['--names', 'any', 'name(/a)'], '<p:a xmlns:p="urn:p"/>', 'p:a\n'],
])('%j', async (args, input, out) => {
  expect(await run(args, input)).toEqual({ code: 0, out, err: '' });
});

test.each([
  [[], BOOKS, 'an expression is needed'],
  [['--nope', '.'], BOOKS, "Unknown option '--nope'"],
  [['.', '--var', 'v'], BOOKS, 'NAME=VALUE'],
  [['.', '--names', 'x'], BOOKS, '--names takes'],
  [['.', '--max-bytes', 'x'], BOOKS, '--max-bytes takes'],
  [['.', '--html', '--strict-html'], BOOKS, 'exclude each other'],
  [['//b['], BOOKS, 'column 5'],
  [['.'], '<a>', 'XM003'],
  [['.', '--validate'], '<!DOCTYPE a [<!ELEMENT a EMPTY>]><a>x</a>', 'XM003'],
  [['.', '--dtd-config', 'Nope=ERROR'], BOOKS, 'Nope'],
  [['.', '--max-bytes', '10'], BOOKS, 'larger than --max-bytes'],
  [['.', '--max-depth', '1'], BOOKS, 'deeper than --max-depth'],
  [['$v'], BOOKS, 'pass it with --var\n'],
  [['p:a'], BOOKS, 'or use --ns)'],
  [['.'], '<!doctype html>', 'for HTML use --html'],
  [['.', '--strict-html'], '<b>x</i>', '(--html would recover)'],
  [['.', '--encoding', 'nope'], BOOKS, '--encoding names the unknown'],
  [['.'], '<maxBytes></a>', '<maxBytes></a>\n'],
  [['.', 'none-12:30.xml'], BOOKS, 'none-12:30.xml: no such file'],
  [['.', 'ftp://127.0.0.1/a.xml'], BOOKS, 'the scheme ftp:'],
])('%j is an error without a stack', async (args, input, words) => {
  const { code, out, err } = await run(args, input);
  expect([code, out]).toEqual([2, '']);
  expect(err).toMatch(/^xpath-document: /);
  expect(err).toContain(words);
  expect(err).not.toMatch(/\n\s+at /);
});

test('--help names every option', async () => {
  const { code, out } = await run(['--help']);
  expect(code).toBe(0);
  for (const name of Object.keys(OPTIONS)) expect(out).toContain(`--${name} `);
});

test('goes on after a bad file, and then exits with 2', async () => {
  const good = file('100% é#.xml', BOOKS);
  const { code, out, err } = await run(['-H', 'count(//b)', join(folder, 'none.xml'), good]);
  expect([code, out]).toEqual([2, `${good}:2\n`]);
  expect(err).toContain('none.xml');
  expect(JSON.parse((await run(['-H', '--json', 'count(//b)', good, '-'])).out)).toEqual([
    { file: good, result: 2 },
    { file: '-', result: 2 },
  ]);
});

test('--allow and --base widen what a document may load', async () => {
  mkdirSync(join(folder, 'sub'));
  const link = `<a href="${file('target.xml', '<t>hit</t>')}"/>`;
  const args = ['string(document(//@href))', file('sub/link.xml', link)];
  expect(await run(args)).toMatchObject({ code: 2, err: expect.stringContaining('not in --allow\n') });
  expect((await run([...args, '--allow', folder])).out).toBe('hit\n');
  expect((await run([args[0], '--base', folder], link)).out).toBe('hit\n');
});

test('warns of a skipped DTD, unless told not to', async () => {
  const input = '<!DOCTYPE a SYSTEM "http://127.0.0.1:1/a.dtd"><a/>';
  expect(await run(['name(/a)'], input)).toMatchObject({ code: 0, err: expect.stringContaining('warning') });
  expect(await run(['--no-warnings', 'name(/a)'], input)).toEqual({ code: 0, out: 'a\n', err: '' });
});

test('reads a URL', async () => {
  const server = createServer((_, response) => response.end(BOOKS)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { out } = await run(['count(//b)', `http://127.0.0.1:${server.address().port}/`]);
  server.close();
  server.closeAllConnections();
  expect(out).toBe('2\n');
});

test('as a process, takes a closed pipe for no error', async () => {
  const cwd = fileURLToPath(new URL('../../../..', import.meta.url));
  const main = fileURLToPath(new URL('main.ts', import.meta.url));
  const child = spawn(process.execPath, ['--import', 'tsx', main, '//b'], { cwd });
  child.stdin.end(`<r>${'<b>some text</b>'.repeat(100_000)}</r>`);
  let err = '';
  child.stderr.on('data', (chunk) => {
    err += chunk;
  });
  const [first] = await once(child.stdout, 'data');
  child.stdout.destroy();
  const [code] = await once(child, 'close');
  expect([String(first).slice(0, 17), code, err]).toEqual(['<b>some text</b>\n', 0, '']);
});
