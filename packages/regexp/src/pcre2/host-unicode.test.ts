import { describe, expect, test } from 'vitest';
import { regexp_like, regexp_match, regexp_parse_list, regexp_replace } from '../index.js';
import { ENGINES } from '../testing/helpers.js';

const EVERY_CHARACTER = Array.from({ length: 0x110000 }, (_, code) =>
  code >= 0xd800 && code <= 0xdfff ? '' : String.fromCodePoint(code),
).join('');
const CASED = EVERY_CHARACTER.match(/\p{Changes_When_Casemapped}/gu);

const spansOf = (regExp, text) =>
  [...text.matchAll(regExp)].map(({ 0: match, index }) => [index, index + match.length]);

describe.each(ENGINES)('on %s', (_, on) => {
  test.each([
    ['\\p{L}++', /\p{L}+/gu],
    ['\\p{Cn}++', /\p{Cn}+/gu],
    ['\\p{Co}++', /\p{Co}+/gu],
    ['\\p{Han}++', /\p{sc=Han}+/gu],
    ['\\p{Common}++', /\p{sc=Common}+/gu],
    ['\\p{NChar}++', /\p{NChar}+/gu],
    ['(?i)[\\0-\\x7f]++', /[\0-\x7f]+/giu],
    ['(?i)[à-ÿα-ωǅ𐐨\\x{2c2f}\\x{10570}]++', /[à-ÿα-ωǅ𐐨\u2c2f\u{10570}]+/giu],
  ])(
    '%s matches the characters that the host says',
    (pattern, regExp) => {
      expect(regexp_parse_list(on(pattern), EVERY_CHARACTER, 0)).toEqual(spansOf(regExp, EVERY_CHARACTER));
    },
    60_000,
  );

  test('every letter has the cases that the host says', () => {
    const text = CASED.join('');
    for (let bit = 0; bit < 8; bit++) {
      const members = `[${CASED.filter((letter) => (letter.codePointAt(0) >> bit) & 1).join('')}]`;
      expect(regexp_replace(text, on(`(?i)${members}`))).toBe(text.replace(new RegExp(members, 'giu'), ''));
    }
  }, 60_000);

  test('characters that are newer than Unicode 12.1 are known', () => {
    expect(regexp_match(on('\\p{C}'), 'ok🫠')).toBeNull();
    expect(regexp_like('\u{10570}\u{10597}', on('(?i)^(\\p{Lu})\\1$'))).toBe(1);
    expect(regexp_match(on('(*UCP)\\b\\w+'), ' \u{10570}a')).toBe('\u{10570}a');
    expect(regexp_match(on('\\p{Unknown}|\\p{Vithkuqi}{2}'), '\u{10570}\u{10597}')).toBe('\u{10570}\u{10597}');
  });

  test('\\X gives the clusters of Intl.Segmenter', () => {
    const parts = [...'a\r\n😀👍🏽\u200d\u0301\ufe0f🇩🇪🇫क्षिำ\u0600\u1100\u1161\u11a8가각中\ud800'];
    const text = parts.flatMap((a) => parts.map((b) => `${a}${b}\u200d${a}${a}\u094d${b}${b}${a}`)).join('');
    const starts = text
      .match(/[\s\S]{1,2000}\n|[\s\S]+/g)
      .map((piece) => [
        regexp_parse_list(on('\\X'), piece, 0).map(([from]) => from),
        Array.from(new Intl.Segmenter().segment(piece), ({ index }) => index),
      ]);
    for (const [actual, expected] of starts) expect(actual).toEqual(expected);
  });

  test('\\X takes one emoji, and a repeated \\X gives back one at a time', () => {
    expect(regexp_match(on('\\X'), '😀😀😀')).toBe('😀');
    expect(regexp_match(on('^\\X*(?=😀)'), '😀😀😀')).toBe('😀😀');
    expect(regexp_match(on('^\\X+?$'), '👨‍👩‍👧e\u0301')).toBe('👨‍👩‍👧e\u0301');
  });
});
