import { describe, expect, test } from 'vitest';
import { regexp_match, regexp_parse_list } from '../index.js';
import { bytes, codeOf, ENGINES, errorOf } from '../testing/helpers.js';

describe.each(ENGINES)('on %s', (_, on) => {
  test.each([
    ['\\p{Emoji}', 'a😀', '😀'],
    ['\\p{Script=Greek}', 'aα', 'α'],
    ['\\p{sc:grek}+\\p{ l u }', 'aαÉ', 'αÉ'],
    ['\\p{oldnortharabian}\\p{Extended Pictographic}', 'a\u{10a80}©', '\u{10a80}©'],
    ['\\P{^White_Space}\\pl', 'a\u2003b', '\u2003b'],
    ['[\\p{Emoji}\\p{Upper}x-z]+', 'a😀Éyb', '😀Éy'],
    ['[^\\p{Emoji}\\p{Upper}x-z]+', '😀Éyab😀', 'ab'],
    ['(?i)[\\p{Upper}x]+', 'aAXxb', 'AXx'],
    ['(?<=[]\\p{Emoji}[:upper:]]).', 'a😀b', 'b'],
    // U+0342 is of no script, but is used only in Greek.
    ['\\p{scx:Greek}', '\u0342', '\u0342'],
    ['\\p{Greek}', '\u0342', null],
    ['a{,3}', 'aa{,3}', 'a{,3}'],
    ['a{ 1}', 'a{ 1}', 'a{ 1}'],
    ['(?i)\\p{Lu}', 'aB', 'B'],
  ])('%s on %s matches %s', (pattern, str, match) => {
    expect(regexp_match(on(pattern), str)).toBe(match);
  });

  test('a newer property works on bytes', () => {
    expect(regexp_match(bytes(on('\\p{Alphabetic}+')), bytes('1é\xd7'))).toEqual(bytes('é'));
  });

  test.each([
    ['(?<=ab?)c', 'abc ac bc', [2, 5]],
    ['(?<!\\d{1,3}\\.)x', '1.x .x 123.x', [5]],
    ['(?<=(?:a|bc)d)e', 'ade bcde cde', [2, 7]],
    ['(?i)(?<=\\b(?:mr|mrs)\\.? {1,2})\\w', 'MRS. A mr  b amr c', [5, 11]],
    ['(?m)(?<=^\\h{0,3})#', '#\n  #\n    #', [0, 4]],
    ['(?<=\\R)a', '\r\na\na a', [2, 4]],
  ])('the lookbehind of %s varies in length', (pattern, str, starts) => {
    expect(regexp_parse_list(on(pattern), str, 0).map(([from]) => from)).toEqual(starts);
  });

  test.each(['\\p{Nonsense}', '\\p{Letter}', '\\p{sc:L}', '(?<=a+)b', '(?<=a{1,256})b', '(?<=(a)b?)c'])(
    '%s is SR098',
    (pattern) => {
      expect(codeOf(() => regexp_match(on(pattern), 'a'))).toBe('2201B SR098');
    },
  );
});

test('an error after a newer form has its column in the pattern as written', () => {
  expect(errorOf(() => regexp_match('\\p{Emoji}a**', 'a')).message).toContain('column 11:');
});
