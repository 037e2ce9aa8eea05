import { expect, test } from 'vitest';
import { CASELESS } from '../flags.js';
import { parse } from './parse.js';

test('a choice of separate characters becomes one set', () => {
  expect(parse('b|a|[x-z]', 0).tree).toEqual({ kind: 'characters', set: [97, 98, 120, 122] });
  expect(parse('a|[a-z]', 0).tree.kind).toBe('choice');
});

test.each(
  String.raw`\cA\101\o{101}\x\N\N{U+41}\81 a\E*[\Q]\E\8\R] (?|(a)|(b)) (?J)(?<n>a)(?<n>b) (?Unxx)a(?^)(?X-i-s) (*UTF8)(*UCP)\b\w
  a\K\G\X\R (a){0}(?1) [[:<:]]a(?C1)`.split(/\s+/),
)('%s is parsed, and so needs no PCRE2', (pattern) => {
  expect(parse(pattern, 0)).not.toBeNull();
});

test.each(['a(?R)?', '(a(?1)?)', '(a\\K)(?1)', '(?=\\K)', '(a)?(?(1)b)', '(?C256)'])(
  '%s is left to PCRE2',
  (pattern) => {
    expect(parse(pattern, 0)).toBeNull();
  },
);

test.each([
  [
    'calls that double at each step',
    Array.from({ length: 40 }, (_, n) => `((?${n + 2})(?${n + 2}))`)
      .join('')
      .concat('(a)'),
  ],
  ['deep nesting', `${'('.repeat(40_000)}${')'.repeat(40_000)}`],
  ['great length', 'a'.repeat(10_000_000)],
  ['backslashes in an unclosed POSIX class', `[[:${'\\'.repeat(90_001)}`],
  ['many openings of a POSIX class', `[${'[:'.repeat(45_000)}`],
  ['many wide ranges', '[\\x{100}-\\x{10ffff}]'.repeat(4000)],
])('a pattern with %s is left to PCRE2 without delay', (_, pattern) => {
  expect(parse(pattern, CASELESS)).toBeNull();
});
