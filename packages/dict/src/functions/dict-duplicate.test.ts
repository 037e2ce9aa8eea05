import { expect, test } from 'vitest';
import {
  dict_duplicate,
  dict_get,
  dict_new,
  dict_put,
  dict_remove,
  dict_share,
  dict_size,
  dict_to_vector,
  dict_zap,
} from '../index.js';
import { failure, inBothStores } from '../testing.js';

inBothStores((make) => {
  test('dict_duplicate(dict) is independent, and has one handle', () => {
    const dict = make('a', [1], 'gone', 0, 'b', 2);
    dict_remove(dict, 'gone');
    dict_share(dict);
    const copy = dict_duplicate(dict);
    dict_put(copy, 'c', 3);
    expect(dict_get(copy, 'b')).toBe(2);
    dict_get(copy, 'a').push('changed');
    const moved = dict_to_vector(copy, 1);
    expect(moved).toEqual(['a', [1], 'b', 2, 'c', 3]);
    expect(dict_size(copy)).toBe(0);
    moved[1].push('changed');
    expect(dict_to_vector(dict, 0)).toEqual(['a', [1], 'b', 2]);
  });

  test('dict_duplicate(dict) holds a handle of its own to a stored dictionary', () => {
    const inner = make();
    const outer = make('inner', inner);
    const copy = dict_duplicate(outer);
    dict_zap(outer, 1);
    expect(failure(() => dict_zap(inner, 1))).toBe('22023 SR632');
    dict_zap(copy, 1);
    expect(dict_zap(inner, 1)).toBe(0);
  });

  test('dict_duplicate(dict) keeps max_entries', () => {
    const copy = dict_duplicate(dict_new(0, 1));
    dict_put(copy, 'a', 1);
    expect(failure(() => dict_put(copy, 'b', 1))).toBe('42000 D1CTX');
  });
});
