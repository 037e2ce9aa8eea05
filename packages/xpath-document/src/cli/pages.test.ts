import { stripVTControlCharacters } from 'node:util';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { run } from '../testing/command.js';
import { folder, including, serve } from '../testing/loading.js';

const TABLE = '<table><tr><td>7</table>';
const CELL = 'string(/html/body/table/tbody/tr/td)';

test.each([
  ['html5', 0, 'html\n'],
  ['2', 0, 'table\n'],
  ['xml', 2, ''],
  ['html', 2, ''],
])('--mode %s exits with %i', async (mode, code, out) => {
  expect(await run(['--mode', mode, 'name(/*)'], gzipSync(TABLE))).toMatchObject({ code, out });
});

test('--mode and --html exclude each other', async () => {
  expect((await run(['--mode', 'html5', '--html', '/'])).err).toContain('exclude each other');
});

test('with no mode, what claims to be HTML and is not XML is read once, as html5', async () => {
  const noisy = `<!DOCTYPE html SYSTEM "missing.dtd">${TABLE}`;
  const path = folder({ 'a.html': noisy, 'b.HTM.gz': gzipSync(TABLE) });
  const served = (_, response) => response.writeHead(200, { 'content-type': 'text/html; charset=utf-8' }).end(TABLE);
  const { origin, hits } = await serve({ '/page': served });
  expect(await run([CELL, path('a.html'), path('b.HTM.gz'), `${origin}/page`])).toEqual({
    code: 0,
    out: '7\n7\n7\n',
    err: '',
  });
  expect(hits).toEqual(['/page']);
});

test('there is no fallback for well-formed XML, for other names, with a mode, or when validating', async () => {
  const path = folder({ 'x.html': '<Table/>', 'a.html': TABLE, 'a.xml': TABLE });
  expect((await run(['name(/*)', path('x.html')])).out).toBe('Table\n');
  for (const args of [[path('a.xml')], ['--mode', 'xml', path('a.html')], ['--validate', path('a.html')]]) {
    expect((await run([CELL, ...args])).err).toContain('XM003');
  }
});

test('a well-formed page that lacks a part or fails a check is an error, but one too deep for XML is read', async () => {
  const path = folder({ 'e.html': including('gone'), 'a.html': '<a/>', 'br.html': '<br>'.repeat(9) });
  expect((await run(['/', path('e.html')])).err).toContain('no such file');
  expect((await run(['--dtd-config', 'Sgml=ERROR', '/', path('a.html')])).code).toBe(2);
  expect((await run(['--max-depth', '5', 'count(//br)', path('br.html')])).out).toBe('9\n');
});

test('a missing DTD is a warning, unless validating', async () => {
  const file = folder({ 'tv.xml': '<!DOCTYPE tv SYSTEM "xmltv.dtd"><tv/>' })('tv.xml');
  expect(await run(['name(/*)', file])).toEqual({ code: 0, out: 'tv\n', err: expect.stringContaining('warning') });
  expect((await run(['--validate', 'name(/*)', file])).code).toBe(2);
});

test.each([
  [['--indent', '/'], '<a><b><c>x</c></b></a>', '<a>\n  <b>\n    <c>x</c>\n  </b>\n</a>\n'],
  [['--indent', '1', '//b'], '<a>\n\t<b>\n\t\t<c/>\n\t</b>\n</a>', '<b>\n <c />\n</b>\n'],
  [
    ['--indent=1', '/'],
    '<a><p><b>x</b> <i>\n<u/></i></p><q xml:space="preserve">\n<r/></q></a>',
    '<a>\n <p><b>x</b> <i>\n<u /></i></p>\n <q xml:space="preserve">\n<r /></q>\n</a>\n',
  ],
  [['--json', '/ | //text()', '--indent'], '<a><b>x</b></a>', '[\n  "<a>\\n  <b>x</b>\\n</a>",\n  "x"\n]\n'],
  [
    ['--indent', '--mode', 'html5', '//ul'],
    '<ul> <li><b>x</b><i>y</i><li><pre><p></pre></ul>',
    '<ul>\n  <li><b>x</b><i>y</i></li>\n  <li>\n    <pre><p></p></pre>\n  </li>\n</ul>\n',
  ],
])('%j indents %j', async (args, input, out) => {
  expect(await run(args, input)).toEqual({ code: 0, out, err: '' });
});

test('a terminal gets markup in colour, and values and JSON without', async () => {
  const coloured = async (args, input) => (await run(args, input, { colours: true })).out;
  expect(await coloured(['/'], '<a b="c"><!--d--></a>')).toBe(
    '<\x1B[34ma\x1B[39m \x1B[36mb\x1B[39m=\x1B[32m"c"\x1B[39m>\x1B[90m<!--d-->\x1B[39m</\x1B[34ma\x1B[39m>\n',
  );
  expect(await coloured(['//text()'], '<a>&lt;b></a>')).toBe('<b>\n');
  expect(await coloured(['--json', '/'], '<a/>')).toBe('[\n  "<a />"\n]\n');
  const args = ['--mode', 'html5', '/'];
  const page = '<script>a<b</script><p c="d"> e="f"<plaintext><i>';
  expect(await coloured(args, page)).toMatch(/>a<b<.*> e="f"<.*><i>\n$/);
  expect(stripVTControlCharacters(await coloured(args, page))).toBe((await run(args, page)).out);
});
