import { expect, test } from 'vitest';
import { regexp_like, regexp_match, regexp_parse_list, regexp_replace } from '../index.js';
import { NativePattern } from './native-pattern.js';

test.each(['(a*)*', '(a)?\\1', '(?i)(a)\\1', '(?:(a)|b\\1)+', '(?<=(a))b', 'a\\Kb', '(?R)?', '('])(
  '%s is left to PCRE2',
  (pattern) => {
    expect(NativePattern.from(pattern, 0)).toBeNull();
  },
);

test.each(['(?>a+)b', 'a*+', '(?i:é)', '\\p{L}+', 'a\\Rb', '(a*)?b', '(?x) a # c', '[\\w-.]\\y', '(?<q>a)\\k<q>'])(
  '%s runs on RegExp',
  (pattern) => {
    expect(NativePattern.from(pattern, 0).find('', 0, true)).not.toBeUndefined();
  },
);

test('groups that an iteration may skip only matter when they are wanted', () => {
  const pattern = NativePattern.from('(?:(a)|b)+', 0);
  expect([pattern.find('ab', 0, false), pattern.find('ab', 0, true)]).toEqual([[0, 2], undefined]);
});

test('a pattern that starts with a run is linear on one long run', () => {
  const spaces = `${' '.repeat(3_000_000)}x`;
  expect([regexp_like(spaces, '\\s+$'), regexp_match('( |\\t)*y', spaces)]).toEqual([0, null]);
  expect(regexp_parse_list('\\s+$', spaces, 5)).toEqual([]);
  expect(regexp_replace(spaces, '\\s+$') === spaces).toBe(true);
});

test("PCRE2 takes over when RegExp's stack is full", () => {
  const subject = '€'.repeat(17_000_000);
  expect(NativePattern.from('^.*$', 0).test(subject)).toBeUndefined();
  expect(regexp_like(subject, '^.*$')).toBe(1);
});

test('a list of thousands of words runs on RegExp', () => {
  const words = Array.from({ length: 1000 }, (_, index) => `w${index}x`).join('|');
  expect(NativePattern.from(`\\b(?:${words})\\b`, 0).group(`${' '.repeat(100_000)}w999x`, 0)).toBe('w999x');
});
