import { expect, test } from 'vitest';
import { dict_remove, dict_size } from '../index.js';
import { inBothStores } from '../testing.js';

inBothStores((make) => {
  test('dict_size(dict) counts the entries that are left', () => {
    const dict = make('a', 1, 'b', 2, 'a', 3);
    expect(dict_size(dict)).toBe(2);
    dict_remove(dict, 'a');
    expect(dict_size(dict)).toBe(1);
  });
});
