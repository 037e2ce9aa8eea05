import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  dict_contains_key,
  dict_destructive_list_rnd_keys,
  dict_duplicate,
  dict_get,
  dict_put,
  dict_remove,
} from '../index.js';
import { hashedDictOf, nextKey, range } from '../testing.js';
import { TABLE } from '../values/kinds.js';

const slotsOf = (dict) => {
  const { entries, words, serials } = dict[TABLE].hashed;
  return entries.pages.flatMap((page) => [...page]).length + words.length + (serials?.survivors.length ?? 0);
};

test('churn keeps memory flat, even with a cursor left standing', () => {
  const dict = hashedDictOf('kept', 0, 'next', 0);
  nextKey(dict);
  const slots = [];
  for (let step = 0; step < 300_000; step++) {
    dict_put(dict, step, step);
    dict_remove(dict, step - 1000);
    if (step % 100_000 === 99_999) slots.push(slotsOf(dict));
  }
  expect(slots).toEqual([slots[0], slots[0], slots[0]]);
  expect([nextKey(dict), nextKey(dict)]).toEqual(['next', 299_000]);
});

test('removals give memory back', () => {
  const dict = hashedDictOf();
  for (const key of range(200_000)) dict_put(dict, key, key);
  const full = slotsOf(dict);
  dict_destructive_list_rnd_keys(dict, 199_990);
  expect(slotsOf(dict)).toBeLessThan(full / 10);
  expect(dict_get(dict, 199_995)).toBe(199_995);
});

test('a run of consecutive keys survives removals and does not wrap around', () => {
  const keys = range(8).map((offset) => 2 ** 31 - 4 + offset);
  const dict = hashedDictOf(...keys.flatMap((key) => [key, key]));
  expect(dict_contains_key(dict, -(2 ** 31))).toBe(0);
  dict_remove(dict, keys[1]);
  const expected = keys.with(1, null);
  expect(keys.map((key) => dict_get(dict, key))).toEqual(expected);
  expect(keys.map((key) => dict_get(dict_duplicate(dict), key))).toEqual(expected);
});

// Among 300,000 keys about ten pairs share all 32 bits of their hash.
test.each([
  ['pairs', (n) => [n % 1000, n >> 3]],
  ['pairs with wide first items', (n) => [n << 13, n >> 19]],
  ['pairs with a string', (n) => [`user${n % 1000}`, n >> 3]],
  ['triples', (n) => [(n % 100) - 50, ((n >> 2) % 1000) - 500, n >> 3]],
  ['triples with wide items', (n) => [(n % 700) << 15, Math.floor(n / 700) << 15, 0]],
  ['wide integers', (n) => (n % 1000) * 2 ** 32 + n + 2 ** 31],
])('%s with equal hashes stay apart', (_, key) => {
  const dict = hashedDictOf();
  for (let number = 0; number < 300_000; number++) dict_put(dict, key(number), number);
  expect(range(300_000).filter((number) => dict_get(dict, key(number)) !== number)).toEqual([]);
});

test.each([2, 3])('vectors of %i items keep their values through removals, rebuilds and copies', (width) => {
  const item = fc.oneof(
    fc.nat(width === 2 ? 3000 : 60),
    fc.constantFrom('a', 'b', 'c', '1', 0.5, 2 ** 30, Number.NaN, null),
  );
  const key = fc.oneof({ weight: 8, arbitrary: fc.tuple(...Array(width).fill(item)) }, item, fc.tuple(item));
  const spell = (key) =>
    [Array.isArray(key), key]
      .flat()
      .map((item) => typeof item + item)
      .join();
  const model = new Map();
  let dict = hashedDictOf();
  const keys = fc.sample(key, { seed: 1, numRuns: 20_011 });
  const spelled = keys.map(spell);
  const wrong = range(100_000).filter((step) => {
    const at = (step * 7919) % keys.length;
    const key = keys[at];
    const differs = dict.get(key) !== model.get(spelled[at]);
    if (step === 80_000) dict = dict_duplicate(dict);
    if (step % 60_000 > 41_000 || step % 3 === 0) return dict.delete(key) !== model.delete(spelled[at]) || differs;
    return dict.set(key, step).size !== model.set(spelled[at], step).size || differs;
  });
  expect(wrong).toEqual([]);
});

test('a pair is found by an equal one of other types', () => {
  const dict = hashedDictOf(['a', 1n], 'big', ['b', 0], 'zero', [1, 2], 'small', [3n, 4], 'first big');
  expect(
    [
      ['a', 1],
      ['b', -0],
      [1n, 2],
      [3, 4],
    ].map((key) => dict.get(key)),
  ).toEqual(['big', 'zero', 'small', 'first big']);
});

test.each([0, -1, 2 ** 14 - 1, 2 ** 14, -(2 ** 14), -(2 ** 31)])('a triple of %i equals one with bigints', (item) => {
  const numbers = [item, item, item];
  const mixed = [item, BigInt(item), item];
  expect([hashedDictOf(numbers, 1).get(mixed), hashedDictOf(mixed, 2).get(numbers)]).toEqual([1, 2]);
});
