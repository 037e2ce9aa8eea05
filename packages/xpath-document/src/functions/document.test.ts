import { relative } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { document, xml_context, xpath_eval, xtree_doc } from '../index.js';
import { folder, including, rejection, serve } from '../testing/loading.js';

const texts = async (...args: Parameters<typeof document>) => (await document(...args)).map((root) => root.textContent);

describe('document_uri', () => {
  test.each(['a b', '100%', 'a%20b', 'no#1', 'why?', 'crème'])('may be a path through a folder "%s"', async (name) => {
    const file = folder({ [`${name}/${name}.xml`]: including('e 5%.txt'), [`${name}/e 5%.txt`]: 'x' })(
      `${name}/${name}.xml`,
    );
    for (const uri of [file, relative('', file), pathToFileURL(file), `${pathToFileURL(file)}?query#fragment`]) {
      expect(await document(uri)).toMatchObject([{ textContent: 'x', baseURI: pathToFileURL(file).href }]);
    }
  });

  test.each([
    'data:,<a>é 5%</a>',
    'data:text/xml,%3Ca%3E%C3%A9%205%25%3C/a%3E',
    'data:text/xml;charset=latin1,<a>%E9 5%</a>',
    'DATA:application/xml;BASE64,PGE+w6kgNSU8L2E%2B',
  ])('may be %s', async (uri) => {
    expect(await texts(uri)).toEqual(['é 5%']);
  });

  test('gives one root per distinct URI, in argument order', async () => {
    const path = folder({ 'a.xml': '<a>1</a>', 'b.xml': '<a>2</a>' });
    const links = xpath_eval('//i', xtree_doc('<l><i> b.xml </i><i>a.xml</i><i>./b.xml#x</i></l>', 0, path()), 0);
    expect(await texts([...links, path('a.xml'), new URL('data:,<a>3</a>')])).toEqual(['2', '1', '3']);
    expect(await texts([])).toEqual([]);
  });

  test('loads eight at a time, and keeps their order', async () => {
    const waiting: (() => void)[] = [];
    const loads = { now: 0, most: 0 };
    const fetch = async (url: string) => {
      loads.most = Math.max(loads.most, ++loads.now);
      await new Promise<void>((resolve) => {
        if (waiting.unshift(resolve) === 8) for (const release of waiting.splice(0)) release();
      });
      loads.now--;
      return new Response(`<a>${url}</a>`);
    };
    const uris = Array.from({ length: 40 }, (_, index) => `http://host.invalid/${index}`);
    expect((await xml_context({ fetch }).document(uris)).map((root) => root.textContent)).toEqual(uris);
    expect(loads.most).toBe(8);
  });

  test('after a failure no more are started, and the first in order is thrown', async () => {
    const { origin, hits } = await serve({});
    const error = await rejection(document(Array.from({ length: 100 }, (_, index) => `${origin}/${index}`)));
    expect(error.message).toContain(`${origin}/0 answered HTTP 404`);
    expect(hits).toHaveLength(8);
  });
});

describe('base_uri', () => {
  test('is a path, a directory, a URL, a node or a node-set, and an empty one is none', async () => {
    const path = folder({ 'a.xml': '<a>1</a>' });
    const node = xtree_doc('<a/>', 0, path('b.xml'));
    for (const base of [path('b.xml'), path(), pathToFileURL(path('b.xml')), node, [node]]) {
      expect(await texts('a.xml', base)).toEqual(['1']);
    }
    expect(await texts('', path('a.xml'))).toEqual(['1']);
    expect(await texts(path('a.xml'), '')).toEqual(['1']);
  });

  test('beside a relative URI, or as a node, does not move the subdocuments', async () => {
    const path = folder({ 'sub/a.xml': including('e'), 'sub/e': 'near', e: 'far' });
    const absolute = pathToFileURL(path('sub/a.xml'));
    expect(await texts('sub/a.xml', path())).toEqual(['near']);
    expect(await texts(absolute, xtree_doc('<a/>', 0, path()))).toEqual(['near']);
    expect(await texts(absolute, path())).toEqual(['far']);
  });

  test('makes HTML links relative only as a string, and only href and src', async () => {
    const link = 'http://host.invalid/a/b';
    const page = `data:,<a href="${link}" title="${link}"><img src="${link}"/></a>`;
    const values = async (base: unknown, mode: number) =>
      xpath_eval('//@*', (await document(page, base, mode))[0], 0).map(String);
    expect(await values('http://host.invalid/a/', 2)).toEqual(['b', link, 'b']);
    expect(await values('http://host.invalid/a/', 0)).toEqual([link, link, link]);
    expect(await values(xtree_doc('<a/>', 0, link), 2)).toEqual([link, link, link]);
  });
});

test('a file may have maxBytes and no more', async () => {
  const file = folder({ 'a.xml': '<a/>' })('a.xml');
  expect(await xml_context({ maxBytes: 4 }).document(file)).toHaveLength(1);
  await expect(xml_context({ maxBytes: 3 }).document(file)).rejects.toThrow('larger than maxBytes (3)');
});

test.each([
  [['missing.xml'], '39000 FA005', 'missing.xml: no such file'],
  [['a\0b'], '39000 FA005', 'null bytes'],
  [['.'], '39000 FA008', 'it is a directory'],
  [[''], 'HT424 XL003', 'an empty URI stands for the base'],
  [['http://'], 'HT424 XL003', 'not a valid URL'],
  [['feed-10:00.xml'], 'HT424 XL003', 'put "./" before a file name'],
  [['virt://a'], 'HT424 XL003', 'the scheme virt:'],
  [['a', 'urn:x'], 'HT424 XL003', 'does not resolve against its base'],
  [['data:text/xml'], 'HT424 XL003', 'needs a comma'],
  [['data:;base64,*'], 'HT424 XL003', 'not base64'],
  [[], '22023 SR014', 'document_uri must be a string, a URL, a node or an array of them, but is NULL'],
  [[[5]], '22023 SR014', 'but is 5'],
  [['a', []], 'XP001 XPF10', 'a vector of length 0'],
  [['a', null, 3], '42000 XM025', 'parser_mode must be 0, 1 or 2, but is 3'],
  [['a', null, '1'], '22023 SR008', 'parser_mode must be an integer'],
  [['a', null, 0, 8], '22023 SR014', 'content_encoding must be a string'],
  [['a', null, 0, null, {}], '22023 SR014', 'content_language must be a string'],
  [['a', null, 0, null, null, true], '22023 SR014', 'dtd_validator_config must be a string'],
])('document(...%j) rejects with %s', async (args, expected, problem) => {
  const { sqlState, code, message } = await rejection(document(...args));
  expect(`${sqlState} ${code}`).toBe(expected);
  expect(message).toContain(problem);
});
