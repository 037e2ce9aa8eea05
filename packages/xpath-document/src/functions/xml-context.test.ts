import { writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { doc, xml_context } from '../index.js';
import { folder, serve, thrownBy } from '../testing/loading.js';

test('every function is bound to the options, and needs no this', async () => {
  const { document, doc, document_literal, xtree_doc, xml_tree_doc, xpath_eval, xpath_eval_async } = xml_context({
    maxDepth: 1,
  });
  const deep = '<a><b/></a>';
  const root = xtree_doc('<a/>');
  const calls = [
    () => document(`data:,${deep}`),
    () => doc(`data:,${deep}`),
    () => document_literal(deep),
    () => xtree_doc(deep),
    () => xml_tree_doc([['a'], [['b']]]),
    () => xpath_eval(`document-literal('${deep}')`, root),
    () => xpath_eval_async(`doc('data:,${deep}')`, root),
  ];
  for (const call of calls) await expect((async () => call())()).rejects.toThrow('maxDepth (1)');
});

describe('cache', () => {
  test('without it each call loads afresh', async () => {
    const [[first], [second]] = await Promise.all([doc('data:,<a/>'), doc('data:,<a/>')]);
    expect(first).not.toBe(second);
  });

  test('with it a URI loads once per mode, for calls that overlap and for expressions too', async () => {
    const { origin, hits } = await serve({ '/a': '<a/>' });
    const xml = xml_context({ cache: true });
    const [[first], [second]] = await Promise.all([xml.doc(`${origin}/a`), xml.document('a', origin)]);
    expect(second).toBe(first);
    expect(xml.xpath_eval('doc("a")', first)).toBe(first);
    expect(hits).toHaveLength(1);
    expect((await xml.document(`${origin}/a`, null, 1))[0]).not.toBe(first);
  });

  test('a synchronous load that overtakes an asynchronous one gives the same node', async () => {
    const file = folder({ 'a.xml': '<a/>' })('a.xml');
    const xml = xml_context({ cache: true });
    const slow = xml.doc(file);
    const quick = xml.xpath_eval('doc($file)', xml.xtree_doc('<a/>'), 1, { file });
    expect((await slow)[0]).toBe(quick);
  });

  test('a failure is not kept, and a Map can be cleared', async () => {
    const file = folder({})('a.xml');
    const cache = new Map();
    const xml = xml_context({ cache });
    await expect(xml.doc(file)).rejects.toThrow('no such file');
    writeFileSync(file, '<a/>');
    expect(String(await xml.doc(file))).toBe('<a />');
    writeFileSync(file, '<b/>');
    expect(String(await xml.doc(file))).toBe('<a />');
    cache.clear();
    expect(String(await xml.doc(file))).toBe('<b />');
  });
});

test('NULL stands for the options and for each of them', () => {
  for (const options of [undefined, null, { allow: null, cache: null, signal: null, maxBytes: undefined }]) {
    expect(String(xml_context(options).xtree_doc('<a/>'))).toBe('<a />');
  }
});

test.each([
  ['fast', 'options must be an object'],
  [{ maxbytes: 1 }, 'but is the string "maxbytes"'],
  [{ allow: [''] }, 'each item of allow must be a URL or a directory'],
  [{ allow: 'localhost:8080' }, 'each item of allow'],
  [{ allow: true }, 'each item of allow'],
  [{ cache: 'yes' }, 'cache must be a boolean or a Map'],
  [{ fetch: {} }, 'fetch must be a function'],
  [{ onWarning: 1 }, 'onWarning must be a function'],
  [{ signal: new AbortController() }, 'signal must be an AbortSignal'],
  [{ timeoutMs: 0 }, 'timeoutMs must be a positive number'],
  [{ maxDepth: Number.NaN }, 'maxDepth must be a positive number'],
  [{ maxBytes: '1' }, 'maxBytes must be a positive number'],
])('xml_context(%j) is refused', (options, problem) => {
  expect(thrownBy(() => xml_context(options))).toMatchObject({
    sqlState: '22023',
    code: 'XL007',
    message: expect.stringContaining(problem),
  });
});
