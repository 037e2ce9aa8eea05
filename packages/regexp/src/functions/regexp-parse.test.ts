import { describe, expect, test } from 'vitest';
import { regexp_parse } from '../index.js';
import { bytes, codeOf, ENGINES, utf8 } from '../testing/helpers.js';

describe.each(ENGINES)('on %s', (_, on) => {
  test.each([
    ['((a)(b))c', 'xabc', 0, [1, 4, 1, 3, 1, 2, 2, 3]],
    ['(a)|(b)', 'b', 0, [0, 1, -1, -1, 0, 1]],
    ['a(b)?(c)?', 'a', 0, [0, 1]],
    ['.(.)\\s*(?:(x)|-(y))', '😀😀  -y', 0, [0, 8, 2, 4, -1, -1, 7, 8]],
    ['(?:(\\d)\\.)+', '1.2.', 0, [0, 4, 2, 3]],
    ['(?<=b)a', 'ba', 1, [1, 2]],
    ['\\ba', 'ba', 1, null],
    ['^a', 'ba', 1, null],
    ['\\Ga', 'baa', 1, [1, 2]],
    ['$', 'ab', 2, [2, 2]],
    ['', 'a', 2, null],
    ['a', 'a', -1, null],
    ['.', '😀a', 1, [2, 3]],
  ])('regexp_parse(%j, %j, %i) is %j', (pattern, str, offset, expected) => {
    expect(regexp_parse(on(pattern), str, offset)).toEqual(expected);
  });

  test('counts bytes in UTF-8 mode, and moves an offset inside a character on', () => {
    expect(regexp_parse(utf8(on('(.)(É)')), utf8('é€😀é'), 1, 'iu')).toEqual([5, 11, 5, 9, 9, 11]);
    expect(regexp_parse(utf8(on('.')), utf8('\ufeffa'), 0, 'u')).toEqual([0, 3]);
  });

  test('steps through a long subject by offset', () => {
    const str = `${'ab '.repeat(30_000)}${'é'.repeat(8_000_000)}`;
    let from = 0;
    for (let count = 0; count < 30_000; count++) from = regexp_parse(on('(?<=a)b'), str, from)[1];
    expect(from).toBe(89_999);
  });
});

test('(*UTF8) reads bytes as UTF-8', () => {
  expect(regexp_parse(bytes('(*UTF8).'), utf8('€'), 0)).toEqual([0, 3]);
});

test.each([null, '0', 0.5])('offset %j is SR008', (offset) => {
  expect(codeOf(() => regexp_parse('a', 'a', offset))).toBe('22023 SR008');
});
