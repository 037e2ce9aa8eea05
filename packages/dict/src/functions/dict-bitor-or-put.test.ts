import { expect, test } from 'vitest';
import { dict_bitor_or_put, dict_get } from '../index.js';
import { failure, inBothStores } from '../testing.js';

inBothStores((make) => {
  test.each([
    [5, 3, 7],
    [0, 8, 8],
    [1, 2 ** 31, 2 ** 31 + 1],
    [-8, 2 ** 40 + 2, -6],
    [1, 2n ** 62n, 2n ** 62n + 1n],
    [1n, 2n, 3n],
  ])('dict_bitor_or_put() of %o and %o makes %o', (first, second, result) => {
    const dict = make();
    expect([dict_bitor_or_put(dict, 'a', first), dict_bitor_or_put(dict, 'a', second)]).toEqual([1, 1]);
    expect(dict_get(dict, 'a')).toBe(result);
  });

  test('dict_bitor_or_put() needs integers', () => {
    expect(failure(() => dict_bitor_or_put(make('a', 'x'), 'a', 1))).toBe('42000 SR627');
    expect(failure(() => dict_bitor_or_put(make(), 'a', null))).toBe('22023 SR008');
  });
});
