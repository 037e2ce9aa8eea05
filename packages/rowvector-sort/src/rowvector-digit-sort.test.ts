import { expect, test } from 'vitest';
import { rowvector_digit_sort, SqlError } from './index.js';

test('rows may be typed arrays, beside plain ones', () => {
  const rows = [Float64Array.of(2 ** 40), [7, 'x'], BigInt64Array.of(-5n), Uint8Array.of(200), Int32Array.of(-9)];
  rowvector_digit_sort(rows, 0, 1);
  expect(rows.map((row) => row[0])).toEqual([-9, -5n, 7, 200, 2 ** 40]);
});

test('-0, 0 and 0n are one key', () => {
  const rows = [
    [1, 'd'],
    [0, 'a'],
    [-0, 'b'],
    [0n, 'c'],
  ];
  rowvector_digit_sort(rows, 0, 1);
  expect(rows.map((row) => row[1]).join('')).toBe('abcd');
});

test.each(
  [
    null,
    undefined,
    1.5,
    '1',
    [1],
    true,
    Number.NaN,
    Infinity,
    2 ** 53,
    2n ** 63n,
    -(2n ** 63n) - 1n,
    new Date(0),
    Symbol(),
  ].map((key) => [key]),
)('the key %o is SR572, and nothing moves', (key) => {
  const rows = [[3], [2], [key], [1]];
  expect(() => rowvector_digit_sort(rows, 0, 1)).toThrow(expect.objectContaining({ sqlState: '22023', code: 'SR572' }));
  expect(rows).toEqual([[3], [2], [key], [1]]);
});

test.each(
  [null, undefined, 5, '5', [], { 0: 5, length: 1 }, new DataView(new ArrayBuffer(8)), new Int32Array()].map((row) => [
    row,
  ]),
)('the row %o is SR572', (row) => {
  expect(() => rowvector_digit_sort([[1], row], 0, 1)).toThrow(/data\[1\] must be a vector with a key at index 0/);
});

test('the message gives the position and the value of a bad key', () => {
  expect(() =>
    rowvector_digit_sort(
      [
        [0, 1],
        [0, 'x'],
      ],
      1,
      1,
    ),
  ).toThrow(
    'rowvector_digit_sort: the key data[1][1] must be a safe integer or a 64-bit bigint, but is the string "x"',
  );
});

test('a key index beyond 2^32 does not wrap round', () => {
  expect(() => rowvector_digit_sort([[2], [1]], 2 ** 32, 1)).toThrow(SqlError);
});

test('frozen rows are sorted, as they are only moved', () => {
  const rows = [Object.freeze([2]), Object.freeze([1])];
  rowvector_digit_sort(rows, 0, 1);
  expect(rows).toEqual([[1], [2]]);
});

test('a getter that sorts does not disturb the sort that reads it', () => {
  const inner = [[9], [7], [8]];
  const row = Object.defineProperty([], 0, { get: () => rowvector_digit_sort(inner, 0, 1) });
  const rows = [[5], [1], row, [4]];
  rowvector_digit_sort([[1]], 0, 1);
  rowvector_digit_sort(rows, 0, 1);
  expect(rows.map((item) => item[0])).toEqual([1, 3, 4, 5]);
});
