import { expect, test } from 'vitest';
import { dict_get, dict_put, dict_release, dict_to_vector, dict_zap } from '../index.js';
import { cyclicVector, failure, inBothStores } from '../testing.js';

inBothStores((make) => {
  test('dict_get(dict, key, fallback) gives the fallback only for an absent key', () => {
    const dict = make('null', null, 'zero', 0);
    expect(['null', 'zero', 'absent'].map((key) => dict_get(dict, key, 7))).toEqual([null, 0, 7]);
    expect(dict_get(dict, 'absent')).toBe(null);
    expect(dict_get(dict, 'absent', false)).toBe(false);
  });

  test('dict_get(dict, key) gives a copy each time', () => {
    const dict = make('vector', [[1]], 'bytes', Uint8Array.of(1), 'date', new Date(1));
    dict_get(dict, 'vector')[0].pop();
    dict_get(dict, 'bytes').fill(0);
    dict_get(dict, 'date').setTime(0);
    expect(dict_to_vector(dict, 0)).toEqual(['vector', [[1]], 'bytes', Uint8Array.of(1), 'date', new Date(1)]);
  });

  test('dict_get(dict, key) gives another handle to a stored dictionary', () => {
    const inner = make();
    const outer = make('inner', inner);
    const handle = dict_get(outer, 'inner');
    dict_put(handle, 'a', 1);
    dict_zap(outer, 1);
    expect(failure(() => dict_zap(inner, 1))).toBe('22023 SR632');
    dict_release(handle);
    expect(dict_zap(inner, 1)).toBe(1);
  });

  test('dict_get(dict, cyclic) names the call and the argument', () => {
    expect(() => dict_get(make(), cyclicVector())).toThrow('dict_get: key is cyclic');
  });
});
