import { describe, expect, test } from 'vitest';
import { regexp_parse_list } from '../index.js';
import { bytes, codeOf, ENGINES, utf8 } from '../testing/helpers.js';

const spans = (list) => list.map((offsets) => offsets.join('-')).join(' ');

describe.each(ENGINES)('on %s', (_, on) => {
  test.each([
    ['aa', 'aaaaa', 0, '0-2 2-4'],
    ['(a)|b', 'ab', 0, '0-1-0-1 1-2'],
    ['a*', 'baac', 0, '0-0 1-3 3-3 4-4'],
    ['|a', 'aa', 0, '0-0 1-1 2-2'],
    ['', '😀', 0, '0-0 2-2'],
    ['\\B', 'a😀b', 0, ''],
    ['\\G\\d', '12a3', 0, '0-1 1-2'],
    ['a\\K', 'aaa', 0, '1-1 2-2 3-3'],
    ['a\\K|', 'a', 0, '1-1'],
    ['(?<=\\Ka)', 'aa', 0, '0-1 1-2'],
    ['a', 'aaa', 9, ''],
    ['a', 'aaa', -1, ''],
  ])('regexp_parse_list(%j, %j, %i) is %j', (pattern, str, offset, expected) => {
    expect(spans(regexp_parse_list(on(pattern), str, offset))).toBe(expected);
  });

  test('stops at max_hits', () => {
    expect([0, 2, 9].map((max) => regexp_parse_list(on('a'), 'aaa', 0, '', max).length)).toEqual([0, 2, 3]);
  });

  test('steps by byte in narrow mode, and by character under u', () => {
    expect(spans(regexp_parse_list(bytes(on('')), utf8('é'), 0))).toBe('0-0 1-1 2-2');
    expect(spans(regexp_parse_list(bytes(on('')), utf8('é😀'), 0, 'u'))).toBe('0-0 2-2 6-6');
  });

  test('lists a long subject from an offset', () => {
    const list = regexp_parse_list(on('\\b\\w+'), 'word é '.repeat(300_000), 1001);
    expect([list.length, list[0], list.at(-1)]).toEqual([299_857, [1001, 1005], [2_099_993, 2_099_997]]);
  });
});

test('gives an empty list for NULL', () => {
  expect([regexp_parse_list(null, 'a', 0), regexp_parse_list('a', null, 0)]).toEqual([[], []]);
});

test('checks max_hits, and the pattern even when no match is wanted', () => {
  expect(codeOf(() => regexp_parse_list('a', 'a', 0, '', -1))).toBe('22023 SR339');
  expect(codeOf(() => regexp_parse_list('(', 'a', 0, '', 0))).toBe('2201B SR098');
});
