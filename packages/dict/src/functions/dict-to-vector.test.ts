import { expect, test } from 'vitest';
import { dict_put, dict_release, dict_remove, dict_share, dict_size, dict_to_vector, dict_zap } from '../index.js';
import { failure, inBothStores } from '../testing.js';

inBothStores((make) => {
  test.each([
    [0, 1, 1],
    [false, 1, 1],
    [1, 0, 1],
    [true, 0, 1],
    [1n, 0, 1],
    [2, 0, 0],
    [3, 0, 0],
    [-1, 0, 0],
  ])('dict_to_vector(dict, %o) leaves %i entries with one handle, and %i with two', (flag, alone, shared) => {
    const [first, second] = [make('a', 1), make('a', 1)];
    dict_share(second);
    expect([dict_to_vector(first, flag), dict_to_vector(second, flag)]).toEqual([
      ['a', 1],
      ['a', 1],
    ]);
    expect([dict_size(first), dict_size(second)]).toEqual([alone, shared]);
  });

  test('dict_to_vector(dict, 1) gives an array that the dictionary no longer uses', () => {
    const dict = make('gone', 0, 'a', 1);
    dict_remove(dict, 'gone');
    const vector = dict_to_vector(dict, 1);
    dict_put(dict, 'b', 2);
    expect(vector).toStrictEqual(['a', 1]);
  });

  test('dict_to_vector(dict, 1) moves a stored handle out', () => {
    const inner = make();
    const [, moved] = dict_to_vector(make('inner', inner), 1);
    expect(failure(() => dict_zap(inner, 1))).toBe('22023 SR632');
    dict_release(moved);
    expect(dict_zap(inner, 1)).toBe(0);
  });

  test.each([null, undefined, '1'])('dict_to_vector(dict, %o) throws SR008', (flag) => {
    expect(failure(() => dict_to_vector(make(), flag))).toBe('22023 SR008');
  });
});
