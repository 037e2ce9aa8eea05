import { expect, test } from 'vitest';
import { dict_get, dict_inc_or_put, dict_to_vector } from '../index.js';
import { failure, inBothStores } from '../testing.js';

inBothStores((make) => {
  test('dict_inc_or_put(dict, key, by) gives the size, not the count', () => {
    const dict = make();
    expect(
      [
        ['a', 5],
        ['a', 5],
        ['b', 0],
      ].map(([key, by]) => dict_inc_or_put(dict, key, by)),
    ).toEqual([1, 1, 2]);
    expect(dict_to_vector(dict, 0)).toEqual(['a', 10, 'b', 0]);
  });

  test.each([
    [1, 2n, 3],
    [1n, 2, 3],
    [1n, 2n, 3n],
    [2 ** 53 - 2, 1, 2 ** 53 - 1],
    [2 ** 53 - 1, 2, 2n ** 53n + 1n],
    [2n ** 63n - 2n, 1, 2n ** 63n - 1n],
  ])('dict_inc_or_put() of %o and %o makes %o', (count, by, sum) => {
    const dict = make('a', count);
    dict_inc_or_put(dict, 'a', by);
    expect(dict_get(dict, 'a')).toBe(sum);
  });

  test.each([
    ['5', 1, '42000 SR627'],
    [null, 1, '42000 SR627'],
    [1.5, 1, '42000 SR627'],
    [0, 1, '42000 SR628'],
    [-1n, 1, '42000 SR628'],
    [1, -1, '22023 SR339'],
    [1, null, '22023 SR008'],
    [1, '1', '22023 SR008'],
  ])('dict_inc_or_put() of %o and %o throws %s', (count, by, error) => {
    const dict = make('a', count);
    expect(failure(() => dict_inc_or_put(dict, 'a', by))).toBe(error);
    expect(dict_get(dict, 'a')).toBe(count);
  });
});
