import { expect, test } from 'vitest';
import { serialize_to_UTF8_xml as serialize } from '../index.js';

const XML = 'http://www.w3.org/XML/1998/namespace';
const XMLNS = 'http://www.w3.org/2000/xmlns/';

test.each([
  [
    [['u:x:a'], [['u:x:b']], [['v:c'], [['w:d']]], [['w:e']]],
    '<n0:a xmlns:n0="u:x"><n0:b /><n2:c xmlns:n2="v"><n4:d xmlns:n4="w" /></n2:c><n2:e xmlns:n2="w" /></n0:a>',
  ],
  [[['u:a', 'u:k', '1', 'v:k', '2', 'k', '3']], '<n0:a xmlns:n0="u" n0:k="1" xmlns:n2="v" n2:k="2" k="3" />'],
  [[['a&"b:c']], '<n0:c xmlns:n0="a&amp;&quot;b" />'],
  [[['a', 'xml:lang', 'en', 'u:k', '']], '<a xml:lang="en" xmlns:n0="u" n0:k="" />'],
  [
    [['a', `${XML}:lang`, 'en'], [['u:b', `${XML}:lang`, 'de']]],
    `<a xmlns:xml="${XML}" xml:lang="en"><n2:b xmlns:n2="u" xml:lang="de" /></a>`,
  ],
  [[['a', `${XML}:lang`, 'en', 'xmlns:xml', XML]], `<a xml:lang="en" xmlns:xml="${XML}" />`],
  [[['u:a', 'xmlns', 'u'], [['b', 'xmlns', '']]], '<n0:a xmlns:n0="u" xmlns="u"><b xmlns="" /></n0:a>'],
  [
    [
      ['p:a', 'p:k', '', 'xmlns:p', 'u'],
      [['p:b'], 't'],
    ],
    '<p:a p:k="" xmlns:p="u"><p:b>t</p:b></p:a>',
  ],
  [[['r'], [['p:a', 'xmlns:p', 'u']], [['p:a']]], '<r><p:a xmlns:p="u" /><n0:a xmlns:n0="p" /></r>'],
  [[['u:a', 'xmlns:n0', 'v']], '<n2:a xmlns:n2="u" xmlns:n0="v" />'],
  [
    [['u:a'], [['u:b', 'xmlns:n0', 'v']], [['u:c']]],
    '<n0:a xmlns:n0="u"><n2:b xmlns:n2="u" xmlns:n0="v" /><n0:c /></n0:a>',
  ],
  [[['u:a'], [['n0:b']]], '<n0:a xmlns:n0="u"><n2:b xmlns:n2="n0" /></n0:a>'],
])('%j is written as %s', (tree, markup) => {
  expect(serialize(tree)).toBe(markup);
});

test.each([
  ['XTE12', ['a', 'xmlns:p', 'u', 'xmlns:q', 'u', 'p:k', '', 'q:k', '']],
  ['XTE12', ['a', 'xmlns:p', 'urn:x', 'p:k', '', 'urn:x:k', '']],
  ['XTE12', ['a', 'xml:lang', '', `${XML}:lang`, '']],
  ['XTE12', ['a', 'xmlns:p', 'u', 'xmlns:p', 'v']],
  ['XTE12', ['a', 'xmlns', 'u', 'xmlns', 'v']],
  ['XTE13', ['a', 'xmlns:p', '']],
  ['XTE13', ['a', 'xmlns:xml', 'u']],
  ['XTE13', ['a', 'xmlns:xmlns', 'u']],
  ['XTE13', ['a', 'xmlns:p', XML]],
  ['XTE13', ['a', 'xmlns', XML]],
  ['XTE13', ['a', 'xmlns', XMLNS]],
  ['XTE13', ['a', `${XMLNS}:p`, 'u']],
  ['XTE13', ['xmlns:a']],
])('%s is thrown for the head %j', (code, head) => {
  expect(() => serialize([head])).toThrow(expect.objectContaining({ sqlState: '2200N', code }));
});

test('100,000 nested namespaces each get a prefix', () => {
  let tree = [['u:leaf']];
  for (let level = 0; level < 100_000; level++) tree = [[`u${level}:a`], tree];
  expect(serialize(tree).includes('<n200000:leaf xmlns:n200000="u" />')).toBe(true);
});
