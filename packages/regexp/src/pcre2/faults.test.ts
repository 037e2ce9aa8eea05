import { describe, expect, test } from 'vitest';
import { regexp_compile, regexp_match, regexp_parse } from '../index.js';
import { codeOf, ENGINES, errorOf, onPcre2 } from '../testing/helpers.js';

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

// The answers are those of PCRE2 10.46, and each is headed by the ChangeLog's entry.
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
    ['10.43/31', '(x(y))|z(?1)(w)', 'zxyw', [0, 4, -1, -1, -1, -1, 3, 4]],
    ['10.43/53', 'x?(?=yz|)w', 'yw', [1, 2]],
    ['10.44/1', '(?<=xy?zz|w)q', 'zq xzzq', [6, 7]],
    ['10.44/7', '\\X', '😀\u200d😀😀', [0, 5]],
    ['10.44/7', '\\X{2}', '😀\u0301😀😀', [0, 5]],
    ['10.45/12', '(?<=xy|zw{0,2})w', 'zww', [1, 2]],
    ['10.45/16', '(?=x)(?:x|yx)', 'x', [0, 1]],
    ['10.45/16', '(?*x)y?x', 'x', [0, 1]],
    ['10.45/18', '(?=x|y)z*y', 'xy', [1, 2]],
    ['10.45/29', '[^\\W\\p{Lu}]', 'Āā a', [3, 4]],
    ['10.45/29', '[\\D[:alpha:]]', 'Ā', [0, 1]],
  ])('%s: %s finds what later versions do', (_, pattern, str, offsets) => {
    expect(regexp_parse(on(pattern), str, 0)).toEqual(offsets);
  });

  test('a call leaves no group set, whichever groups are set after it', () => {
    expect(regexp_parse(on('(?(DEFINE)(a(b)))(?1)(c)'), 'abc', 0)).toEqual([0, 3, -1, -1, -1, -1, 2, 3]);
    expect(regexp_match(on('(?(DEFINE)(a(b)))(?1)(c)(?(2)x|y)'), 'abcy')).toBe('abcy');
  });

  test("10.44/3: a group's name may be 128 units long", () => {
    const name = 'n'.repeat(128);
    expect(regexp_compile(on(`(?<${name}>.)\\k<${name}>`)).exec('xyy')?.groups).toEqual({ [name]: 'y' });
    expect(errorOf(() => regexp_compile(on(`(?<${name}n>.)`))).message).toContain('maximum 128 code units');
  });

  test('10.43/47 is not followed: as in PCRE 7.9, a match never backtracks into (?R)', () => {
    expect(regexp_match(on('<(?R)b>|a|ab'), '<abb>')).toBe('a');
    expect(regexp_match(on('(<(?1)b>|a|ab)'), '<abb>')).toBe('<abb>');
  });

  // PCRE2 10.46 matches each of these.
  test.each([
    ['10.43/48', '(?1)(?(DEFINE)((?(2)x|(?=(x))(?1))))', 'x', '2201B RX003'],
    ['10.44/1', '((?<=xy?zz|w))(?<=\\1)q', 'wq', '2201B SR098'],
    ['10.45/13', '(?(?<=xy?)y|z)', 'xy', '2201B SR098'],
  ])('%s: %s is an error, and not a wrong answer', (_, pattern, str, code) => {
    expect(codeOf(() => regexp_match(on(pattern), str))).toBe(code);
  });

  test('what only looks like a definition or a repeated \\X is left alone', () => {
    expect(regexp_match(on('(?<!a)\\Q(?(DEFINE)\\X*\\E'), '(?(DEFINE)\\X*')).toBe('(?(DEFINE)\\X*');
    expect(regexp_match(on('\\\\X+[\\X+]+'), '\\XX+(')).toBe('\\XX+');
  });

  test.each(['(?<!a)(?(DEFINE)a|b)', 'a{65536}'])('%s stays an error', (pattern) => {
    expect(codeOf(() => regexp_match(on(pattern), 'a'))).toBe('2201B SR098');
  });
});
