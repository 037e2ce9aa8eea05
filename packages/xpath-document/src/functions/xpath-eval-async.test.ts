import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { document, xml_context, xpath_eval, xpath_eval_async, xtree_doc } from '../index.js';
import { thrownBy } from '../testing/xpath.js';

const MANY = 1000;
const requested = [];
const server = createServer(({ url }, response) => {
  requested.push(url);
  const n = Number(url.slice(1));
  if (url === '/points-at-file') response.end(`<r href="${fileUrl('inside/one.xml')}"/>`);
  else if (Number.isNaN(n)) response.writeHead(404).end();
  else response.end(`<page n="${n}" next="${n + 1}"/>`);
});
let origin = '';
let folder = '';
const fileUrl = (name) => pathToFileURL(join(folder, name)).href;

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  origin = `http://127.0.0.1:${server.address().port}/`;
  folder = mkdtempSync(join(tmpdir(), 'xpath-'));
  const files = {
    'inside/main.xml':
      '<r in="one.xml" out="../outside/secret.xml" folder="../outside/"><to>two.xml</to><to>one.xml</to><to>two.xml</to></r>',
    'inside/one.xml': '<f next="sub/three.xml">one</f>',
    'inside/two.xml': '<f>two</f>',
    'inside/page.html': '<P>loose',
    'inside/sub/three.xml': '<f next="four.xml">three</f>',
    'inside/sub/four.xml': '<f>four</f>',
    'outside/secret.xml': '<f>secret</f>',
    'outside/secret.txt': 'secret',
  };
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
});

beforeEach(() => {
  requested.length = 0;
});

afterAll(() => {
  server.close();
  server.closeAllConnections();
  rmSync(folder, { recursive: true });
});

describe.each([
  ['xpath_eval', async (...args) => xpath_eval(...args)],
  ['xpath_eval_async', xpath_eval_async],
])('files in %s', (_, evaluate) => {
  const texts = async (expression, variables) => {
    const [main] = await document(join(folder, 'inside/main.xml'));
    return (await evaluate(expression, main, 0, variables)).map((item) => item.textContent ?? item);
  };

  test.each([
    ['document("one.xml")/f', ['one']],
    ['document(//to)', ['two', 'one']],
    ['document(//to)/f[1]', ['two', 'one']],
    ['doc(//to)', ['two']],
    ['document(//none)', []],
    ['document(document(/r/@in)/f/@next)', ['three']],
    ['document("sub/three.xml")/f[document(@next) = "four"]', ['three']],
    ['document("four.xml", document("sub/three.xml"))', ['four']],
    ['document("page.html", "", 2)/p', ['loose']],
    ['//to[document(.)/f = "two"][last()]', ['two.xml']],
    ['(//to)[document(.)/f = "one"]', ['one.xml']],
    ['count(document("one.xml") | document(//to) | /)', [3]],
    ['document(concat(substring-before(//to, "."), ".xml"))', ['two']],
    ['document(concat("three", ".xml"), substring-before(document("one.xml")/f/@next, "three"))', ['three']],
    ['false() and document("none.xml") or if(1, 1, document("none.xml"))', [true]],
    ['document-literal(append("<a>1</a>", "<b>2</b>"))/*', ['1', '2']],
    ['document-literal("<a>two.xml</a>", "x.xml")/a[document(.) = "two"]', ['two.xml']],
    ['collection("sub")/f', ['four', 'three']],
    ['count(collection(".", "", 1))', [5]],
    ['collection(".", "", 0, 2)/p', ['loose']],
  ])('%s', async (expression, expected) => {
    expect(await texts(expression)).toEqual(expected);
  });

  test.each([
    'document("../outside/secret.xml")',
    'document($caller)',
    'document(concat("../outside/", "secret.xml"))',
    'document(if(/r/@out, $caller, ""))',
    'for("u", append($caller), document($u))',
    'let("a", string(/r/@out), "u", $caller, document($u))',
  ])('the caller wrote the URI of %s', async (expression) => {
    expect(await texts(expression, { caller: '../outside/secret.xml' })).toEqual(['secret']);
  });

  test.each([
    'document(/r/@out)',
    'doc(string(/r/@out))',
    'document(concat(/r/@folder, "secret.xml"))',
    '/r/@out[document(string())]',
    '//to[document(concat(normalize-space(/r/@out), substring(., 99)))]',
    'document(if(1, string(/r/@out), ""))',
    'document(append("one.xml", string(/r/@out))[2])',
    'append(string(/r/@out))[document(.)]',
    'let("u", string(/r/@out), "v", $u, document($v))',
    'for("u", for("a", /r/@out, string($a)), document($u))',
    'progn(/r[assign("u", string(@out))], document($u))',
    'document(serialize(current()/r/@out))',
    'document(create-element("u", string(/r/@out)))',
    'document(shallow(/r)/r/@out)',
    'document(string(document-literal(serialize(/r))/r/@out))',
    'document("secret.xml", string(/r/@folder))',
    'document(//to, string(/r/@folder))',
    'document-literal("<a/>", string(/r/@out))',
    'collection(/r/@folder)',
  ])('a document wrote the URI of %s', async (expression) => {
    await expect(texts(expression)).rejects.toMatchObject({ code: 'XL001', message: expect.stringContaining('allow') });
  });

  test.each([
    ['document("one.xml", 5)', 'XPF10'],
    ['document("one.xml", //none)', 'XPF10'],
    ['document("one.xml", "", 0, "UTF-8", "en", "", 7)', 'XPF09'],
    ['document-literal("<a/>", "", 0, "UTF-8", "en", "", 7)', 'XPF15'],
    ['document("one.xml", "", 3)', 'XM025'],
    ['document("none.xml")', 'FA005'],
    ['document("page.html")', 'XM003'],
    ['//a[', 'XM029'],
  ])('%s fails with %s', async (expression, code) => {
    await expect(texts(expression)).rejects.toMatchObject({ code });
  });
});

test('allow lets a document reach further, and an extra function hides nothing', async () => {
  const [main] = await document(join(folder, 'inside/main.xml'));
  const functions = { read: ([node]) => node.textContent };
  const read = (allow) => xml_context({ allow, functions }).xpath_eval('string(document(read(/r/@out)))', main);
  expect(read([join(folder, 'outside')])).toBe('secret');
  expect(thrownBy(() => read([])).code).toBe('XL001');
});

describe('HTTP', () => {
  const links = (count) => {
    const items = Array.from({ length: count }, (_, n) => `<a href="${n}"/>`);
    return xtree_doc(`<r>${items.join('')}</r>`, 0, origin);
  };

  test('xpath_eval names its asynchronous twin', () => {
    expect(thrownBy(() => xpath_eval('document("1")', links(0))).message).toContain('xpath_eval_async');
    expect(requested).toEqual([]);
  });

  test.each([
    ['as one node-set', 'count(document(//@href)/page[seen()])'],
    ['in a predicate', 'count(//a[seen() and document(@href)/page/@n = document(@href)/page/@next - 1])'],
    [
      'one from another',
      'let("u", "0", count(for("a", //a, progn(assign("u", string(document($u)/page/@next)), seen()))))',
    ],
  ])('1,000 documents load %s, each once, and nothing is evaluated twice', async (_, expression) => {
    let calls = 0;
    const xml = xml_context({ functions: { seen: () => ++calls > 0 } });
    expect(await xml.xpath_eval_async(expression, links(MANY))).toBe(MANY);
    expect([calls, requested.length, new Set(requested).size]).toEqual([MANY, MANY, MANY]);
  });

  test('only what the result needs is loaded', async () => {
    const root = links(50);
    const found = 'a[document(@href)/page/@n = 2]';
    for (const expression of [`//${found}`, `/r/${found}[1]`, `count(/r[${found}])`, `boolean(//${found})`]) {
      requested.length = 0;
      expect(await xpath_eval_async(expression, root)).toBeTruthy();
      expect(requested, expression).toEqual(['/0', '/1', '/2']);
    }
  });

  test('evaluations of one expression may overlap', async () => {
    const root = links(0);
    const run = (n) => xpath_eval_async('$n + document(string($n))/page/@n + document("7")/page/@n', root, 1, { n });
    expect(await Promise.all([1, 2, 3].map(run))).toEqual([9, 11, 13]);
  });

  test('a failed load rejects', async () => {
    await expect(xpath_eval_async('document("missing")', links(0))).rejects.toMatchObject({ sqlState: 'H0001' });
  });

  test('a string from a remote document does not borrow the rights of a local one', async () => {
    const [main] = await document(join(folder, 'inside/main.xml'));
    const remote = `${origin}points-at-file`;
    for (const uri of [
      'string(document($remote)/r/@href)',
      'concat(substring(/r/@in, 99), document($remote)/r/@href)',
    ]) {
      await expect(xpath_eval_async(`document(${uri})`, main, 1, { remote })).rejects.toMatchObject({ code: 'XL001' });
    }
  });
});

test.each([
  ['count(//a[document(@href)/ok])', 1],
  ['progn(document(//a/@href), count(//a[document(@href)/ok]))', 3],
])('%s has up to %i loads under way', async (expression, expected) => {
  const loads = { started: 0, finished: 0, most: 0 };
  const xml = xml_context({
    async fetch() {
      loads.most = Math.max(loads.most, ++loads.started - loads.finished);
      await new Promise((resolve) => setTimeout(resolve));
      loads.finished++;
      return new Response('<ok/>');
    },
  });
  const list = xml.xtree_doc('<r><a href="1"/><a href="2"/><a href="3"/></r>', 0, 'http://127.0.0.1/');
  expect(await xml.xpath_eval_async(expression, list)).toBe(3);
  expect(loads).toEqual({ started: 3, finished: 3, most: expected });
});
