import { expect, test } from 'vitest';
import { rowvector_digit_sort } from './index.js';

test('data itself is reordered, by the column at a zero-based position', () => {
  const rows = [
    ['c', 30],
    ['a', 10],
    ['b', 20],
  ];
  const [c, a, b] = rows;
  rowvector_digit_sort(rows, 1, 1);
  expect(rows.map((row) => [a, b, c].indexOf(row))).toEqual([0, 1, 2]);
});

test.each([1, 2, -1, 7n, true])('sort_ascending %s ascends', (flag) => {
  const rows = [[2], [3], [1]];
  rowvector_digit_sort(rows, 0, flag);
  expect(rows).toEqual([[1], [2], [3]]);
});

test.each([0, 0n, false])('sort_ascending %s descends', (flag) => {
  const rows = [[2], [3], [1]];
  rowvector_digit_sort(rows, 0, flag);
  expect(rows).toEqual([[3], [2], [1]]);
});

test.each([
  [1, 'bdac'],
  [0, 'acbd'],
])('rows with equal keys keep their order when sort_ascending is %i', (flag, order) => {
  const rows = [
    [2, 'a'],
    [1, 'b'],
    [2, 'c'],
    [1, 'd'],
  ];
  rowvector_digit_sort(rows, 0, flag);
  expect(rows.map((row) => row[1]).join('')).toBe(order);
});

test('sorting by province and then by country sorts by both', () => {
  const rows = [
    [44, 2],
    [1, 2],
    [44, 1],
    [1, 3],
    [1, 1],
  ];
  rowvector_digit_sort(rows, 1, 1);
  rowvector_digit_sort(rows, 0, 1);
  expect(rows).toEqual([
    [1, 1],
    [1, 2],
    [1, 3],
    [44, 1],
    [44, 2],
  ]);
});

test('only integers are keys', () => {
  expect(() => rowvector_digit_sort([[1], [1.5]], 0, 1)).toThrow(expect.objectContaining({ code: 'SR572' }));
});

test('key_idx_in_row is not negative, and is below the length of each row', () => {
  expect(() => rowvector_digit_sort([[1], [2]], -1, 1)).toThrow(expect.objectContaining({ code: 'SR339' }));
  expect(() => rowvector_digit_sort([[1, 1], [2]], 1, 1)).toThrow(expect.objectContaining({ code: 'SR572' }));
});

test('the result is the length of data', () => {
  expect(rowvector_digit_sort([[5], [5], [4]], 0, 1)).toBe(3);
  expect(rowvector_digit_sort([], 0, 1)).toBe(0);
});
