import ts from 'typescript';
import { expect, test } from 'vitest';
import { xte_element as e, serialize_to_UTF8_xml as xml, xte_head, xte_node } from './index.js';

const failure = (code) => expect.objectContaining({ name: 'SqlError', code });

test('it gives what xte_head and xte_node give', () => {
  const when = new Date(0);
  expect(e('a', { id: 1n, no: null, on: false, empty: '', when }, 'x', 2, e('b'))).toStrictEqual(
    xte_node(xte_head('a', 'id', 1n, 'on', false, 'empty', '', 'when', when), 'x2', [['b']]),
  );
});

test.each([
  ['NULL and booleans', [null, undefined, true, false, 0, ''], '<a>0</a>'],
  ['an empty list', [[]], '<a />'],
  ['a list of text', [['x', 'y', 'z']], '<a>xyz</a>'],
  ['a list of one node', [[e('b')]], '<a><b /></a>'],
  ['nested lists', [[[e('b'), [false, 'x']], [e('c')]]], '<a><b />x<c /></a>'],
  ['lists that start with text', [[['x', e('br'), 'y']]], '<a>x<br />y</a>'],
  ['rows of text', [['x', 'y'].map((key) => [key, '=', '1'])], '<a>x=1y=1</a>'],
  ['a set, a generator and bytes', [new Set(['x']), ['y'].values(), Uint8Array.of(0xe9)], '<a>xyé</a>'],
  ['a node written by hand', [[['b', 'n', 1], 2, [['c']]]], '<a><b n="1">2<c /></b></a>'],
])('children: %s', (_, children, expected) => {
  expect(xml(e('a', null, ...children))).toBe(expected);
});

test('a list may be longer than an argument list', () => {
  expect(e('a', null, Array(500_000).fill(e('b')))).toHaveLength(500_001);
});

test('a cyclic list is an error', () => {
  const list = ['x'];
  list.push(list);
  expect(() => e('a', null, list)).toThrow(failure('XTE18'));
});

test.each([['text'], [e('b')], [new Map()], [new Date(0)], [7]])(
  'a child in the place of attributes is an error',
  (bad) => {
    expect(() => e('a', bad)).toThrow(failure('XTE20'));
  },
);

test('a bad name, value or child is an error', () => {
  expect(() => e(null)).toThrow(failure('XTE20'));
  expect(() => e('a', { style: {} })).toThrow(failure('SR066'));
  expect(() => e('a', null, Promise.resolve())).toThrow(failure('SR066'));
});

test('it is a JSX factory, for components and fragments too', () => {
  const source = `
    const Fragment = ' root';
    const Item = ({ id, children }) => <item id={id} xml:lang="en">{children}</item>;
    return <list {...{ n: 2 }}>{[1, 2].map((id) => <Item id={id}>a &amp; {id}</Item>)}{false && <no />}<><end /></></list>;`;
  const compilerOptions = { jsx: 'react', target: 'es2022', jsxFactory: 'xte_element', jsxFragmentFactory: 'Fragment' };
  const { outputText } = ts.transpileModule(source, { compilerOptions, fileName: 'list.tsx' });
  expect(xml(new Function('xte_element', outputText)(e))).toBe(
    '<list n="2"><item id="1" xml:lang="en">a &amp; 1</item><item id="2" xml:lang="en">a &amp; 2</item><end /></list>',
  );
});

test.each([[['script']], [['a', 'href', 'x']]])('the list %j stays text on its way through a component', (words) => {
  const Item = ({ children }) => e('li', null, children);
  expect(e(Item, null, words)).toEqual([['li'], words.join('')]);
});
