import { expect, test } from 'vitest';
import { dict_get, dict_list_keys, dict_share, dict_zap } from '../index.js';
import { inBothStores } from '../testing.js';

inBothStores((make) => {
  test('dict_list_keys(dict, flag) empties as dict_to_vector does', () => {
    const dict = make('b', 1, 'a', 2);
    expect(dict_list_keys(dict, 0)).toEqual(['b', 'a']);
    dict_share(dict);
    expect(dict_list_keys(dict, 1)).toEqual(['b', 'a']);
    expect(dict_list_keys(dict, 2)).toEqual(['b', 'a']);
    expect(dict_list_keys(dict, 0)).toEqual([]);
  });

  test('dict_list_keys(dict, 0) gives copies', () => {
    const dict = make([1], 1);
    dict_list_keys(dict, 0)[0].push(2);
    expect(dict_get(dict, [1])).toBe(1);
  });

  test('dict_list_keys(dict, 1) ends the handles in the values, and moves out those in the keys', () => {
    const [key, value] = [make('a', 1), make()];
    const [[moved]] = dict_list_keys(make([key], value), 1);
    expect(dict_zap(value, 1)).toBe(0);
    expect(dict_get(moved, 'a')).toBe(1);
  });
});
