import { expect, test } from 'vitest';
import { dict_bitor_or_put, dict_get, dict_inc_or_put, dict_new, dict_put, dict_remove, dict_size } from '../index.js';
import { failure, range } from '../testing.js';

test.each([undefined, null, 0, -5, 31, 31n, 2 ** 53 - 1])('dict_new(%s) takes the size as a hint only', (size) => {
  const dict = dict_new(size);
  for (const key of range(5000)) dict_put(dict, [key], key);
  expect(dict_get(dict, [4999])).toBe(4999);
  expect(dict_size(dict)).toBe(5000);
});

test.each([0, -1, null])('dict_new(0, %s) sets no limit', (limit) => {
  const dict = dict_new(0, limit);
  expect(range(3).map((key) => dict_put(dict, key, key))).toEqual([1, 2, 3]);
});

test.each([(n) => `k${n}`, (n) => n, (n) => [n]])(
  'dict_new(0, 2) refuses a third key until one has left (%#)',
  (key) => {
    const dict = dict_new(0, 2);
    dict_put(dict, key(0), 1);
    dict_put(dict, key(1), 1);
    for (const add of [dict_put, dict_inc_or_put, dict_bitor_or_put]) {
      expect(failure(() => add(dict, key(2), 1))).toBe('42000 D1CTX');
      expect(add(dict, key(0), 1)).toBe(2);
    }
    dict_remove(dict, key(0));
    expect(dict_put(dict, key(2), 1)).toBe(2);
  },
);

test.each(['ten', 1.5, Number.NaN, [], 2n ** 63n])('dict_new(%s) throws SR008', (size) => {
  expect(failure(() => dict_new(size))).toBe('22023 SR008');
  expect(failure(() => dict_new(0, size))).toBe('22023 SR008');
});
