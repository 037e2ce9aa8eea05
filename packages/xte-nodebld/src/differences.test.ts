import { expect, test } from 'vitest';
import {
  serialize_to_UTF8_xml as serialize,
  xte_head,
  xte_node,
  xte_node_from_nodebld,
  xte_nodebld_acc,
  xte_nodebld_final,
  xte_nodebld_init,
} from './index.js';

const error = (code) => expect.objectContaining({ name: 'SqlError', code });

test('an accumulator starts empty, pads with null and counts itself', () => {
  const acc = xte_nodebld_init();
  expect(acc).toEqual([]);
  xte_nodebld_acc(acc, 'a', 'b', 'c');
  expect(acc).toStrictEqual([2, 'abc', null]);
});

test('xte_nodebld_acc() is an error, not a crash', () => {
  expect(() => xte_nodebld_acc()).toThrow(error('SR345'));
});

test("the caller's items, heads and accumulators are left alone", () => {
  const [head, item, acc] = [['a'], [['b']], xte_nodebld_init()];
  xte_nodebld_acc(acc, item);
  xte_node_from_nodebld(head, xte_nodebld_final(acc));
  expect([head, item, acc]).toEqual([['a'], [['b']], [2, [['b']]]]);
});

test('xte_node_from_nodebld drops the padding of an unfinished accumulator', () => {
  expect(xte_node_from_nodebld(['a'], [2, 'x', null, null])).toEqual([['a'], 'x']);
});

test('a head may be written by hand', () => {
  expect(xte_node(['a', 'k', 'v'])).toEqual([['a', 'k', 'v']]);
});

test('a node is serialized directly', () => {
  expect(serialize(xte_node(xte_head('a')))).toBe('<a />');
});

test('a string or an attribute node on its own is escaped', () => {
  expect(serialize('a<b')).toBe('a&lt;b');
  expect(serialize({ nodeType: 2, toXte: () => '<' })).toBe('&lt;');
});

test('html is written as XML', () => {
  expect(serialize([['html'], [['br']], [['script'], 'a<b']])).toBe('<html><br /><script>a&lt;b</script></html>');
});

test('well-known namespaces get numbered prefixes', () => {
  expect(serialize([['http://xmlns.com/foaf/0.1/:name']])).toBe('<n0:name xmlns:n0="http://xmlns.com/foaf/0.1/" />');
});

test('xmlns:p declares the prefix p', () => {
  expect(serialize([['p:a', 'xmlns:p', 'urn:x']])).toBe('<p:a xmlns:p="urn:x" />');
});

test('&{ and a carriage return are escaped', () => {
  expect(serialize([['a', 'k', '&{'], '&{\r'])).toBe('<a k="&amp;{">&amp;{&#13;</a>');
});

test.each([
  ['XTE10', [['a b']]],
  ['XTE11', [['a'], '\x01']],
  ['XTE12', [['a', 'k', '1', 'k', '2']]],
  ['XTE14', [[' comment'], 'a--b']],
  ['XTE15', [[' pi', ' !name', 't'], '?>']],
])('ill-formed XML is %s', (code, tree) => {
  expect(() => serialize(tree)).toThrow(error(code));
});

test('unescaped markup must be well-formed', () => {
  expect(() => serialize([['a'], [[' disable-output-escaping'], '<']])).toThrow(error('XTE16'));
});

test('a pseudo-element keeps all its text, and refuses a node', () => {
  expect(serialize([[' comment'], 'x', 'y'])).toBe('<!--xy-->');
  expect(() => serialize([[' comment'], 'x', [['b']]])).toThrow(error('XTE17'));
});

test('xte_node refuses a vector that is not a node', () => {
  expect(() => xte_node(['a'], [1, 2])).toThrow(error('SR620'));
});

test('number children of a hand-made node are written', () => {
  expect(serialize([['a'], 1, 2n])).toBe('<a>12</a>');
});

test('fractions and dates are spelled as in JavaScript', () => {
  const node = xte_node(['a'], 0.1 + 0.2, ' ', 1e-7, ' ', new Date(Date.UTC(2020, 0, 2, 3, 4, 5)));
  expect(node[1]).toBe('0.30000000000000004 1e-7 2020-01-02T03:04:05.000Z');
});

test('a missing argument is NULL, and a NULL head for xte_nodebld_final is no head', () => {
  expect(() => xte_nodebld_final()).toThrow(error('SR348'));
  expect(() => xte_node_from_nodebld(['a'])).toThrow(error('SR350'));
  expect(xte_nodebld_final([2, 'x', null], null)).toEqual([2, 'x']);
});
