import { expect, test } from 'vitest';
import { dict_get, dict_list_keys, dict_put, dict_remove, dict_size } from '../index.js';
import { dictOf, nextKey, range } from '../testing.js';
import { TABLE } from '../values/kinds.js';

const isInMap = (dict) => dict[TABLE].native !== null;
const fill = (count, key) => {
  const dict = dictOf();
  for (let number = 0; number < count; number++) dict_put(dict, key(number), number);
  return dict;
};

test.each([
  ['words', (n) => `word${n}`],
  ['dates as text', (n) => `2020-${n}`],
  ['words and a few numerals', (n) => (n % 100 ? `w${n}` : `${n}`)],
  ['objects', () => ({})],
])('%s stay in a Map', (_, key) => {
  expect(isInMap(fill(2000, key))).toBe(true);
});

test.each([
  ['numbers', (n) => n],
  ['fractions', (n) => n + 0.5],
  ['bigints', BigInt],
  ['numerals', (n) => `${n * 65_536}`],
  ['very long strings', (n) => `${n}`.padStart(16_384, 'x')],
])('%s, which can be chosen to collide in a Map, do not stay there', (_, key) => {
  const dict = fill(1200, key);
  expect(isInMap(dict)).toBe(false);
  expect(dict_list_keys(dict, 0)).toEqual(range(1200).map((number) => key(number)));
});

test('one key that comes and goes cannot lengthen a chain for ever', () => {
  const dict = fill(2000, (n) => `word${n}`);
  for (let round = 0; round < 300; round++) {
    dict_put(dict, 'again', 1);
    dict_remove(dict, 'again');
  }
  expect([isInMap(dict), dict_size(dict)]).toEqual([false, 2000]);
});

test('a large dictionary of words stays in a Map', () => {
  const dict = fill(140_000, (n) => `k${n}`);
  expect([isInMap(dict), dict_get(dict, 'k7'), dict_get(dict, 'k139999')]).toEqual([true, 7, 139_999]);
});

test.each([
  ['numbers', (n) => n],
  ['numerals', (n) => `${n}`],
])('a cursor among %s keeps its place when growth moves them out of the Map', (_, key) => {
  const dict = fill(1024, key);
  expect([nextKey(dict), nextKey(dict), isInMap(dict)]).toEqual([key(0), key(1), true]);
  for (let number = 1024; number < 1100; number++) dict_put(dict, key(number), number);
  expect([nextKey(dict), isInMap(dict)]).toEqual([key(2), false]);
});
