// One test for each deliberate difference from Virtuoso 7.2.5.
import { expect, test } from 'vitest';
import {
  regexp_instr,
  regexp_like,
  regexp_match,
  regexp_parse,
  regexp_parse_list,
  regexp_replace,
  regexp_substr,
} from './index.js';
import { bytes, codeOf, utf8 } from './testing/helpers.js';

test('groups out of order and \\K in a lookahead give offsets', () => {
  expect(regexp_parse('(?:(a)|(b))+', 'xba', 0)).toEqual([1, 3, 2, 3, 1, 2]);
  expect(regexp_parse('(?<=(a))b', 'xab', 0)).toEqual([2, 3, 1, 2]);
  expect(regexp_parse('(?=a\\K)', 'a', 0)).toEqual([0, 0]);
  expect(regexp_match('(?=a\\K)', 'a')).toBe('');
});

test('a long match succeeds and a runaway throws; neither is NULL', () => {
  expect(regexp_match('^(?:a|bc)*$', 'a'.repeat(400))).toHaveLength(400);
  expect(regexp_match('^(a+)+$', `${'a'.repeat(50)}!`)).toBeNull();
  expect(codeOf(() => regexp_match('^(a+)+\\1$', `${'a'.repeat(50)}!`))).toBe('54001 RX001');
});

test('20 or more groups work', () => {
  expect(regexp_parse('(a)'.repeat(30), 'a'.repeat(30), 0)).toHaveLength(62);
  expect(regexp_parse(`${'(b)?'.repeat(19)}(a)`, 'a', 0)).toHaveLength(42);
  expect(regexp_substr(`${'(a)'.repeat(29)}(b)`, `${'a'.repeat(29)}b`, 30)).toBe('b');
});

test('U+0000 is a character like any other', () => {
  expect(regexp_match('a\0b', 'a\0a\0b')).toBe('a\0b');
  expect(regexp_match('a\0\\Kb', 'a\0a\0b')).toBe('b');
});

test('option x works, and so do options in regexp_like and regexp_instr', () => {
  expect(regexp_match('a b', 'ab', 0, 'x')).toBe('ab');
  expect(regexp_like('A', 'a', 'i')).toBe(1);
  expect(regexp_instr('bA', 'a', 1, 1, 0, 'i')).toBe(2);
});

test('strings match by character without u, and offsets count UTF-16 units', () => {
  expect(regexp_parse_list('.', 'é😀a', 0)).toEqual([
    [0, 1],
    [1, 3],
    [3, 4],
  ]);
  expect(regexp_instr('😀éa', 'a', 4)).toBe(4);
});

test('a narrow argument beside a wide one is widened as Latin-1', () => {
  expect(regexp_parse('é', bytes('café'), 0)).toEqual([3, 4]);
  expect(regexp_match(bytes('é'), 'café')).toBe('é');
  expect(regexp_parse('é', null, 0)).toBeNull();
});

test('an empty match counts once', () => {
  expect(regexp_replace('abc', '\\b', '-')).toBe('-abc-');
  expect(regexp_parse_list('\\b', 'ab', 0)).toEqual([
    [0, 0],
    [2, 2],
  ]);
  expect(regexp_instr('ab cd', '\\b', 1, 3)).toBe(4);
});

test('regexp_replace takes patterns that match the empty string, and groups in any place', () => {
  expect(regexp_replace('ab', 'x*', '-')).toBe('-a-b-');
  expect(regexp_replace('ab', 'a(?=(b))', '\\1')).toBe('bb');
});

test('regexp_replace gives a string back when nothing matches', () => {
  expect(regexp_replace('é€', 'x', 'y')).toBe('é€');
});

test('two digits in a replacement are a group only if the pattern has it', () => {
  expect(regexp_replace('abcd', '(a)(b)(c)(d)', '\\10')).toBe('a0');
});

test('NULL gives an optional argument its default, and max_hits has no ceiling', () => {
  expect(regexp_match('a', 'a', null, null)).toBe('a');
  expect(regexp_parse_list('a', 'aa', 0, null, null)).toHaveLength(2);
  expect(regexp_parse_list('a', 'aa', 0, '', 2n ** 40n)).toHaveLength(2);
  expect(regexp_replace('aa', 'a', 'b', null)).toBe('bb');
  expect(regexp_instr('ba', 'a', null, null)).toBe(2);
});

test('a missing argument is NULL', () => {
  expect(regexp_match('a')).toBeNull();
  expect(codeOf(() => regexp_parse('a', 'a'))).toBe('22023 SR008');
});

test('change_the_str needs a Ref', () => {
  expect(codeOf(() => regexp_match('a', 'a', 1))).toBe('22023 SR375');
});

test('a vector where regexp_like, regexp_instr or regexp_replace wants text is SR375', () => {
  expect(codeOf(() => regexp_like([1], 'a'))).toBe('22023 SR375');
});

test('bytes that are not UTF-8 are an error under u', () => {
  expect(codeOf(() => regexp_match(utf8('.'), bytes('\xff'), 0, 'u'))).toBe('22021 RX005');
});

test('\\C is one UTF-16 unit of a string, and is refused on bytes under u', () => {
  expect(regexp_parse('\\C', '€', 0)).toEqual([0, 1]);
  expect(codeOf(() => regexp_parse(utf8('\\C'), utf8('€'), 0, 'u'))).toBe('2201B SR098');
});

test('patterns mean what they do in PCRE2 where the two versions disagree', () => {
  expect(regexp_match('^(a+)(?1)ab', 'aaab')).toBe('aaab');
  expect(regexp_match('(*pla:a)\\N{U+61}', 'a')).toBe('a');
});

test('a possessive group that was backed out of leaves no capture', () => {
  expect(regexp_parse('()*+b|', 'a', 0, 'i')).toEqual([0, 0]);
  expect(regexp_parse('(*LF)()*+b|', 'a', 0, 'i')).toEqual([0, 0]);
});

test('(?X) is accepted and changes nothing', () => {
  expect(regexp_match('(?X)\\y', 'y')).toBe('y');
});
