import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { decodeLatin1, describeValue, flagArgument, integerArgument, isBytes } from './internal.js';

test('integerArgument takes numbers and bigints, and NULL only with a fallback', () => {
  expect([integerArgument('f', 'n', 3), integerArgument('f', 'n', 3n), integerArgument('f', 'n', null, 7)]).toEqual([
    3, 3, 7,
  ]);
  for (const value of [null, undefined, '1', 1.5, Number.NaN, 2 ** 53, 2n ** 63n, true]) {
    expect(() => integerArgument('f', 'n', value)).toThrow(
      expect.objectContaining({ sqlState: '22023', code: 'SR008' }),
    );
  }
  expect(() => integerArgument('f', 'n', 'ten', 0)).toThrow('f: n must be an integer, but is the string "ten"');
});

test('flagArgument reads booleans as 0 and 1', () => {
  expect([true, false, 2, undefined].map((value) => flagArgument('f', 'on', value, 9))).toEqual([1, 0, 2, 9]);
});

test('decodeLatin1 widens every byte, at any length', () => {
  expect(decodeLatin1(Uint8Array.of(0x61, 0x80, 0xff))).toBe('a\u0080ÿ');
  expect(decodeLatin1(new Uint8Array(300_000).fill(0xe9))).toBe('é'.repeat(300_000));
});

test('isBytes knows a Uint8Array of any realm, and no other view', () => {
  expect([Buffer.alloc(1), runInNewContext('new Uint8Array(1)'), new Int8Array(1), [1]].map(isBytes)).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test('describeValue stays short and never runs code of the value', () => {
  expect(describeValue('x'.repeat(1e6)).length).toBeLessThan(60);
  expect([Object.create(null), Symbol('s'), [1, 2], 5n].map(describeValue)).toEqual([
    'an object',
    'a symbol',
    'a vector of length 2',
    '5',
  ]);
});
