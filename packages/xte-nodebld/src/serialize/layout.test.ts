import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { xte_element as e, serialize_to_UTF8_xml as xml } from '../index.js';

const nested = e('b', null, e('c'));
const fragment = (...children) => [[' root'], ...children];

test.each([
  [e('a', null, nested, e('d', null, 'x')), '<a>\n  <b>\n    <c />\n  </b>\n  <d>x</d>\n</a>'],
  [e('a', null, nested, 'x'), '<a><b><c /></b>x</a>'],
  [e('a', null, ' ', nested), '<a> <b><c /></b></a>'],
  [[['a'], nested, 7], '<a><b><c /></b>7</a>'],
  [[['a'], '', null], '<a></a>'],
  [e('a', null, nested, [[' ref', ' !name', 'amp']]), '<a><b><c /></b>&amp;</a>'],
  [e('a', null, nested, [[' disable-output-escaping'], 'x']), '<a><b><c /></b>x</a>'],
  [e('a', null, nested, fragment(fragment('x'))), '<a><b><c /></b>x</a>'],
  [e('a', null, fragment(e('b'), [[' comment'], 'c']), fragment()), '<a>\n  <b />\n  <!--c-->\n</a>'],
  [e('r', null, e('a', { 'xml:space': 'preserve' }, nested)), '<r>\n  <a xml:space="preserve"><b><c /></b></a>\n</r>'],
  [fragment([[' comment'], 'c'], nested), '<!--c-->\n<b>\n  <c />\n</b>'],
  [fragment(e('a'), 'x', e('a')), '<a />x<a />'],
  [[['a'], nested, { nodeType: 3, toXte: () => 'x' }], '<a><b><c /></b>x</a>'],
  [{ nodeType: 9, toXte: () => fragment(e('a'), 'x', e('a')) }, '<a />x<a />'],
])('indent: %j', (tree, expected) => {
  expect(xml(tree, { indent: 2 })).toBe(expected);
});

test('a cycle through fragments is an error with indent too', () => {
  const loop = fragment();
  loop.push(loop);
  expect(() => xml([['a'], loop], { indent: 1 })).toThrow(expect.objectContaining({ code: 'XTE18' }));
});

test('the declaration comes first, and only once', () => {
  const start = '<?xml version="1.0" encoding="UTF-8"?>\n';
  const doctype = [[' disable-output-escaping'], '<!DOCTYPE b>'];
  expect(xml(e('a'), { declaration: true, indent: 2 })).toBe(`${start}<a />`);
  expect(xml(fragment(doctype, nested), { declaration: true, indent: 1 })).toBe(
    `${start}<!DOCTYPE b><b>\n <c />\n</b>`,
  );
  expect(() => xml([[' pi', ' !name', 'xml'], 'version="1.0"'], { declaration: true })).toThrow(/very start/);
});

test('namespaces are declared on each top element, which may declare its own', () => {
  const namespaces = { '': 'urn:d', dc: 'urn:"dc"' };
  expect(xml(e('a', { id: 1 }, e('dc:b', { 'dc:c': 2 })), { namespaces })).toBe(
    '<a xmlns="urn:d" xmlns:dc="urn:&quot;dc&quot;" id="1"><dc:b dc:c="2" /></a>',
  );
  expect(xml(fragment(e('p:a'), e('p:a', { 'xmlns:p': 'urn:own' })), { namespaces: { p: 'urn:p' } })).toBe(
    '<p:a xmlns:p="urn:p" /><p:a xmlns:p="urn:own" />',
  );
});

test('cdata applies to the text directly inside the named elements', () => {
  expect(xml(e('a', null, '<', e('b', null, '<'), e('a', null, 'x]]>y')), { cdata: ['a'] })).toBe(
    '<a><![CDATA[<]]><b>&lt;</b><a><![CDATA[x]]]]><![CDATA[>y]]></a></a>',
  );
  expect(() => xml(e('a', null, '\0'), { cdata: ['a'] })).toThrow(expect.objectContaining({ code: 'XTE11' }));
});

test('text in CDATA stays text, however it is cut into children', () => {
  const text = fc.string({ unit: fc.constantFrom(']', ']]', '>', ']]>', '<b/>', '&', '\r', '\n', '😀'), maxLength: 8 });
  const property = fc.property(fc.array(text), (texts) => {
    const parser = new SaxesParser();
    let read = '';
    for (const event of ['text', 'cdata']) parser.on(event, (piece) => (read += piece));
    parser.write(xml([['a'], ...texts], { cdata: ['a'], indent: 2 })).close();
    expect(read).toBe(texts.join(''));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each(
  [
    'pretty',
    [],
    { pretty: true },
    { indent: '\t' },
    { indent: -1 },
    { indent: 65 },
    { declaration: 'no' },
    { namespaces: new Map() },
    { namespaces: { 'a:b': 'urn:x' } },
    { namespaces: { a: 1 } },
    { cdata: 'a' },
  ].map((options) => [options]),
)('the options %j are refused', (options) => {
  expect(() => xml(e('a'), options)).toThrow(expect.objectContaining({ sqlState: '22023', code: 'XTE20' }));
});

test('what map passes is not taken for options', () => {
  const nodes = [nested, nested];
  expect(nodes.map(xml)).toEqual(['<b><c /></b>', '<b><c /></b>']);
  expect(Array.from(nodes, xml)).toEqual(nodes.map(xml));
});
