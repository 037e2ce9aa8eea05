import { expect, test } from 'vitest';
import {
  dict_bitor_or_put,
  dict_dec_or_remove,
  dict_destructive_list_rnd_keys,
  dict_get,
  dict_inc_or_put,
  dict_iter_next,
  dict_put,
  dict_remove,
  dict_share,
  dict_to_vector,
  dict_zap,
  ref,
} from '../index.js';
import { failure, inBothStores, nextKey, range } from '../testing.js';

inBothStores((make) => {
  test('dict_iter_next(dict, key, value) needs no rewind, gives copies, and leaves the Refs alone at the end', () => {
    const dict = make('a', [1]);
    const [key, value] = [ref(), ref()];
    expect([dict_iter_next(dict, key, value), dict_iter_next(dict, key, value)]).toEqual([1, 0]);
    expect([key.value, value.value]).toEqual(['a', [1]]);
    value.value.pop();
    expect(dict_get(dict, 'a')).toEqual([1]);
  });

  test('dict_iter_next() visits every key while each is removed in turn', () => {
    const keys = range(10_000).map((number) => `k${number}`);
    const dict = make(...keys.flatMap((key) => [key, 0]));
    const seen = [];
    for (let key = nextKey(dict); key !== undefined; key = nextKey(dict)) {
      seen.push(key);
      dict_remove(dict, key);
    }
    expect(seen).toEqual(keys);
  });

  test.each([
    ['a put', (_, other) => dict_put(other, 'a', 2)],
    ['a removal', (_, other) => dict_remove(other, 'a')],
    ['an increment', (_, other) => dict_inc_or_put(other, 'a', 1)],
    ['a decrement', (_, other) => dict_dec_or_remove(other, 'a', 1)],
    ['a bitwise or', (_, other) => dict_bitor_or_put(other, 'a', 1)],
    ['taking keys', (_, other) => dict_destructive_list_rnd_keys(other, 1)],
    ['its own dict_zap', (dict) => dict_zap(dict, 2)],
    ['its own destructive listing', (dict) => dict_to_vector(dict, 2)],
  ])('dict_iter_next() throws SR630 after %s, even if its handle writes next', (_, change) => {
    const dict = make('a', 5);
    change(dict, dict_share(dict));
    dict_put(dict, 'b', 1);
    expect(failure(() => nextKey(dict))).toBe('22023 SR630');
  });

  test.each([null, 'key', {}, Object.freeze(ref())])(
    'dict_iter_next(dict, key, %o) throws and loses no entry',
    (bad) => {
      const dict = make('a', 1);
      const key = ref('kept');
      expect(failure(() => dict_iter_next(dict, key, bad))).toBe('22023 DCREF');
      expect([key.value, nextKey(dict)]).toEqual(['kept', 'a']);
    },
  );
});
