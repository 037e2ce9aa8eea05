import { inspect } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as api from '../index.js';
import { failure, nextKey, range } from '../testing.js';

const byValue = (...keys) =>
  api.dict_from(
    keys.map((key, index) => [key, index]),
    { objects: 'value' },
  );
const SYMBOL = Symbol('s');

test.each([
  [
    { a: 1, b: [{ c: 2, d: 3 }] },
    { b: [{ d: 3, c: 2n }], a: 1 },
  ],
  [{ a: undefined }, { a: null }],
  [{ a: 1 }, Object.assign(Object.create(null), { a: 1 })],
  [{ a: 1 }, Object.defineProperties({ a: 1 }, { hidden: { value: 2 }, [SYMBOL]: { value: 3 } })],
  [
    { at: new Date(1), id: Uint8Array.of(1) },
    { at: new Date(1), id: Buffer.of(1) },
  ],
  [
    { [SYMBOL]: 1, [Symbol.for('s')]: 2 },
    { [Symbol.for('s')]: 2, [SYMBOL]: 1 },
  ],
])('%o and %o are one key', (a, b) => {
  expect(byValue(a, b).size).toBe(1);
});

test('keys that only look alike stay apart', () => {
  class Point {}
  const keys = [{}, [], [{}], { a: null }, { a: 1 }, { b: 1 }, ['a', 1], { 0: 1 }, [1], { a: 1, b: 2 }, { a: 2, b: 1 }];
  keys.push({ 'a,b': 1 }, { 'a","b': 1 }, { [SYMBOL]: 1 }, { [Symbol('s')]: 1 }, { [Symbol.for('s')]: 1 }, { s: 1 });
  keys.push(new Point(), new Point(), new Set(), new Set(), { constructor: Object }, { getTime: 1 });
  const dict = byValue(...keys);
  expect(keys.map((key) => dict.get(key))).toEqual(range(keys.length));
});

test.each([
  ['keys()', (dict) => [...dict.keys()][0]],
  ['for…of', (dict) => [...dict][0][0]],
  ['toJSON()', (dict) => dict.toJSON()[0][0]],
  ['dict_iter_next', nextKey],
  ['dict_list_keys', (dict) => api.dict_list_keys(dict, 0)[0]],
  ['dict_list_keys, destructive', (dict) => api.dict_list_keys(dict, 1)[0]],
  ['dict_to_vector', (dict) => api.dict_to_vector(dict, 0)[0]],
  ['dict_to_vector, destructive', (dict) => api.dict_to_vector(dict, 1)[0]],
  ['dict_destructive_list_rnd_keys', (dict) => api.dict_destructive_list_rnd_keys(dict, 1)[0]],
  ['dict_duplicate', (dict) => nextKey(api.dict_duplicate(dict))],
])('%s gives a copy of the key as it was stored', (_, firstKey) => {
  const text = '{"z":1,"__proto__":{"x":1},"m":[{"b":2,"a":3}]}';
  const key = JSON.parse(text);
  const dict = byValue(key);
  key.m[0].a = 4;
  const copy = firstKey(dict);
  expect(JSON.stringify(copy)).toBe(text);
  copy.m[0].a = 5;
  expect(dict.has(JSON.parse(text))).toBe(dict.size === 1);
});

test('counters, removal and printing see objects by value, also after emptying', () => {
  const dict = byValue({ gone: 1 });
  dict.clear();
  for (const key of [{ a: 1 }, { a: 1 }, { a: 2 }, { a: 3 }]) api.dict_inc_or_put(dict, key, 2);
  api.dict_dec_or_remove(dict, { a: 1 }, 1);
  expect([dict.delete({ a: 2 }), api.dict_dec_or_remove(dict, { a: 3 }, 2)]).toEqual([true, 0]);
  expect(inspect(dict)).toBe('Dict(1) { { a: 1 } => 3 }');
});

test('objects in values are still held by reference', () => {
  const value = {};
  expect(byValue().set({}, value).get({})).toBe(value);
});

test('a dictionary inside an object key is a handle, which ends with the entry', () => {
  const inner = api.dict_new();
  for (const end of [(dict) => dict.clear(), (dict) => dict.delete({ inner }), api.dict_release]) {
    const dict = byValue({ inner });
    expect(failure(() => api.dict_zap(inner, 1))).toBe('22023 SR632');
    end(dict);
    expect(api.dict_zap(inner, 1)).toBe(0);
  }
});

test('JSON.stringify writes a dictionary inside an object key, opens no handle, and finds a cycle there', () => {
  const inner = byValue({ a: 1 });
  const dict = byValue({ inner });
  expect(JSON.stringify(dict)).toBe('[[{"inner":[[{"a":1},0]]},0]]');
  dict.clear();
  expect(api.dict_zap(inner, 1)).toBe(1);
  expect(failure(() => JSON.stringify(dict.set({ dict }, 0)))).toBe('22023 DCCYC');
});

test('a cyclic object is DCCYC, and a deep or much shared one is a key like any other', () => {
  const cyclic = { list: [] };
  cyclic.list.push(cyclic, cyclic);
  expect(failure(() => byValue(cyclic))).toBe('22023 DCCYC');
  expect(failure(() => byValue().get(cyclic))).toBe('22023 DCCYC');
  const deep = () => range(50_000).reduce((inner) => ({ inner }), 0);
  const shared = () => range(100).reduce((inner) => ({ left: inner, right: inner }), 0);
  const dict = byValue(deep(), shared());
  expect([deep(), shared(), ...dict.keys()].map((key) => dict.get(key))).toEqual([0, 1, 0, 1]);
});

test('random keys are equal exactly when their JSON with sorted properties is', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(0, 'a'),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom('a', 'b', 'c', '0'), tie('value'), { maxKeys: 3 }),
    ),
  }));
  const keys = fc.sample(value, { seed: 1, numRuns: 5000 });
  const spell = (key) => JSON.stringify(key, ['0', 'a', 'b', 'c']);
  const expected = new Map(keys.map((key, index) => [spell(key), index]));
  expect([...byValue(...keys)].map(([key, index]) => [spell(key), index])).toEqual([...expected]);
});
