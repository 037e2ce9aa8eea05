import { describe, expect, test } from 'vitest';
import { regexp_match, regexp_parse_list } from '../index.js';
import { codeOf, ENGINES, onPcre2 } from '../testing/helpers.js';

describe.each(ENGINES)('on %s', (_, on) => {
  test('a lone surrogate is one character, and a pair is another', () => {
    expect(regexp_parse_list(on('.'), '\ud83da\ude00😀\ud83d', 0).map(([from]) => from)).toEqual([0, 1, 2, 3, 5]);
    expect(regexp_match(on('a[^a]+b'), 'a\udc00\ud800b')).toBe('a\udc00\ud800b');
    expect(regexp_match(on('\\p{L}|\\w'), '\ud800')).toBeNull();
  });

  test('one in the pattern is SR098', () => {
    expect(codeOf(() => regexp_match(on('\ud83d'), '😀'))).toBe('2201B SR098');
  });
});

test.each([
  ['(.)\\1', null],
  ['\\p{Cs}', '\ud800'],
  ['\\p{Co}', null],
  ['[\\x{e000}-\\x{f8ff}]', null],
  ['\ue000', null],
])('%s, which tells lone surrogates from others, is right on RegExp and refused on PCRE2', (pattern, expected) => {
  expect(regexp_match(pattern, '\ud800\ud801')).toBe(expected);
  expect(codeOf(() => regexp_match(onPcre2(pattern), '\ud800\ud801'))).toBe('22021 RX004');
});
