import { expect, test } from 'vitest';
import { dict_contains_key, dict_release, dict_zap } from '../index.js';
import { inBothStores } from '../testing.js';

inBothStores((make) => {
  test('dict_contains_key(dict, key) gives 1 or 0, whatever the value', () => {
    const dict = make('null', null, '__proto__', 0);
    const found = ['null', '__proto__', 'constructor', null].map((key) => dict_contains_key(dict, key));
    expect(found).toEqual([1, 1, 0, 0]);
  });

  test('dict_contains_key(dict, key) opens no handle to a stored dictionary', () => {
    const inner = make();
    const outer = make('inner', inner);
    dict_contains_key(outer, 'inner');
    dict_release(outer);
    expect(dict_zap(inner, 1)).toBe(0);
  });
});
