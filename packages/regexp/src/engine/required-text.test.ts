import { expect, test } from 'vitest';
import { seededRandom } from '../../../../conformance/support/random.js';
import { CASELESS } from '../flags.js';
import { Pcre2Pattern } from '../pcre2/pcre2-pattern.js';
import { parse } from '../syntax/parse.js';
import { lacks, requiredTextOf } from './required-text.js';

/** The answer once the subject has come back often enough. */
function isPassedOver(pattern, subject, flags = 0) {
  const required = requiredTextOf(parse(pattern, flags).tree);
  return Array.from({ length: 10 }, () => lacks(subject, required)).at(-1);
}

test.each([
  ['Firefox/(\\d+)', 'Chrome/120', true],
  ['Firefox/(\\d+)', 'a Firefox/1', false],
  ['(Opera|Edge)/\\d', 'Chrome/120', true],
  ['(Opera|Edge)/\\d', 'Edge/1', false],
  ['(Opera|E)/\\d', 'Chrome/120', false],
  ['(?:Opera|Edge)/\\d', 'Operetta dodge', true],
  ['(?:Opera (?:Mini|Mobi)|Edge)', 'Opera Max Mini', false],
  ['(?:Opera (?:Mini|Mobi)|Edge)', 'Opera Max', true],
  ['(?:(?:Mini|Mobi)\\d|Edge)(?:Opera|E)', 'Mobi1E', false],
  ['(?:Opera)?\\d', '1', false],
  ['(?!Opera)\\d', '1', false],
  ['(?i)task', 'TAſ\u212a', false],
  ['(?i)task', 'TUSK', true],
])('%s on %s is passed over: %s', (pattern, subject, expected) => {
  expect(isPassedOver(pattern, subject)).toBe(expected);
});

test('a long subject gets no table for a few uses, or a lexer would make one for each token', () => {
  const required = requiredTextOf(parse('^while', 0).tree);
  const rest = 'some words '.repeat(10_000);
  const answers = Array.from({ length: 1000 }, () => lacks(rest, required));
  expect([answers[100], answers[999]]).toEqual([false, true]);
});

test('no subject that matches is passed over', () => {
  const random = seededRandom(2);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const some = (most, part) => Array.from({ length: 1 + Math.floor(random() * most) }, part);
  const words = ['ab', 'ba', 'aab', 'b', 'A', 'é', '😀'];
  const term = (depth) =>
    depth > 0 && random() < 0.4
      ? `${pick(['(', '(?:', '(?>', '(?=', '(?!'])}${some(2, () => sequence(depth - 1)).join('|')})`
      : `(?:${pick([...words, ...words, '.', '\\B', '[aA]'])})${pick(['', '', '', '', '?', '+', '{2}'])}`;
  const sequence = (depth) => some(3, () => term(depth)).join('');
  const counts = { passed: 0, matched: 0 };
  for (let count = 0; count < 3000; count++) {
    const [source, flags] = [sequence(2), pick([0, CASELESS])];
    const subject = some(12, () => pick(words)).join('');
    const pcre2 = new Pcre2Pattern(source, flags);
    const [passed, matched] = [isPassedOver(source, subject, flags), pcre2.find(subject, 0) !== null];
    pcre2.free();
    expect(passed && matched, `${source} on ${subject}`).toBe(false);
    counts.passed += passed;
    counts.matched += matched;
  }
  expect(Math.min(counts.passed, counts.matched)).toBeGreaterThan(300);
});
