import { describe, expect, test } from 'vitest';
import { regexp_substr } from '../index.js';
import { bytes, codeOf, ENGINES } from '../testing/helpers.js';

describe.each(ENGINES)('on %s', (_, on) => {
  test.each([
    ['(2[34]).*(2[35])', '22242226222527', 0, '2422262225'],
    ['(2[34]).*(2[35])', '22242226222527', 2n, '25'],
    ['(?>a+)(b)', 'aab', 1, 'b'],
    ['(a)|(b)', 'b', 1, ''],
    ['(?:(a)|b)+', 'ab', 1, 'a'],
    ['(a*)*', 'aa', 1, ''],
    ['(q)', 'b', 7, null],
    ['(q)', 'b', -1, null],
  ])('regexp_substr(%j, %j, %s) is %j', (pattern, str, group, expected) => {
    expect(regexp_substr(on(pattern), str, group)).toBe(expected);
  });

  test.each([-1, 2, 3])('group %i is SR097 when the last one set is 1', (group) => {
    expect(codeOf(() => regexp_substr(on('(a)|(b)'), 'a', group))).toBe('2201B SR097');
  });

  test('gives bytes for bytes', () => {
    expect(regexp_substr(bytes(on('(x)?(.)')), bytes('\x9f'), 2)).toEqual(bytes('\x9f'));
    expect(regexp_substr(bytes(on('(x)?(.)')), bytes('\x9f'), 1)).toEqual(bytes(''));
  });
});

test('gives NULL for a NULL pattern or string, but needs a group', () => {
  expect([regexp_substr(null, 'a', 0), regexp_substr('a', null, 0)]).toEqual([null, null]);
  expect(codeOf(() => regexp_substr('a', 'a', null))).toBe('22023 SR008');
});
