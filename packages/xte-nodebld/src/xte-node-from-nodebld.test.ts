import { expect, test } from 'vitest';
import { xte_node_from_nodebld, xte_nodebld_acc, xte_nodebld_init } from './index.js';

test('the node does not change when the accumulator grows', () => {
  const acc = xte_nodebld_init();
  xte_nodebld_acc(acc, 'a');
  const node = xte_node_from_nodebld(['r', 'k', 'v'], acc);
  xte_nodebld_acc(acc, 'b');
  expect(node).toStrictEqual([['r', 'k', 'v'], 'a']);
});

test('an empty, frozen accumulator gives an empty element', () => {
  expect(xte_node_from_nodebld(['r'], Object.freeze([]))).toStrictEqual([['r']]);
});

test.each([
  ['SR350', ['r'], 'text'],
  ['SR350', ['r'], [9, 'a']],
  ['SR468', 'r', []],
  ['SR468', ['r', 'k', 5], []],
  ['SR620', ['r'], [2, ['b']]],
])('xte_node_from_nodebld throws %s for (%o, %o)', (code, head, acc) => {
  expect(() => xte_node_from_nodebld(head, acc)).toThrow(expect.objectContaining({ sqlState: '22003', code }));
});
