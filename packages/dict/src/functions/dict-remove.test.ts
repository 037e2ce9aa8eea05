import { expect, test } from 'vitest';
import { dict_put, dict_remove, dict_to_vector, dict_zap } from '../index.js';
import { failure, inBothStores } from '../testing.js';

inBothStores((make) => {
  test('dict_remove(dict, key) says whether the key was there, and it comes back last', () => {
    const dict = make('a', null, 1, 2, null, 3, 'b', 4);
    expect(['a', 'a', undefined, 1n].map((key) => dict_remove(dict, key))).toEqual([1, 0, 1, 1]);
    dict_put(dict, 'a', 5);
    expect(dict_to_vector(dict, 0)).toEqual(['b', 4, 'a', 5]);
  });

  test('dict_remove(dict, key) ends the handles in the key and in the value', () => {
    const inner = make();
    const outer = make('a', inner);
    dict_remove(outer, 'a');
    dict_put(outer, [inner], [inner]);
    expect(failure(() => dict_zap(inner, 1))).toBe('22023 SR632');
    dict_remove(outer, [inner]);
    expect(dict_zap(inner, 1)).toBe(0);
  });
});
