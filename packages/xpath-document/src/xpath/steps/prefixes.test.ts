import { expect, test } from 'vitest';
import { xml_context, xpath_eval, xtree_doc } from '../../index.js';
import { shown, thrownBy } from '../../testing/xpath.js';

const FEED =
  '<rss xmlns:m="urn:m"><item xmlns:dc="urn:dc" dc:id="1"><dc:title>A</dc:title></item><title xmlns="urn:dc">B</title></rss>';

test.each([
  ['//dc:title/text()', ['A', 'B']],
  ['//@dc:id', ['1']],
  ['count(//dc:*)', [2]],
  ['count(//*[self::dc:title])', [2]],
  ['//m:unused', []],
  ['[xmlns:dc="urn:other"] //dc:title', []],
])('%s takes a prefix that it does not declare from the document', (expression, expected) => {
  expect(shown(expression, FEED)).toEqual(expected);
});

test('the namespaces option comes before the document', () => {
  expect(xml_context({ namespaces: { dc: 'urn:m' } }).xpath_eval('count(//dc:title)', xtree_doc(FEED))).toBe(0);
});

test('one compiled expression follows each document that it searches', () => {
  const other = '<dc:title xmlns:dc="urn:two">C</dc:title>';
  expect([FEED, other, FEED].map((text) => shown('string(//dc:title)', text))).toEqual([['A'], ['C'], ['A']]);
  expect(shown('string($other//dc:title)', '<a/>', { other: xtree_doc(other) })).toEqual(['C']);
  expect(shown('string(document-literal($other)//dc:title)', '<a/>', { other })).toEqual(['C']);
});

test.each(['//x:a', '/none[x:a]', '$root//x:a'])('%s is refused where the prefix has no meaning', (expression) => {
  const root = xtree_doc(FEED);
  const { code, message } = thrownBy(() => xpath_eval(expression, root, 0, { root }));
  expect([code, message]).toEqual(['XM028', expect.stringContaining('unknown namespace prefix "x"')]);
});

test('a prefix with two meanings is refused, and they are named', () => {
  const { code, message } = thrownBy(() => shown('//p:a', '<r><p:a xmlns:p="urn:1"/><b xmlns:p="urn:2"/></r>'));
  expect([code, message]).toEqual(['XM028', expect.stringMatching(/several meanings.*urn:1.*urn:2/)]);
});
