import { expect, test } from 'vitest';
import { xte_nodebld_acc, xte_nodebld_final, xte_nodebld_init } from './index.js';

test('with a head, the accumulator itself becomes the node', () => {
  const acc = [3, 'a', [['b']], null, null];
  expect(xte_nodebld_final(acc, ['r'])).toBe(acc);
  expect(acc).toStrictEqual([['r'], 'a', [['b']]]);
  expect(xte_nodebld_final(xte_nodebld_init(), ['r'])).toStrictEqual([['r']]);
});

test('without a head, it loses its empty tail and can still grow', () => {
  const acc = xte_nodebld_final([2, 'a', ...Array(50).fill(null)]);
  expect(acc).toStrictEqual([2, 'a']);
  xte_nodebld_acc(acc, 'b');
  expect(acc).toStrictEqual([2, 'ab', null]);
});

test('a vector that is not a node is refused here, not when it is added', () => {
  const acc = xte_nodebld_init();
  xte_nodebld_acc(acc, [1, 2], null, null);
  for (const head of [['r'], null]) {
    expect(() => xte_nodebld_final(acc, head)).toThrow(expect.objectContaining({ sqlState: '22003', code: 'SR620' }));
  }
  expect(acc).toEqual([2, [1, 2], null]);
});

test.each([
  ['22003', 'SR348', 'text', ['r']],
  ['22003', 'SR348', [['r'], 'finished'], ['r']],
  ['22003', 'SR348', Object.freeze([2, 'a']), ['r']],
  ['22003', 'SR348', Object.seal([2, 'a', null]), ['r']],
  ['42000', 'XTE04', [2, 'a', null], 'r'],
])('xte_nodebld_final throws %s %s for (%o, %o) and changes nothing', (sqlState, code, acc, head) => {
  const before = structuredClone(acc);
  expect(() => xte_nodebld_final(acc, head)).toThrow(expect.objectContaining({ sqlState, code }));
  expect(acc).toEqual(before);
});
