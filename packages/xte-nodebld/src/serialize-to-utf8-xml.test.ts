import { constants } from 'node:buffer';
import { expect, test } from 'vitest';
import { serialize_to_UTF8_xml as serialize } from './index.js';

const error = (code) => expect.objectContaining({ name: 'SqlError', code });

test.each([
  [null, null],
  [undefined, null],
  [[['a']], '<a />'],
  [[['a'], ''], '<a></a>'],
  [[['a'], null], '<a></a>'],
  [[['a', 'x', 5, 'y', null]], '<a x="5" y="" />'],
  [[['a'], `<>&"'\t\n\r é€😀`], '<a>&lt;&gt;&amp;&quot;&#39;\t\n&#13; é€😀</a>'],
  [[['a', 'k', `<>&"'\t\n\r é€😀`]], `<a k="&lt;&gt;&amp;&quot;'&#9;&#10;&#13; é€😀" />`],
  [[['größe', '空', '1', '_a-b.9', '2'], [['𐀀·']]], '<größe 空="1" _a-b.9="2"><𐀀· /></größe>'],
  [[['__proto__', '__proto__', 'x', 'constructor', 'y']], '<__proto__ __proto__="x" constructor="y" />'],
  [[[' root']], ''],
  [[[' root'], '\ufeff', [['a'], [[' root'], 't', [['b']]]]], '\ufeff<a>t<b /></a>'],
])('%j is written as %j', (tree, markup) => {
  expect(serialize(tree)).toBe(markup);
});

test.each([[[]], [['a']], [[['a', 'k']]], [[[5]]], [[['a'], [1, 2]]]])('%j is not a tree', (tree) => {
  expect(() => serialize(tree)).toThrow(expect.objectContaining({ sqlState: '37000', code: 'XI027' }));
});

test.each([[{}], [[['a'], Symbol()]], [[['a', 'k', ['v']]]]])('%o holds a value with no text form', (tree) => {
  expect(() => serialize(tree)).toThrow(error('SR066'));
});

test.each([
  '',
  '1a',
  '-a',
  '.a',
  'a b',
  'a>',
  'a/',
  'a"',
  'a=',
  ' other',
  ':a',
  'a:',
  'u:1',
  '·a',
  'a×',
  'a\ud800',
  'a\n',
])('%j is no name for an element or an attribute', (name) => {
  expect(() => serialize([[name]])).toThrow(error('XTE10'));
  expect(() => serialize([['a', name, 'v']])).toThrow(error('XTE10'));
});

test('an attribute name must be a string', () => {
  expect(() => serialize([['a', 5, 'v']])).toThrow(error('XTE10'));
});

test.each(['\0', '\x08', '\x0b', '\x1f', '\ud800', '\udc00', '\udc00\ud800', '\ufffe', '\uffff'])(
  '%j is refused wherever it stands',
  (bad) => {
    for (const text of [bad, `${bad}x`, 'x'.repeat(5000) + bad]) {
      for (const tree of [
        [['a'], text],
        [['a', 'k', text]],
        [[`${text}:a`]],
        [[' comment'], text],
        [[' pi', ' !name', 't'], text],
        [[' disable-output-escaping'], text],
      ]) {
        expect(() => serialize(tree)).toThrow(error('XTE11'));
      }
    }
  },
);

test('the message names a bad character and its offset', () => {
  expect(() => serialize([['a'], 'ab\x1b'])).toThrow('cannot hold U+001B, found at offset 2');
});

test('a duplicate is found among many attributes', () => {
  const head = ['a', ...Array.from({ length: 50_000 }, (_, index) => [`k${index}`, '']).flat()];
  expect(serialize([head]).endsWith(' k49999="" />')).toBe(true);
  expect(() => serialize([[...head, 'k7', '']])).toThrow(error('XTE12'));
});

test.each([
  ['x', 'x'],
  ['"', '&quot;'],
  ['€', '€'],
  ['a😀', 'a😀'],
])('long runs of %j are written whole', (unit, written) => {
  for (const count of [5, 10, 11, 1000, 70_000]) {
    const [text, markup] = [unit.repeat(count), written.repeat(count)];
    const copies = Math.ceil(100_000 / count);
    const tree = [['r'], ...Array(copies).fill([['a', 'k', text], text])];
    expect(serialize(tree) === `<r>${`<a k="${markup}">${markup}</a>`.repeat(copies)}</r>`).toBe(true);
  }
});

test('a name may be of any length', () => {
  const name = 'n'.repeat(100_000);
  expect(serialize([[name, name, ''], 't']) === `<${name} ${name}="">t</${name}>`).toBe(true);
});

test.each([
  ['a', '<a>', '</a>'],
  [' root', '', ''],
])('100,000 levels of %j need no call stack', (name, open, close) => {
  let tree = 'x';
  for (let level = 0; level < 100_000; level++) tree = [[name], tree];
  expect(serialize(tree) === `${open.repeat(100_000)}x${close.repeat(100_000)}`).toBe(true);
});

test.each([
  [0, 1],
  [0, 2],
  [5, 1],
  [3, 7],
  [1000, 999],
])('a cycle that starts at depth %i and has length %i is an error', (lead, length) => {
  const nodes = Array.from({ length: lead + length }, (_, index) => [[index % 2 ? ' root' : 'a'], [['b'], 't']]);
  for (const [index, node] of nodes.entries()) node.push(nodes[index + 1] ?? nodes[lead]);
  expect(() => serialize(nodes[0])).toThrow(error('XTE18'));
});

test('a node that is used twice is no cycle', () => {
  const shared = [['b'], 't'];
  expect(serialize([['a'], shared, [['c'], shared]])).toBe('<a><b>t</b><c><b>t</b></c></a>');
});

test('output too long for a string is an error', () => {
  const text = 'x'.repeat(2 ** 22);
  const tree = [['a'], ...Array(Math.ceil(constants.MAX_STRING_LENGTH / text.length)).fill(text)];
  expect(() => serialize(tree)).toThrow(error('XTE19'));
});

test('an error leaves nothing behind for the next call', () => {
  expect(() => serialize([['u:a', 'xmlns:p', 'urn:p'], 'text', '\0'])).toThrow(error('XTE11'));
  expect(serialize([['p:a']])).toBe('<n0:a xmlns:n0="p" />');
});

test('every UTF-16 unit is treated alike in short and in long text', () => {
  const outcome = (text) => {
    try {
      return serialize([['a', 'k', text], text]).replaceAll('padded to length', '');
    } catch ({ code }) {
      return code;
    }
  };
  const units = Array.from({ length: 0x10000 }, (_, unit) => String.fromCharCode(unit));
  const short = units.map(outcome);
  expect(units.filter((unit, index) => short[index] !== outcome(`padded to length${unit}`))).toEqual([]);
  // XML 1.0 forbids 29 control characters, 2,048 surrogates, U+FFFE and U+FFFF.
  expect(short.filter((result) => result === 'XTE11')).toHaveLength(29 + 2048 + 2);
});
