import { expect, test } from 'vitest';
import { xte_node } from './index.js';

test('values become text, NULL and empty text vanish, and neighbouring text joins', () => {
  const node = xte_node(['a'], '', [['b']], null, 1, undefined, Uint8Array.of(0xfc), '!', [['c']], new Uint8Array());
  expect(node).toStrictEqual([['a'], [['b']], '1ü!', [['c']]]);
});

test('a run of any length joins', () => {
  expect(xte_node(['a'], ...'x'.repeat(100))).toStrictEqual([['a'], 'x'.repeat(100)]);
});

test("a ' root' child stays nested", () => {
  expect(xte_node(['a'], 's', [[' root'], 't'])).toEqual([['a'], 's', [[' root'], 't']]);
});

test('child nodes are held, not copied', () => {
  const child = xte_node(['b']);
  expect(xte_node(['a'], child)[1]).toBe(child);
});

test.each([
  ['42000', 'XTE02', []],
  ['42000', 'XTE03', ['a']],
  ['42000', 'XTE03', [undefined]],
  ['42000', 'XTE03', [['a', 'k']]],
  ['42000', 'XTE03', [[['a']]]],
  ['22003', 'SR620', [['a'], ['b']]],
  ['22003', 'SR620', [['a'], []]],
  ['22023', 'SR066', [['a'], {}]],
  ['22023', 'SR066', [['a'], () => 'x']],
])('xte_node throws %s %s for %o', (sqlState, code, args) => {
  expect(() => xte_node(...args)).toThrow(expect.objectContaining({ sqlState, code }));
});
