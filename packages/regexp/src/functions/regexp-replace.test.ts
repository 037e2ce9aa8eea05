import { describe, expect, test } from 'vitest';
import { regexp_replace } from '../index.js';
import { bytes, codeOf, ENGINES, utf8 } from '../testing/helpers.js';

describe.each(ENGINES)('on %s', (_, on) => {
  test.each([
    ['abcb', 'b', [], 'ac'],
    ['ab', 'a', ['[\\0]'], '[a]b'],
    ['ab', '(a)', ['$1$&$$'], '$1$&$$b'],
    ['ab', '(a)', ['$\\1'], '$ab'],
    ['ab', '(a)', ['\\\\1\\n\\'], '\\1nb'],
    ['ab', '(a)', ['[\\2]\\10\\01'], '[]a0a1b'],
    ['ab', '(a)|(b)', ['[\\1|\\2]'], '[a|][|b]'],
    ['ab', '(?>a)(b)', ['\\1\\1'], 'bb'],
    ['abcdefghijk', '(.)'.repeat(10), ['\\10-\\11-\\100'], 'j-a1-j0k'],
    ['😀', '', ['-'], '-😀-'],
    ['aa', '(?<=\\Ka)', ['-'], '--'],
    ['abab', 'b', ['x', 3], 'abax'],
    ['abab', 'b', ['x', 0], 'abab'],
    ['abab', 'b', ['x', 9], 'abab'],
    ['abab', 'b', ['x', 1, 1], 'axab'],
    ['abab', 'b', ['x', 1, 2], 'abax'],
    ['abab', 'b', ['x', 1, 3], 'abab'],
    ['aB', 'b', ['x', 1, 0, 'i'], 'ax'],
    [12345, '3', [0], '12045'],
  ])('regexp_replace(%j, %j, ...%j) is %j', (str, pattern, rest, expected) => {
    expect(regexp_replace(str, on(pattern), ...rest)).toBe(expected);
  });

  test('gives bytes only if all three arguments are bytes', () => {
    expect(regexp_replace(bytes('aéc'), bytes(on('a')), bytes('\xff'))).toEqual(bytes('\xfféc'));
    expect(regexp_replace(bytes('aéc'), bytes(on('a')))).toEqual(bytes('éc'));
    expect(regexp_replace(bytes('aéc'), bytes(on('a')), '€')).toBe('€éc');
    expect(regexp_replace(utf8('é€é'), utf8(on('É')), utf8('ü\\0'), 3, 0, 'iu')).toEqual(utf8('é€üé'));
  });

  test('replaces throughout a long subject', () => {
    expect(regexp_replace('ab é '.repeat(200_000), on('(\\w+) '), '\\1\\1') === 'ababé '.repeat(200_000)).toBe(true);
  });

  test('a result too long for a string is an error', () => {
    expect(codeOf(() => regexp_replace('a'.repeat(1100), on('a'), 'b'.repeat(1_000_000)))).toBe('22001 RX006');
  });
});

test('a NULL pattern or replacement gives str', () => {
  expect([regexp_replace('a', null, 'b'), regexp_replace('a', 'a', null), regexp_replace(null, 'a')]).toEqual([
    'a',
    'a',
    null,
  ]);
});

test('a negative occurrence is SR339', () => {
  expect(codeOf(() => regexp_replace('a', 'a', 'b', 1, -1))).toBe('22023 SR339');
});
