import { expect, test } from 'vitest';
import { regexp_like, regexp_match, regexp_parse, regexp_parse_list } from '../index.js';
import { codeOf, onPcre2 } from '../testing/helpers.js';

const as = (count) => 'a'.repeat(count);

test.each([
  ['^(a+)+$', `${as(50)}!`],
  ['^(\\w+\\s?)*$', `${'some words '.repeat(20)}!`],
  ['^(.*a){14}$', `${as(60)}!`],
  ['^(a+)+$', `${as(1_000_000)}!`],
  // Each attempt is modest, but there are many.
  ['(a+)+\\d', `${as(17)} `.repeat(50_000)],
  // There is no backtracking at all, only scanning.
  ['a*+\\d', as(1_000_000)],
])('%s stops with RX001, and the engine goes on working (%#)', (pattern, subject) => {
  expect(codeOf(() => regexp_like(subject, onPcre2(pattern)))).toBe('54001 RX001');
  expect(regexp_match('\\((?:[^()]++|(?R))*\\)', 'x(a(b))')).toBe('(a(b))');
});

test('the matches of a list share one limit', () => {
  expect(codeOf(() => regexp_parse_list(onPcre2('(a+)+\\d|!'), `${as(17)}!`.repeat(50_000), 0))).toBe('54001 RX001');
});

const TEXT = 'the quick brown fox jumps over lazy dogs\n'.repeat(75_000);

test.each([
  ['tries every position', '(?i)\\b(\\w+)\\s+\\1\\b', `${TEXT}so So`, TEXT.length],
  ['creeps forward in one attempt', '(?s)^.*?\\K(?:END|STOP)', `${TEXT}END`, TEXT.length],
  ['backtracks through everything', '(?s).*\\K(?:END|STOP)', `END${TEXT}`, 0],
])('a long search that %s stays within the limit', (_, pattern, subject, start) => {
  expect(regexp_parse(onPcre2(pattern), subject, 0)[0]).toBe(start);
});

test('a search that reads each line of a megabyte from every start stays within the limit', () => {
  expect(regexp_like(`${as(399)}\n`.repeat(2500), onPcre2('[^\\n]*+\\d'))).toBe(0);
});

test('too many places to backtrack to are RX002, and the engine goes on working', () => {
  expect(codeOf(() => regexp_like(as(3_000_000), onPcre2('^(a|bc)*$')))).toBe('54001 RX002');
  expect(regexp_like(as(300_000), onPcre2('^(a|bc)*$'))).toBe(1);
});

test("a pattern's own limits throw too", () => {
  expect(codeOf(() => regexp_like(`${as(12)}!`, '(*LIMIT_MATCH=100)^(a+)+$'))).toBe('54001 RX001');
  expect(codeOf(() => regexp_like(as(500), '(*LIMIT_DEPTH=10)^(a|bc)*$'))).toBe('54001 RX001');
});

test('endless recursion is RX003', () => {
  expect(codeOf(() => regexp_like('a', '(?R)'))).toBe('2201B RX003');
});

test.each([
  ['too deep', '('.repeat(100_000)],
  ['too large', `\\K${as(100_000)}`],
  ['too slow to rewrite', `\\K\\W\\pL[${'['.repeat(100_000)}]`],
  ['too slow to compile', `(?i)${'[\\x{100}-\\x{10ffff}]'.repeat(2000)}`],
])('a pattern that is %s is SR098', (_, pattern) => {
  expect(codeOf(() => regexp_like('a', pattern))).toBe('2201B SR098');
});

test.each([
  ['\\w+(?=\\s*\\()', `${as(1_100_000)} f (`, [1_100_001, 1_100_002]],
  ['(*UCP)(?i)[^@]+@(?!.*\\.\\.)x', `${as(200_000)}@ b@x`, [200_001, 200_005]],
  ['.+?(?=\\s*@\\w+!)', `${as(200_000)}\nb @c!`, [200_001, 200_002]],
  [onPcre2('(.*)\\n\\1@'), `${`${as(59)}\n`.repeat(2000)}b\nb@`, [120_000, 120_004, 120_000, 120_001]],
])('%s is not stopped by the retries in a long word or line', (pattern, subject, offsets) => {
  expect(regexp_parse(pattern, subject, 0)).toEqual(offsets);
});

test('a match that is too long for the memory of PCRE2 is found by RegExp', () => {
  const subject = `' "a" "${as(1_500_000)}" "b"`;
  expect(regexp_parse_list('(["\'])(?:\\\\.|[^"\'\\\\])*\\1', subject, 0)).toEqual([
    [2, 5, 2, 3],
    [6, 1_500_008, 6, 7],
    [1_500_009, 1_500_012, 1_500_009, 1_500_010],
  ]);
});
