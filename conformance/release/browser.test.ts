import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { preview } from 'vite';
import { afterAll, expect, inject, test } from 'vitest';
import { onPath } from '../support/on-path.js';
import { bundle } from './bundle.js';
import { EXPECTED, INPUT, PORTABLE_PROGRAM } from './smoke.js';

const executablePath = process.env.CHROMIUM ?? onPath('chromium');
const browser = await chromium.launch({
  executablePath,
  args: ['--disable-gpu', '--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
});
afterAll(() => browser.close());

/** Bundles a program that ends in `return`, serves it on loopback and gives its result in Chromium. */
async function inBrowser(imports, program, expectedWarnings = []) {
  const { root, warnings } = await bundle(
    inject('installed'),
    `${imports}\nwindow.result = (async () => { ${program} })();`,
  );
  expect(warnings).toEqual(expectedWarnings);
  writeFileSync(join(root, 'dist/input.xml'), INPUT);
  const server = await preview({
    root,
    configFile: false,
    logLevel: 'silent',
    preview: { host: '127.0.0.1', port: 0 },
  });
  const page = await browser.newPage();
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.message));
  try {
    await page.goto(server.resolvedUrls.local[0]);
    expect(errors).toEqual([]);
    return await page.evaluate('window.result');
  } finally {
    await page.close();
    await server.close();
  }
}

test('the umbrella runs a PCRE2-only pattern and document() over HTTP', async () => {
  const program = `const uri = new URL('input.xml', location.href); ${PORTABLE_PROGRAM} return result;`;
  // PCRE2 and the parsers together pass the size at which Vite advises splitting. No package does so alone.
  const advice = [expect.stringContaining('larger than 500 kB')];
  expect(await inBrowser(`import * as b from 'virtuoso-builtins';`, program, advice)).toEqual(EXPECTED);
});

test.each([
  ['types', `return [b.ref(1), new b.SqlError('22023', 'SR008', 'x') instanceof b.SqlError]`, [{ value: 1 }, true]],
  [
    'rowvector-sort',
    'const rows = [[2], [-1], [1]]; b.rowvector_digit_sort(rows, 0, 1); return rows',
    [[-1], [1], [2]],
  ],
  ['dict', `const d = b.dict_new(); b.dict_put(d, [1, 'a'], 2); return b.dict_get(d, [1n, 'a'])`, 2],
  ['xte-nodebld', `return b.serialize_to_UTF8_xml(b.xte_node(b.xte_head('a'), '<'))`, '<a>&lt;</a>'],
  ['regexp', `return b.regexp_match('<(?:[^<>]|(?R))*>', 'x <a<b>> y')`, '<a<b>>'],
  ['xpath-document', `return b.xpath_eval('count(//i)', (await b.document('input.xml'))[0])`, 3],
])('%s runs by itself', async (name, program, expected) => {
  expect(await inBrowser(`import * as b from '@virtuoso-builtins/${name}';`, program)).toEqual(expected);
});

test('vacuum says that it needs Node', async () => {
  const program = `return vacuum('app.db').catch((error) => [error instanceof SqlError, error.message]);`;
  expect(await inBrowser(`import { SqlError, vacuum } from 'virtuoso-builtins';`, program)).toEqual([
    true,
    expect.stringContaining('Node'),
  ]);
});
