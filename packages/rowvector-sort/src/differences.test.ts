import { expect, test } from 'vitest';
import { gvector_digit_sort, gvector_sort, rowvector_digit_sort } from './index.js';
import { error } from './testing.js';

test.each([gvector_digit_sort, gvector_sort])('any nonzero direction ascends', (sort) => {
  const data = [2, 1];
  sort(data, 1, 0, -5);
  expect(data).toEqual([1, 2]);
});

test('keys may lie 2^63 or more apart', () => {
  const data = [2n ** 63n - 1n, 0, -(2n ** 63n)];
  gvector_digit_sort(data, 1, 0, 1);
  expect(data).toEqual([-(2n ** 63n), 0, 2n ** 63n - 1n]);
});

test('blocks may be longer than 8 items, and key indexes above 1024', () => {
  const rows = [2, 1].map((key) => [...Array(2000).fill(key * 10), key]);
  const flat = rows.flat();
  rowvector_digit_sort(rows, 2000, 1);
  gvector_digit_sort(flat, 2001, 2000, 1);
  expect(rows.map((row) => row[0])).toEqual([10, 20]);
  expect(flat).toEqual(rows.flat());
});

test('gvector_sort has one total order for NULL and mixed keys', () => {
  const data = [2, null, 'a', 1];
  gvector_sort(data, 1, 0, 1);
  expect(data).toEqual([null, 1, 2, 'a']);
});

test('the key of a lone row or block is checked', () => {
  expect(() => rowvector_digit_sort([['x']], 0, 1)).toThrow(error('SR572'));
  expect(() => gvector_digit_sort(['x'], 1, 0, 1)).toThrow(error('SR572'));
});

test('a string is not data', () => {
  expect(() => rowvector_digit_sort('ba', 0, 1)).toThrow(error('SR012'));
});

test('a fractional index is refused', () => {
  expect(() => rowvector_digit_sort([[1]], 0.5, 1)).toThrow(error('SR008'));
});

test('a missing argument is NULL', () => {
  expect(() => rowvector_digit_sort([[1]], 0)).toThrow(error('SR008'));
});
