import { expect, test } from 'vitest';
import {
  dict_destructive_list_rnd_keys,
  dict_get,
  dict_inc_or_put,
  dict_list_keys,
  dict_new,
  dict_put,
  dict_remove,
  dict_to_vector,
  dict_zap,
  get_keyword,
  get_keyword_ucase,
} from './index.js';
import { dictOf, failure, nextKey } from './testing.js';

test('lists and iterates in insertion order', () => {
  const dict = dictOf(9, 0, 'z', 0, 1, 0, 'a', 0);
  expect(dict_list_keys(dict, 0)).toEqual([9, 'z', 1, 'a']);
  expect([nextKey(dict), nextKey(dict)]).toEqual([9, 'z']);
});

test('keeps to max_entries, and drops no write silently', () => {
  const dict = dict_new(0, 1);
  dict_put(dict, 'a', 1);
  expect(failure(() => dict_put(dict, 'b', 1))).toBe('42000 D1CTX');
  dict_put(dict, 'a', 2);
  expect(dict_to_vector(dict, 0)).toEqual(['a', 2]);
});

test('takes an increment above 65535 and a count below 255', () => {
  const dict = dictOf('a', 1, 'b', 1);
  dict_inc_or_put(dict, 'b', 100_000);
  expect(dict_destructive_list_rnd_keys(dict, 1)).toEqual(['a']);
  expect(dict_get(dict, 'b')).toBe(100_001);
});

test('throws where a counter would wrap', () => {
  const dict = dictOf('a', 2n ** 63n - 1n);
  expect(failure(() => dict_inc_or_put(dict, 'a', 1))).toBe('22003 DCOVF');
  expect(dict_get(dict, 'a')).toBe(2n ** 63n - 1n);
});

test('carries on after a put through the iterating handle', () => {
  const dict = dictOf('a', 1, 'b', 2);
  dict_put(dict, nextKey(dict), 10);
  dict_put(dict, 'c', 3);
  expect([nextKey(dict), nextKey(dict), nextKey(dict)]).toEqual(['b', 'c', undefined]);
});

test('ends a stored handle when its key is removed', () => {
  const inner = dictOf();
  dict_remove(dictOf('inner', inner), 'inner');
  expect(dict_zap(inner, 1)).toBe(0);
});

test('gives a stored dictionary out rewound', () => {
  const inner = dictOf('a', 1);
  nextKey(inner);
  const outer = dictOf('inner', inner);
  dict_put(inner, 'b', 2);
  expect(nextKey(dict_get(outer, 'inner'))).toBe('a');
});

test('get_keyword compares any vector by value, and takes no string for its vector', () => {
  expect(get_keyword([1, 'a'], [[1], 'short', [1, 'a'], 'long'])).toBe('long');
  expect(failure(() => get_keyword('a', 'ab'))).toBe('22023 SR013');
});

test('refuses a fractional amount', () => {
  expect(failure(() => dict_inc_or_put(dictOf(), 'a', 1.5))).toBe('22023 SR008');
});

test('reads a missing argument as NULL', () => {
  const dict = dictOf();
  dict_put(dict, 'a');
  expect(dict_to_vector(dict, 0)).toEqual(['a', null]);
  expect(failure(() => dict_to_vector(dict))).toBe('22023 SR008');
});

test('get_keyword_ucase matches wide and narrow text alike, and reads past a NUL', () => {
  expect(get_keyword_ucase('aé', [Uint8Array.of(0x41, 0xe9), 7])).toBe(7);
  expect(get_keyword_ucase(Uint8Array.of(0x61), ['A', 7])).toBe(7);
  expect(get_keyword_ucase('αx', ['αX', 7])).toBe(7);
  expect(get_keyword_ucase('a\0b', ['A\0c', 1, 'A\0B', 7])).toBe(7);
});
