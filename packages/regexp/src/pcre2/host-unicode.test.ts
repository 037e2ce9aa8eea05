import { expect, test } from 'vitest';
import { Matches } from '../engine/matches.js';
import { Pattern } from '../engine/pattern.js';
import { CASELESS } from '../flags.js';
import { Pcre2Pattern } from './pcre2-pattern.js';

const EVERY_CHARACTER = Array.from({ length: 0x110000 }, (_, code) =>
  code >= 0xd800 && code <= 0xdfff ? '' : String.fromCodePoint(code),
).join('');

test.each([
  ['\\p{L}++', 0],
  ['\\p{Cn}++', 0],
  ['\\p{Co}++', 0],
  ['\\P{Common}++', 0],
  ['[\\0-\\x7f]++', CASELESS],
  ['[à-ÿα-ωǅ𐐨]++', CASELESS],
])('%s with flags %i matches the same characters on both engines', (source, flags) => {
  const [native, pcre2] = [[], []];
  new Pattern(source, flags).findAll(EVERY_CHARACTER, 0, false, (offsets) => native.push(offsets) > 0);
  new Pcre2Pattern(source, flags).withFinder(EVERY_CHARACTER, (finder) =>
    new Matches(EVERY_CHARACTER, 0, false, undefined).visit(finder, (offsets) => pcre2.push(offsets) > 0),
  );
  expect(native).toEqual(pcre2);
  expect(native.length).toBeGreaterThan(1);
});
