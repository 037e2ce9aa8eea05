import { expect, test } from 'vitest';
import { compileLike } from './like.js';

test.each([
  ['%', '', true],
  ['', 'a', false],
  ['a*c', 'abbc', true],
  ['a%c', 'abcd', false],
  ['%ab%ab', 'aabxabab', true],
  ['a_', 'a', false],
  ['_', '😀', true],
  ['%', 'line\nbreak', true],
  ['A', 'a', false],
  ['a.c', 'abc', false],
  ['[a-c]x', 'bx', true],
  ['[a-cx]', 'x', true],
  ['[^a-c]', 'b', false],
  ['[^a-c]', 'd', true],
  ['[a-]', '-', true],
  ['[%]', 'a', false],
  ['a\\_b', 'a_b', true],
  ['a\\_b', 'axb', false],
  ['\\[a]', '[a]', true],
  ['a\\\\', 'a\\', true],
  ['a\\', 'a\\', true],
  ['[a', '[a', true],
  [`${'%a'.repeat(200)}b`, 'a'.repeat(2000), false],
])('%j against %j is %s', (pattern, text, expected) => {
  expect(compileLike(pattern)(text)).toBe(expected);
});
