import { describe, expect, test } from 'vitest';
import { regexp_match, regexp_parse } from '../index.js';
import { codeOf, ENGINES, onPcre2 } from '../testing/helpers.js';

test.each([
  ['a?(?:bc)?+a', 'a'],
  ['b?(?>ab||c)b', 'b'],
  ['\\S*\\h', '\xa0'],
  ['.*\\R', '\r'],
  ['\\PL*\\PN', ' '],
  ['(?=a)b?a', 'a'],
  ['(.|(?=a)b){0}c?', 'c'],
])('%s matches all of %j', (pattern, str) => {
  expect(regexp_match(onPcre2(pattern), str)).toBe(str);
});

test.each(['(a|^b){0}c', '(?m)(a|^b){0}c', '(a|.*b){0}c'])(
  'a branch of the skipped group in %s anchors nothing',
  (pattern) => {
    expect(regexp_parse(onPcre2(pattern), 'xc', 0)).toEqual([1, 2]);
  },
);

// The answers are those of pcre2test 10.42, and each is headed by the ChangeLog's entry.
describe.each(ENGINES)('on %s', (_, on) => {
  test.each([
    ['10.35/4', '^(a\\1?){4}$', 'aaaaaa', [0, 6, 4, 6]],
    ['10.35/8', '(?*(a+))\\1b', 'aab', [0, 3, 0, 2]],
    ['10.35/8', '(?<*(a))b', 'ab', [1, 2, 0, 1]],
    ['10.35/9', '^(?=(\\1?a)){3}', 'aaaa', [0, 0, 0, 3]],
    ['10.35/9', '^(?=(\\1?a))+', 'aaaa', [0, 0, 0, 2]],
    ['10.35/14', '(?<=a(?(DEFINE)(b+)))(?1)', 'bab', [2, 3]],
    ['10.35/20', '(?(DEFINE)(?<d>\\d+))(?<!-)(?&d)', '-5 7', [3, 4]],
    ['10.35/20', '(?(DEFINE)(?<foo>bar))(?<![-a-z0-9])word', 'word', [0, 4]],
    ['10.35/20', '(?(DEFINE)(?<a>x(*ACCEPT)y))(?<!b)(?&a)z', 'bxz xz', [4, 6]],
    ['10.37/4', '\\214748364', '\x8c748364', [0, 7]],
    ['10.37/4', 'a{65536', 'a{65536', [0, 7]],
    ['10.37/6', 'a\\K.(?0)*', 'abac', [3, 4]],
    ['10.40/22', '0x\\K[Ff]{2}', '0xff', [2, 4]],
    ['10.40/22', '.*\\d+.*[Ff]{2}', `1 ff${' '.repeat(900)}`, [0, 4]],
    ['10.40/22', 'x[Éé]{2}', 'xéé', [0, 3]],
  ])('%s: %s finds what later versions do', (_, pattern, str, offsets) => {
    expect(regexp_parse(on(pattern), str, 0)).toEqual(offsets);
  });

  // Here 10.42 is wrong too.
  test('a call leaves no group set, whichever groups are set after it', () => {
    expect(regexp_parse(on('(?(DEFINE)(a(b)))(?1)(c)'), 'abc', 0)).toEqual([0, 3, -1, -1, -1, -1, 2, 3]);
    expect(regexp_match(on('(?(DEFINE)(a(b)))(?1)(c)(?(2)x|y)'), 'abcy')).toBe('abcy');
  });

  test('what only looks like a definition or a repeated \\X is left alone', () => {
    expect(regexp_match(on('(?<!a)\\Q(?(DEFINE)\\X*\\E'), '(?(DEFINE)\\X*')).toBe('(?(DEFINE)\\X*');
    expect(regexp_match(on('\\\\X+[\\X+]+'), '\\XX+(')).toBe('\\XX+');
  });

  test.each(['(?<!a)(?(DEFINE)a|b)', 'a{65536}'])('%s stays an error', (pattern) => {
    expect(codeOf(() => regexp_match(on(pattern), 'a'))).toBe('2201B SR098');
  });
});
