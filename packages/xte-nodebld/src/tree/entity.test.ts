import { expect, test } from 'vitest';
import { serialize_to_UTF8_xml as serialize, xte_head, xte_node, xte_nodebld_acc } from '../index.js';

const loaded = (xte) => ({ nodeType: 1, toXte: () => structuredClone(xte) });

test('the builders copy loaded nodes into plain arrays, and loaded text joins', () => {
  const acc = [];
  xte_nodebld_acc(acc, 'a', loaded('b'), loaded([['c'], 'd']));
  expect(acc).toStrictEqual([3, 'ab', [['c'], 'd']]);
  expect(xte_node(['r'], loaded([[' root'], [['c']]]))).toStrictEqual([['r'], [[' root'], [['c']]]]);
});

test('a loaded node is serialized on its own or inside a hand-made node', () => {
  const node = loaded([['p:b', 'xmlns:p', 'urn:p']]);
  expect(serialize(node)).toBe('<p:b xmlns:p="urn:p" />');
  expect(serialize([['a', 'xmlns:p', 'urn:other'], node])).toBe('<a xmlns:p="urn:other"><p:b xmlns:p="urn:p" /></a>');
});

test.each([
  [[['b'], [['c']]], '<b xmlns=""><c /></b>'],
  [[['b', 'k', 'xmlns']], '<b k="xmlns" xmlns="" />'],
  [[['b', 'xmlns', 'urn:y']], '<b xmlns="urn:y" />'],
  [[['b', 'xmlns', '']], '<b xmlns="" />'],
  [[['p:b', 'xmlns:p', 'urn:p'], [['c']]], '<p:b xmlns:p="urn:p" xmlns=""><c /></p:b>'],
  [[[' root'], [[' comment'], 'x'], [['b']]], '<!--x--><b xmlns="" />'],
])('the loaded node %j stays out of a default namespace around it', (xte, markup) => {
  const tree = xte_node(['a', 'xmlns', 'urn:x'], xte_node(['m'], loaded(xte), [['own']]));
  expect(serialize(tree)).toBe(`<a xmlns="urn:x"><m>${markup}<own /></m></a>`);
});

test('as an attribute value, a loaded node gives its string value', () => {
  const element = loaded([['a', 'k', 'v'], 't', [[' comment'], 'no'], [['b'], 'u', [['c'], 'v']], 'w']);
  expect(xte_head('r', 'x', element, 'y', loaded('text'))).toEqual(['r', 'x', 'tuvw', 'y', 'text']);
});

test('a loaded node may serialize while it is being serialized', () => {
  const nested = { nodeType: 3, toXte: () => serialize([['b']]) };
  serialize([['warm']]);
  expect(serialize([['a'], 'x', nested])).toBe('<a>x&lt;b /&gt;</a>');
});
