import { expect, test } from 'vitest';
import { seededRandom } from '../../../../conformance/support/random.js';
import { NARROW } from '../flags.js';
import { Pcre2Pattern } from '../pcre2/pcre2-pattern.js';
import { Generator } from '../testing/generate.js';
import { bytes, onPcre2 } from '../testing/helpers.js';
import { Pattern } from './pattern.js';

const SCALE = Number(process.env.REGEXP_FUZZ ?? 1);

/** Runs a check on generated patterns that PCRE2 takes. */
function forPatterns(count, check) {
  const generator = new Generator(seededRandom(3), true);
  for (let left = count * SCALE; left > 0; left--) {
    const source = onPcre2(generator.pattern(2));
    const flags = generator.flags();
    const whole = new Pcre2Pattern(source, flags);
    try {
      check(generator, whole, source, flags);
    } catch (error) {
      if (!['SR098', 'RX001', 'RX003'].includes(error.code)) throw error;
    }
    whole.free();
  }
}

test('an answer from a prefix is the answer for the whole subject', { timeout: 120_000 * SCALE }, () => {
  let answers = 0;
  forPatterns(4000, (generator, whole, source) => {
    const prefix = generator.subject() || 'a';
    const subject = prefix + generator.subject(4);
    const answer = whole.findInPrefix(prefix, 0);
    if (answer === undefined) return;
    answers++;
    expect(answer, JSON.stringify([source, prefix, subject])).toEqual(whole.find(subject, 0));
  });
  expect(answers).toBeGreaterThan(500);
});

test('a search in windows finds what one in the whole subject does', { timeout: 120_000 * SCALE }, () => {
  let searches = 0;
  forPatterns(400, (generator, whole, source, flags) => {
    const before = Array.from({ length: 100 }, () => generator.subject()).join('');
    const subject = before + generator.subject() + before.repeat(12);
    const pattern = new Pattern(source, flags);
    expect(pattern.find(subject, before.length, true), source).toEqual(whole.find(subject, before.length));
    pattern.free();
    searches++;
  });
  expect(searches).toBeGreaterThan(100);
});

test('lookbehinds inside lookbehinds see far enough back', () => {
  const subject = `${'x'.repeat(1000)}a${'😀'.repeat(300)}b`;
  const pattern = new Pattern('(?<=(?<=(?<=a.{100}).{100}).{100})b', 0);
  expect(pattern.find(subject, subject.length - 1, false)).toEqual([1601, 1602]);
});

test('a line starts after a newline that ends a window', () => {
  const subject = `${'a'.repeat(255)}\nb${'c'.repeat(9000)}`;
  const pattern = new Pattern(onPcre2('(?m)a+\\n^b?|a'), 0);
  expect(pattern.find(subject, 0, false)).toEqual([0, 257]);
  expect(pattern.find('a\n', 0, false)).toEqual([0, 1]);
});

test.each([
  ['too slow', '\\s+$', `${' '.repeat(50_000)}x`.repeat(40), null],
  ['too large', '(?:ab){20000}|c', `c${' '.repeat(9000)}`, [0, 1]],
])('long bytes are searched on RegExp when the pattern is %s for PCRE2', (_, source, subject, offsets) => {
  expect(new Pattern(source, NARROW).find(bytes(subject), 0, false)).toEqual(offsets);
});

test('\\X steps through a long subject by offset, and pairs flags from the first of a run', () => {
  const pattern = new Pattern('\\X', 0);
  const subject = `${'e\u0301'.repeat(20_000)}${'🇳🇴'.repeat(200)}`;
  let graphemes = 0;
  for (let at = 0; at < subject.length; graphemes++) at = pattern.find(subject, at, false)[1];
  expect(graphemes).toBe(20_200);
  expect(pattern.find(subject, subject.length - 6, false)).toEqual([subject.length - 6, subject.length - 4]);
});
