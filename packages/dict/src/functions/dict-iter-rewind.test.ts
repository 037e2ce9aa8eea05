import { expect, test } from 'vitest';
import { dict_iter_rewind, dict_put, dict_share } from '../index.js';
import { failure, inBothStores, nextKey } from '../testing.js';

inBothStores((make) => {
  test('dict_iter_rewind(dict) gives the size and starts over, for this handle only', () => {
    const dict = make('a', 1, 'b', 2);
    const other = dict_share(dict);
    expect([nextKey(dict), nextKey(other)]).toEqual(['a', 'a']);
    expect(dict_iter_rewind(dict)).toBe(2);
    expect([nextKey(dict), nextKey(other)]).toEqual(['a', 'b']);
  });

  test('dict_iter_rewind(dict) clears SR630 until the next change elsewhere', () => {
    const dict = make();
    const other = dict_share(dict);
    for (const key of ['a', 'b']) {
      dict_put(other, key, 1);
      expect(failure(() => nextKey(dict))).toBe('22023 SR630');
      dict_iter_rewind(dict);
      expect(nextKey(dict)).toBe('a');
    }
  });
});
