import { describe, expect, test } from 'vitest';
import { regexp_like, regexp_match, regexp_replace } from '../index.js';
import { ENGINES } from '../testing/helpers.js';

const SAMPLE = 'aKs5 -]éΩ\u212a٣\u2028😀';
const MEMBERS = String.raw`\D \S \W [:^alpha:] [:^ascii:] [:^xdigit:] [:space:] [:xdigit:] \p{Lu} \PL \h Ω k`.split(
  ' ',
);

/** Each class of two members holds what either holds alone, and its negation the rest. */
function expectUnions(prepare) {
  const without = (pattern) => regexp_replace(SAMPLE, prepare(pattern));
  for (const a of MEMBERS) {
    for (const b of MEMBERS) {
      const rest = without(`[${a}]|[${b}]`);
      expect([a, b, without(`[${a}${b}]`)]).toEqual([a, b, rest]);
      expect([a, b, without(`[^${a}${b}]`)]).toEqual([a, b, [...SAMPLE].filter((c) => !rest.includes(c)).join('')]);
    }
  }
}

describe.each(ENGINES)('on %s', (_, on) => {
  test.each(['', '(?i)', '(*UCP)'])('a class is the union of its members after "%s"', (start) => {
    expectUnions((pattern) => on(start + pattern));
  });

  test.each([
    [String.raw`[\D[:space:]]+`, '1a€ 2', 'a€ '],
    [String.raw`[^\W\p{Lu}]+`, '€Aab€', 'ab'],
    [String.raw`[]\W[:digit:]-.]+`, 'a]€1-a', ']€1-'],
    [String.raw`[\Q]\E\c]\W[:digit:]]+`, 'a]€1a', ']€1'],
    [String.raw`(?#[)[\D[:space:]]`, '€', '€'],
    ['(?x) # [ \n [\\D[:space:]]', '€', '€'],
    [String.raw`(?xx)[ ^ \W \p{Lu} ]`, '€a', 'a'],
    [String.raw`(?<=[^\W\p{Lu}]).`, '€ab', 'b'],
  ])('%s on %s matches %s', (pattern, str, match) => {
    expect(regexp_match(on(pattern), str)).toBe(match);
  });

  test('what only looks like such a class is left alone', () => {
    expect(regexp_like(String.raw`[\D[:space:]]`, on(String.raw`^\Q[\D[:space:]]\E$`))).toBe(1);
    expect(regexp_like('€', on(String.raw`[\\D[:space:]]|[\Q\D\E[:space:]]`))).toBe(0);
    expect(regexp_like('€', on(String.raw`[a[^\W\pL]`))).toBe(1);
  });
});
