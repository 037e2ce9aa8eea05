import { describe, expect, test } from 'vitest';
import { regexp_like } from '../index.js';
import { bytes, ENGINES } from '../testing/helpers.js';

describe.each(ENGINES)('on %s', (_, on) => {
  test.each([
    ['abc', 'b', 1],
    ['abc', '^b', 0],
    ['', '', 1],
    ['a😀b', '\\B', 0],
    [1.5, '^1\\.5$', 1],
    [bytes('é'), 'é', 1],
  ])('regexp_like(%j, %j) is %i, each time', (str, pattern, expected) => {
    expect([regexp_like(str, on(pattern)), regexp_like(str, on(pattern))]).toEqual([expected, expected]);
  });
});

test('gives 0 for NULL', () => {
  expect([regexp_like(null, 'a'), regexp_like('a', null)]).toEqual([0, 0]);
});
