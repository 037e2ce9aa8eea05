import { expect, test } from 'vitest';
import { CASELESS } from '../flags.js';
import { parse } from './parse.js';

test('a choice of separate characters becomes one set', () => {
  expect(parse('b|a|[x-z]', 0).tree).toEqual({ kind: 'characters', set: [97, 98, 120, 122] });
  expect(parse('a|[a-z]', 0).tree.kind).toBe('choice');
});

test.each([
  ['deep nesting', `${'('.repeat(40_000)}${')'.repeat(40_000)}`],
  ['great length', 'a'.repeat(10_000_000)],
  ['backslashes in an unclosed POSIX class', `[[:${'\\'.repeat(90_001)}`],
  ['many openings of a POSIX class', `[${'[:'.repeat(45_000)}`],
  ['many wide ranges', '[\\x{100}-\\x{10ffff}]'.repeat(4000)],
])('a pattern with %s is left to PCRE2 without delay', (_, pattern) => {
  expect(parse(pattern, CASELESS)).toBeNull();
});
