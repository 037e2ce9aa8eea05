import { describe, expect, test } from 'vitest';
import { regexp_instr } from '../index.js';
import { codeOf, ENGINES } from '../testing/helpers.js';

describe.each(ENGINES)('on %s', (_, on) => {
  test.each([
    ['abcb', 'b', [], 2],
    ['abcb', 'b', [3], 4],
    ['abcb', 'b', [0], null],
    ['abcb', 'b', [1, 2], 4],
    ['abcb', 'b', [1, 3], null],
    ['abcb', 'b', [1, 0], null],
    ['abbc', 'b+', [1, 1, 1], 4],
    ['abbc', 'b+', [1, 1, true], 4],
    ['ab', '$', [], 3],
    ['abab', '^a', [2], null],
  ])('regexp_instr(%j, %j, ...%j) is %j', (str, pattern, rest, expected) => {
    expect(regexp_instr(str, on(pattern), ...rest)).toBe(expected);
  });
});

test('reads numbers as text, and gives NULL for NULL', () => {
  expect([regexp_instr(12345, 3n), regexp_instr(null, 'a'), regexp_instr('a', null)]).toEqual([3, null, null]);
});

test('a return_option other than 0 or 1 is SR374', () => {
  expect(codeOf(() => regexp_instr('a', 'a', 1, 1, 2))).toBe('22023 SR374');
});
