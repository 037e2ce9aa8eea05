import { expect, test } from 'vitest';
import { document_literal, xml_context, xpath_eval } from '../index.js';
import { thrownBy } from '../testing/loading.js';

test('document_literal takes its arguments in the order of document', () => {
  const [root] = document_literal(Uint8Array.of(0x3c, 0x50, 0x3e, 0xe9), 'http://host.invalid/a', 1, 'KOI8-R', 'ru');
  expect([String(root), root.baseURI]).toEqual(['<p>И</p>', 'http://host.invalid/a']);
  expect(xpath_eval('count(//p[lang("ru")])', root)).toBe(1);
  expect(() => document_literal('<a/>', null, 0, null, null, 'Validation=SGML')).toThrow('has no DOCTYPE');
});

test('cache_uri caches nothing, even in a context with a cache', () => {
  const xml = xml_context({ cache: true });
  expect(['<a/>', '<b/>'].flatMap((text) => xml.document_literal(text, 'urn:one')).map(String)).toEqual([
    '<a />',
    '<b />',
  ]);
});

test('a seventh argument is XPF15', () => {
  expect(thrownBy(() => document_literal('<a/>', ...Array(6).fill(null))).code).toBe('XPF15');
});
