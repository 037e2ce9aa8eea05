import { expect, test } from 'vitest';
import * as exported from '../index.js';
import { SAMPLE, thrownBy } from '../testing/xpath.js';

const entry = { ...exported };
const root = entry.xtree_doc(SAMPLE);

test.each([
  ['xpath_strings', '//a', ['x3', 'y104.5']],
  ['xpath_strings', '//@n', ['1', '2']],
  ['xpath_strings', 'append(1 div 4, true())', ['0.25', 'true']],
  ['xpath_strings', '//none', []],
  ['xpath_string', '//b[. > $least]', '10'],
  ['xpath_string', '//e', ''],
  ['xpath_string', '//none', null],
  ['xpath_string', 'string(//none)', ''],
  ['xpath_string', 'document-literal("<a>t</a>")', 't'],
  ['xpath_number', '//b', 3],
  ['xpath_number', '//w', Number.NaN],
  ['xpath_number', '//none', null],
  ['xpath_number', 'count(//none)', 0],
  ['xpath_boolean', '//e', true],
  ['xpath_boolean', '//none', false],
  ['xpath_boolean', 'count(//none)', false],
  ['xpath_boolean', '//b > $least', true],
  ['xpath_nodes', '//none', []],
])('%s(%j) is %j, in a context too', (name, expression, expected) => {
  expect(entry[name](expression, root, { least: 4 })).toEqual(expected);
  expect(entry.xml_context()[name](expression, root, ['least', 4])).toEqual(expected);
});

test('xpath_nodes gives the nodes themselves, and refuses any other result', () => {
  expect(entry.xpath_nodes('/r | //@n', root)).toEqual(entry.xpath_eval('/r | //@n', root, 0));
  expect(entry.xpath_nodes('/r', root)[0]).toBe(root.documentElement);
  expect(thrownBy(() => entry.xpath_nodes('append(/r, "x")', root)).code).toBe('XI008');
});

test('a context lends its options', () => {
  expect(entry.xml_context({ functions: { two: () => 2 } }).xpath_number('two()', root)).toBe(2);
});

test.each(['nodes', 'strings', 'string', 'number', 'boolean'])('xpath_%s names itself in an error', (kind) => {
  const { code, message } = thrownBy(() => entry[`xpath_${kind}`]('/', [root]));
  expect([code, message.split(':')[0]]).toEqual(['SR003', `xpath_${kind}`]);
});

test('a number in data may have an exponent', () => {
  expect(entry.xpath_number('count(//v[. < 1])', entry.xtree_doc('<r><v>1e-05</v><v>0.5</v></r>'))).toBe(2);
});
