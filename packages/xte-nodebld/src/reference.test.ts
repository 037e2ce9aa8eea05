import { expect, test } from 'vitest';
import { xte_head, xte_node, xte_node_from_nodebld, xte_nodebld_acc, xte_nodebld_init } from './index.js';

test('the example gives four items, of which three are not empty', () => {
  const acc = xte_nodebld_init();
  xte_nodebld_acc(acc, 'string1', 'string2');
  xte_nodebld_acc(acc, 'string3', xte_node(xte_head('supplier', 'CompanyName', 'Seller')));
  expect(acc).toStrictEqual([3, 'string1string2string3', [['supplier', 'CompanyName', 'Seller']], null]);
});

test('items are added in order, and only successive strings are concatenated', () => {
  const acc = xte_nodebld_init();
  xte_nodebld_acc(acc, 'a', 'b', xte_node(['x']), 'c');
  xte_nodebld_acc(acc, 'd', 'e');
  expect(acc).toStrictEqual([4, 'ab', [['x']], 'cde', null, null]);
});

test('an item may come from xte_node_from_nodebld', () => {
  const acc = xte_nodebld_init();
  xte_nodebld_acc(acc, xte_node_from_nodebld(xte_head('x'), xte_nodebld_init()));
  expect(acc).toStrictEqual([2, [['x']]]);
});

test('too few arguments are 22003 SR345', () => {
  expect(() => xte_nodebld_acc()).toThrow(expect.objectContaining({ sqlState: '22003', code: 'SR345' }));
});

test('a first argument not made by xte_nodebld_init is 22003 SR346', () => {
  expect(() => xte_nodebld_acc('text', 'x')).toThrow(expect.objectContaining({ sqlState: '22003', code: 'SR346' }));
});
