import { expect, test, vi } from 'vitest';
import { dict_get, dict_new, dict_put, dict_release, dict_share } from '../index.js';
import { failure, inBothStores, nextKey, range } from '../testing.js';

inBothStores((make) => {
  test('for…of gives copied pairs, and leaves the cursor of dict_iter_next alone', () => {
    const dict = make('a', [1], 'b', [2]);
    nextKey(dict);
    for (const [, value] of dict) value.pop();
    expect([...dict]).toEqual([
      ['a', [1]],
      ['b', [2]],
    ]);
    expect(nextKey(dict)).toBe('b');
  });

  test('for…of nests', () => {
    const dict = make('a', 1, 'b', 2, 'c', 3);
    const products = [];
    for (const [, x] of dict) for (const [, y] of dict) products.push(x * y);
    expect(products).toEqual([1, 2, 3, 2, 4, 6, 3, 6, 9]);
  });

  test('for…of throws once its handle is released', () => {
    const dict = make('a', 1, 'b', 2);
    const entries = dict[Symbol.iterator]();
    entries.next();
    dict_release(dict);
    expect(failure(() => entries.next())).toBe('22023 SR090');
  });
});

test("a dictionary works with another build's functions, which have another secret", async () => {
  vi.resetModules();
  const other = await import('../index.js');
  expect(other.dict_new).not.toBe(dict_new);
  const keys = [[1, 'a'], 2n ** 60n, {}, 'text', other.dict_new(), ...range(1000)];
  const dict = dict_new();
  const foreign = other.dict_new();
  for (const [index, key] of keys.entries()) {
    (index % 2 === 0 ? dict_put : other.dict_put)(dict, key, index);
    dict_put(foreign, key, index);
  }
  for (const handle of [dict, foreign, other.dict_duplicate(dict), dict_share(foreign)]) {
    expect(keys.map((key) => dict_get(handle, key))).toEqual(range(keys.length));
    expect(keys.map((key) => other.dict_get(handle, key))).toEqual(range(keys.length));
  }
});
