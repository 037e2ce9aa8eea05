// REGEXP_FUZZ=100 runs a hundred times as many patterns, and REGEXP_SEED picks others.
import { expect, test } from 'vitest';
import { seededRandom } from '../../../../conformance/support/random.js';
import { NARROW } from '../flags.js';
import { Pcre2Pattern } from '../pcre2/pcre2-pattern.js';
import { Generator } from '../testing/generate.js';
import { NativePattern } from './native-pattern.js';

const SCALE = Number(process.env.REGEXP_FUZZ ?? 1);
const SEED = Number(process.env.REGEXP_SEED ?? 1);
const TIMEOUT = 120_000 * SCALE;
const WIDE = /[\u0100-\u{10ffff}]/gu;

/** All the matches, or `undefined` if the engine leaves the job to the other. */
function listOf(find) {
  const list = [];
  return typeof find((offsets) => list.push(offsets) > 0) === 'number' ? undefined : list;
}

function compare(native, pcre2, subject, from) {
  const expected = listOf((visit) => pcre2.findAll(subject, from, visit));
  const [first = null] = expected;
  const outcomes = [
    [listOf((visit) => native.findAll(subject, from, true, visit)), expected],
    [listOf((visit) => native.findAll(subject, from, false, visit)), expected.map((offsets) => offsets.slice(0, 2))],
    [from === 0 ? native.test(subject) : undefined, first !== null],
    [from === 0 ? native.group(subject, 1) : undefined, first && subject.slice(first[2], first[3])],
  ].filter(([actual]) => actual !== undefined);
  return { compared: outcomes.length, wrong: outcomes.filter(([a, b]) => JSON.stringify(a) !== JSON.stringify(b)) };
}

function differential(patterns, makePattern, makeSubject) {
  const generator = new Generator(seededRandom(SEED));
  const differences = [];
  let comparisons = 0;
  for (let count = 0; count < patterns * SCALE; count++) {
    const source = makePattern(generator);
    const narrow = generator.below(5) === 0 && source.search(WIDE) < 0;
    const flags = generator.flags() | (narrow ? NARROW : 0);
    const native = NativePattern.from(source, flags);
    const pcre2 = new Pcre2Pattern(source, flags);
    try {
      for (let round = 0; native && round < 6; round++) {
        const parts = [round < 4 ? '' : generator.subject(3), makeSubject(generator, source)];
        const [before, after] = parts.map((part) => (narrow ? part.replace(WIDE, 'a') : part));
        const { compared, wrong } = compare(native, pcre2, before + after, before.length);
        comparisons += compared;
        if (wrong.length > 0) differences.push(JSON.stringify({ source, flags, before, after, wrong }).slice(0, 500));
      }
    } catch (error) {
      // Only a limit may stop PCRE2: any other error means that the parser took an invalid pattern.
      if (error.code !== 'RX001' && !error.message.endsWith('too large')) differences.push(error.message);
    }
    pcre2.free();
  }
  expect(differences.slice(0, 20)).toEqual([]);
  expect(comparisons).toBeGreaterThan(3 * patterns * SCALE);
}

test('RegExp and PCRE2 agree on every offset for generated patterns', { timeout: TIMEOUT }, () => {
  differential(
    4000,
    (generator) => generator.pattern(1 + generator.below(3)),
    (generator) => generator.subject(),
  );
});

test('they agree on patterns that are jumbles of syntax', { timeout: TIMEOUT }, () => {
  differential(
    10_000,
    (generator) => generator.jumble(),
    (generator, source) => [...source].filter(() => generator.below(3) > 0).join(''),
  );
});

test('they agree on patterns that begin with a run, inside which starts are skipped', { timeout: TIMEOUT }, () => {
  differential(
    1000,
    (generator) => `${generator.run()}(?:${generator.pattern(1)})`,
    (generator) => generator.subject(20),
  );
});
