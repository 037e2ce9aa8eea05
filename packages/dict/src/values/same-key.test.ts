import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { dict_contains_key, dict_share } from '../index.js';
import { dictOf, inBothStores } from '../testing.js';
import { sameKey } from './same-key.js';

const object = {};
const symbol = Symbol('s');
const dict = dictOf();

/** Keys in one group are equal, and differ from those in every other. */
const GROUPS = [
  [null, undefined],
  [0, -0, 0n],
  [1, 1n],
  [-1, -1n],
  [1.5],
  [Number.NaN, -Number.NaN],
  [Number.POSITIVE_INFINITY],
  [2 ** 31, 2n ** 31n],
  [-(2 ** 31), -(2n ** 31n)],
  [2 ** 32 - 1, 2n ** 32n - 1n],
  [-(2 ** 40) - 1, -(2n ** 40n) - 1n],
  [2 ** 53, 2n ** 53n],
  [2n ** 53n + 1n],
  [2 ** 63, 2n ** 63n],
  [-(2 ** 63), -(2n ** 63n)],
  [2n ** 63n + 1n],
  [10n ** 400n],
  [true],
  [false],
  [''],
  ['1'],
  ['a'],
  ['a '],
  ['é'],
  ['e\u0301'],
  ['__proto__'],
  ['x'.repeat(20_000), 'x'.repeat(20_000)],
  [Uint8Array.of()],
  [Uint8Array.of(0)],
  [Uint8Array.of(97), Buffer.from('a'), runInNewContext('Uint8Array.of(97)')],
  [new Date(1), runInNewContext('new Date(1)')],
  [new Date(Number.NaN), new Date('no')],
  [[], []],
  [[[]]],
  [[null], [undefined], new Array(1)],
  [[1, 2], [1n, 2], [1, 2n], runInNewContext('[1, 2]')],
  [[2, 1]],
  [[[1, 2]]],
  [
    [0, 0],
    [-0, -0],
  ],
  [[2 ** 30, 0]],
  [[1, 2.5]],
  [['ab', 'c']],
  [['a', 'bc']],
  [object],
  [{}],
  [() => 1],
  [symbol],
  [Symbol('s')],
  [Symbol.for('s')],
  [dict, dict_share(dict)],
  [dictOf()],
];

inBothStores((make) => {
  test.each([
    ['alone', (key) => key],
    ['in a vector', (key) => [key]],
    ['nested', (key) => [0, [key]]],
  ])('keys compare by value, %s', (_, wrap) => {
    for (const group of GROUPS) {
      for (const stored of group) {
        const holder = make(wrap(stored), 1);
        const matching = GROUPS.flatMap((keys) => keys.filter((key) => dict_contains_key(holder, wrap(key))));
        expect(matching).toEqual(group);
      }
    }
  });
});

test('sameKey(a, b) tells the groups apart without help from the hash', () => {
  for (const group of GROUPS) {
    for (const key of group) {
      expect(GROUPS.flatMap((keys) => keys.filter((other) => sameKey(key, other)))).toEqual(group);
    }
  }
});
