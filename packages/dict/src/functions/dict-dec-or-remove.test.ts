import { expect, test } from 'vitest';
import { dict_dec_or_remove, dict_get, dict_size } from '../index.js';
import { failure, inBothStores } from '../testing.js';

inBothStores((make) => {
  test.each([
    [5, 2, 3],
    [5, 0, 5],
    [5n, 2n, 3n],
    [2n ** 53n + 3n, 2, 2n ** 53n + 1n],
    [2n ** 53n, 1, 2 ** 53 - 1],
  ])('dict_dec_or_remove() of %o and %o gives %o', (count, by, rest) => {
    const dict = make('a', count);
    expect(dict_dec_or_remove(dict, 'a', by)).toBe(rest);
    expect(dict_get(dict, 'a')).toBe(rest);
  });

  test.each([
    [5, 5n],
    [5, 6],
    [0, 0],
    [-3, 1],
  ])('dict_dec_or_remove() of %o and %o removes the key', (count, by) => {
    const dict = make('a', count);
    expect(dict_dec_or_remove(dict, 'a', by)).toBe(0);
    expect(dict_dec_or_remove(dict, 'a', by)).toBe(0);
    expect(dict_size(dict)).toBe(0);
  });

  test.each([
    ['x', 1, '42000 SR629'],
    [1, -1, '22023 SR339'],
    [1, '1', '22023 SR008'],
  ])('dict_dec_or_remove() of %o and %o throws %s', (count, by, error) => {
    const dict = make('a', count);
    expect(failure(() => dict_dec_or_remove(dict, 'a', by))).toBe(error);
    expect(dict_get(dict, 'a')).toBe(count);
  });
});
