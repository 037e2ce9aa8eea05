import { expect, test } from 'vitest';
import { dict_put, dict_remove, dict_share } from '../index.js';
import { inBothStores, nextKey } from '../testing.js';

inBothStores((make) => {
  test('dict_share(dict) sees the same entries', () => {
    const dict = make('a', 1);
    const other = dict_share(dict);
    dict_put(other, 'b', 2);
    dict_remove(dict, 'a');
    expect([[...dict], [...other]]).toEqual([[['b', 2]], [['b', 2]]]);
  });

  test('dict_share(dict) has its own cursor, which starts where the other is', () => {
    const dict = make('a', 1, 'b', 2, 'c', 3);
    nextKey(dict);
    const other = dict_share(dict);
    expect([nextKey(other), nextKey(other), nextKey(dict)]).toEqual(['b', 'c', 'b']);
  });
});
