import { expect, test } from 'vitest';
import { get_keyword_ucase } from '../index.js';
import { failure } from '../testing.js';

test.each([
  ['fig', ['FiG', 7, 'fig', 8], 7],
  ['AZ', ['az', 7], 7],
  ['', ['', 7], 7],
  ['a', [null, 1, 1, 2, ['a'], 3, 'A', 7], 7],
  ['a', ['A', undefined], null],
  ['é', ['É', 1, 'é', 7], 7],
  ['[@', ['{@', 1, '[`', 2], 'absent'],
  ['k', ['\u212a', 1], 'absent'],
  ['a', ['a ', 1, 'x', 'A', 'y', 2], 'absent'],
  ['1', [1, 7], 'absent'],
  ['a', null, 'absent'],
])('get_keyword_ucase(%o, %o) gives %o', (keyword, vector, expected) => {
  expect(get_keyword_ucase(keyword, vector, 'absent')).toBe(expected);
});

test('get_keyword_ucase() gives NULL without a fallback', () => {
  expect(get_keyword_ucase('plum', ['fig', 7])).toBeNull();
});

test.each([
  [null, [], '22023 SR014'],
  [1, [1, 7], '22023 SR014'],
  ['a', 5, '22023 SR013'],
  ['a', 'ab', '22023 SR013'],
  ['a', ['A'], '22024 SR059'],
])('get_keyword_ucase(%o, %o) throws %s', (keyword, vector, expected) => {
  expect(failure(() => get_keyword_ucase(keyword, vector))).toBe(expected);
});
