import { expect, test } from 'vitest';
import { dict_destructive_list_rnd_keys, dict_share, dict_to_vector } from '../index.js';
import { failure, inBothStores } from '../testing.js';

inBothStores((make) => {
  test('dict_destructive_list_rnd_keys(dict, count) takes the oldest keys, however many handles there are', () => {
    const dict = make('a', 1, 'b', 2, 'c', 3);
    const other = dict_share(dict);
    expect(dict_destructive_list_rnd_keys(dict, 0)).toEqual([]);
    expect(dict_destructive_list_rnd_keys(dict, 2)).toEqual(['a', 'b']);
    expect(dict_to_vector(other, 0)).toEqual(['c', 3]);
    expect(dict_destructive_list_rnd_keys(dict, 2n ** 62n)).toEqual(['c']);
  });

  test('dict_destructive_list_rnd_keys(dict, -1) throws SR339', () => {
    expect(failure(() => dict_destructive_list_rnd_keys(make(), -1))).toBe('22023 SR339');
  });
});
