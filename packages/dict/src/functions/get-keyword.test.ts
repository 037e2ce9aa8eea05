import { expect, test } from 'vitest';
import { get_keyword } from '../index.js';
import { cyclicVector, failure } from '../testing.js';

test('get_keyword(keyword, vector) gives the first match at an even position', () => {
  expect(get_keyword('b', ['a', 'b', 'b', 2, 'b', 3])).toBe(2);
  expect(get_keyword('a', ['a', undefined], 5)).toBe(null);
});

test('get_keyword(keyword, vector, fallback) falls back when nothing matches', () => {
  expect(get_keyword('a', ['b', 'a'])).toBe(null);
  expect(get_keyword('a', null, 4)).toBe(4);
  expect(get_keyword(null, [null, 2], 7)).toBe(7);
  expect(get_keyword('1', [1, 2], 0)).toBe(0);
});

test.each([
  [2n, 2],
  [new Date(1), new Date(1)],
  [Uint8Array.of(1), Uint8Array.of(1)],
  ['é', Uint8Array.of(0xe9)],
  [Uint8Array.of(0xe9), 'é'],
])('get_keyword(%o, vector) finds %o', (keyword, stored) => {
  expect(get_keyword(keyword, ['ǩ', 0, 'éé', 0, Uint8Array.of(2), 0, stored, 'found'])).toBe('found');
});

test('get_keyword() rejects a bad vector and a cyclic keyword', () => {
  expect(failure(() => get_keyword('a', ['a', 1, 'b']))).toBe('22023 SR057');
  expect(failure(() => get_keyword('a', 5))).toBe('22023 SR013');
  expect(failure(() => get_keyword(cyclicVector(), []))).toBe('22023 DCCYC');
});
