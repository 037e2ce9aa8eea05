import { expect, test } from 'vitest';
import { xte_head } from './index.js';

test('values become text', () => {
  const head = xte_head('a', 'n', -2.5, 'i', 2n ** 62n, 'b', Uint8Array.of(0x80, 0xfc), 'f', false, 'd', new Date(0));
  expect(head).toEqual([
    'a',
    'n',
    '-2.5',
    'i',
    '4611686018427387904',
    'b',
    '\x80ü',
    'f',
    'false',
    'd',
    '1970-01-01T00:00:00.000Z',
  ]);
});

test('names may be bytes, and are not checked', () => {
  expect(xte_head(Uint8Array.of(0xe9), Uint8Array.of(0x3c), '')).toEqual(['é', '<', '']);
});

test('a NULL value drops its pair, and an empty one stays', () => {
  expect(xte_head('a', 'x', null, 'y', '', 'z', undefined)).toEqual(['a', 'y', '']);
});

test('of duplicates the last that is not NULL wins, in its own place', () => {
  expect(xte_head('x', 'x', '1', 'y', 'x', 'x', '3', 'y', null)).toEqual(['x', 'y', 'x', 'x', '3']);
});

test('duplicates go from a head of 20,000 attributes', () => {
  const pairs = (value) => Array.from({ length: 10_000 }, (_, index) => [`k${index}`, value]).flat();
  expect(xte_head('a', ...pairs('old'), ...pairs('new'))).toEqual(['a', ...pairs('new')]);
});

test.each([
  ['42000', 'XTE01', []],
  ['42000', 'XTE01', ['a', 'x']],
  ['22023', 'SR014', [null]],
  ['22023', 'SR014', ['a', 7, null]],
  ['22023', 'SR066', ['a', 'x', [1]]],
  ['22023', 'SR066', ['a', 'x', {}]],
  ['22023', 'SR066', ['a', 'x', Symbol()]],
  ['22023', 'SR066', ['a', 'x', new Date(Number.NaN)]],
])('xte_head throws %s %s for %o', (sqlState, code, args) => {
  expect(() => xte_head(...args)).toThrow(expect.objectContaining({ sqlState, code }));
});
