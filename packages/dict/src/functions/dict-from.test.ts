import { expect, test } from 'vitest';
import { dict_from, dict_new, dict_zap } from '../index.js';
import { cyclicVector, failure } from '../testing.js';

const PAIRS = [
  [[1, 2], 'a'],
  ['b', null],
];

test.each([
  ['an array', PAIRS],
  ['a Map', new Map(PAIRS)],
  ['an iterator', PAIRS.values()],
  ['a Dict', dict_from(PAIRS)],
])('dict_from() takes %s', (_, entries) => {
  expect([...dict_from(entries)]).toEqual(PAIRS);
});

test('dict_from() reads NULL as empty, and lets a later pair win', () => {
  expect([dict_from().size, dict_from(null, null).size, dict_from([], { objects: null }).size]).toEqual([0, 0, 0]);
  expect([...dict_from([...PAIRS, [[1n, 2], 'c']])]).toEqual([[[1, 2], 'c'], PAIRS[1]]);
});

test.each([undefined, { objects: 'identity' }])('with the options %o, objects compare by identity', (options) => {
  const key = {};
  const dict = dict_from([[key, 1]], options);
  expect([dict.get(key), dict.get({})]).toEqual([1, undefined]);
});

test.each([[{ a: 1 }], [5], [''], [['ab']], [[null]], [[['a']]], [[{ key: 1, value: 2 }]]])(
  'dict_from(%o) throws DCARG',
  (entries) => expect(failure(() => dict_from(entries))).toBe('22023 DCARG'),
);

test.each(['value', { objects: true }, { object: 'value' }])('dict_from([], %o) throws DCARG', (options) => {
  expect(failure(() => dict_from([], options))).toBe('22023 DCARG');
});

test('a dict_from() that fails closes its iterator, and keeps no handle', () => {
  const inner = dict_new();
  const entries = (function* () {
    yield* [
      ['a', inner],
      [cyclicVector(), 1],
      ['b', 2],
    ];
  })();
  expect(failure(() => dict_from(entries))).toBe('22023 DCCYC');
  expect([entries.next().done, dict_zap(inner, 1)]).toEqual([true, 0]);
});
