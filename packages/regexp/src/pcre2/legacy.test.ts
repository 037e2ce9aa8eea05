import { expect, test } from 'vitest';
import { regexp_match } from '../index.js';
import { codeOf, errorOf, onPcre2 } from '../testing/helpers.js';

test.each([
  ['[\\w-.]+', ' a-b.c', 'a-b.c'],
  ['[\\s-\\d-x]+', 'a- 1x', '- 1x'],
  ['[-\\w-.]+', ' a-.', 'a-.'],
  ['[a-z\\p{Lu}-.]+', '1aÉ-.', 'aÉ-.'],
  ['[[:alpha:]-9]+', '0a-9', 'a-9'],
  ['[\\d--z]+', '1-A', '1-A'],
  ['\\y+\\F', 'yyF', 'yyF'],
  ['\\x4\\F', '\x04F', '\x04F'],
  ['[\\A\\B\\R\\k\\y]+', 'xABRky', 'ABRky'],
  ['\\Q\\y[\\w-.]\\E', '\\y[\\w-.]', '\\y[\\w-.]'],
  ['\\8\\81', '881', '881'],
  ['(?X)a', 'a', 'a'],
  ['(?i-m-s)a', 'A', 'A'],
  ['\\c\x01', 'A', 'A'],
])('%j on %j matches %j', (pattern, str, expected) => {
  expect([regexp_match(pattern, str), regexp_match(onPcre2(pattern), str)]).toEqual([expected, expected]);
});

test.each([
  '[a-\\d]',
  '[a-\\d-z]',
  '[a-\\p{L}-z]',
  '[a-[:digit:]]',
  '\\L',
  '\\u0041',
  '(a)\\2',
  '\\g8',
  '[\\N]',
  '\\cé',
])('%s is an error in both versions', (pattern) => {
  expect(codeOf(() => regexp_match(pattern, 'a'))).toBe('2201B SR098');
});

test('every letter that PCRE 7.9 does not know is itself, in a class too', () => {
  const escaped = (letters) => letters.replace(/./g, '\\$&');
  const letters = 'FIJMOTYijmqy';
  expect(regexp_match(onPcre2(escaped(letters)), letters)).toBe(letters);
  expect(regexp_match(`[${escaped(`${letters}ABCGKRXZkz`)}]+`, `${letters}ABCGKRXZkz`)).toHaveLength(22);
});

test('an error after a rewritten form has its column in the pattern as written', () => {
  expect(errorOf(() => regexp_match('\\y[\\w-.]a**', 'a')).message).toContain('column 10:');
});
