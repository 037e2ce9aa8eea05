import { describe, expect, test } from 'vitest';
import { gvector_digit_sort, gvector_sort, rowvector_digit_sort } from '../index.js';
import { error } from '../testing.js';

describe.each([gvector_digit_sort, gvector_sort])('%o', (sort) => {
  test.each([
    ['SR014', null, 1, 0, 1],
    ['SR014', 'ba', 1, 0, 1],
    ['SR014', Uint8Array.of(2, 1), 1, 0, 1],
    ['SR008', [2, 1], null, 0, 1],
    ['SR008', [2, 1], 1, '0', 1],
    ['SR008', [2, 1], 1, 0, 'asc'],
    ['SR339', [2, 1], 0, 0, 1],
    ['SR339', [2, 1], 1, -1, 1],
    ['SR489', [3, 2, 1], 2, 5, 1],
    ['SR490', [2, 1], 2, 2, 1],
    ['SR490', [], 2, 2, 1],
  ])('throws %s for (%o, %o, %o, %o)', (code, ...args) => {
    expect(() => sort(...args)).toThrow(error(code));
  });
});

test.each([null, 5, {}])('rowvector_digit_sort throws SR012 for the data %o', (data) => {
  expect(() => rowvector_digit_sort(data, 0, 1)).toThrow(error('SR012'));
});

describe.each([
  ['rowvector_digit_sort', (data) => rowvector_digit_sort(data, 0, 1), [[2], [1]]],
  ['gvector_digit_sort', (data) => gvector_digit_sort(data, 1, 0, 1), [2, 1]],
  ['gvector_sort', (data) => gvector_sort(data, 1, 0, 1), ['b', 'a']],
])('%s', (_, sort, items) => {
  test('refuses frozen data', () => {
    expect(() => sort(Object.freeze([...items]))).toThrow(error('SRT01'));
  });

  test('sorts sealed data', () => {
    const data = Object.seal([...items]);
    sort(data);
    expect(data).toEqual(items.toReversed());
  });

  test('refuses a sparse array of enormous length at once', () => {
    expect(() => sort(new Array(2 ** 32 - 1))).toThrow(error('SRT02'));
  });
});
