import { expect, test } from 'vitest';
import { gvector_digit_sort } from './index.js';

test('whole blocks move with their key, and the result is their number', () => {
  const data = ['a', 2, null, 'b', 1, [1], 'c', 2n, 1.5];
  expect(gvector_digit_sort(data, 3n, 1n, 0)).toBe(3);
  expect(data).toEqual(['a', 2, null, 'c', 2n, 1.5, 'b', 1, [1]]);
});

test('an empty vector has no blocks', () => {
  expect(gvector_digit_sort([], 2, 1, 1)).toBe(0);
});

test('a bad key is SR572 with its position, and nothing moves', () => {
  const data = ['a', 2, 'b', 1, 'c', 0.5];
  expect(() => gvector_digit_sort(data, 2, 1, 1)).toThrow(
    expect.objectContaining({ code: 'SR572', message: expect.stringMatching(/data\[5\].*but is 0\.5/) }),
  );
  expect(data).toEqual(['a', 2, 'b', 1, 'c', 0.5]);
});
