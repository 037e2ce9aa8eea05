// REGEXP_FUZZ=100 runs a hundred times as many patterns, and REGEXP_SEED picks others.
import { expect, test } from 'vitest';
import { seededRandom } from '../../../../conformance/support/random.js';
import { NARROW } from '../flags.js';
import { Backtracker } from '../linear/backtracker.js';
import { Regular } from '../linear/regular.js';
import { Steps } from '../linear/steps.js';
import { Pcre2Pattern } from '../pcre2/pcre2-pattern.js';
import { Generator } from '../testing/generate.js';
import { enginesFor, parsed } from './engines.js';
import { Matches } from './matches.js';
import { Pattern } from './pattern.js';

const SCALE = Number(process.env.REGEXP_FUZZ ?? 1);
const SEED = Number(process.env.REGEXP_SEED ?? 1);
const LONG = { timeout: 120_000 * SCALE };
const WIDE = /[\u0100-\u{10ffff}]/gu;

/** All the matches, or `undefined` if the engine leaves the job to another. */
function listOf(finder, text, from, retries, keeps) {
  const list = [];
  const done = finder && new Matches(text, from, retries, keeps).visit(finder, (offsets) => list.push(offsets) > 0);
  return done ? list : undefined;
}

function backtrackerOf({ tree, groupCount }, text) {
  const regular = new Regular(tree);
  return new Backtracker(regular, new Steps(regular.tree, true, true), text, 2 * groupCount + 2);
}

function drain(next) {
  const list = [];
  for (let offsets = next(); offsets; offsets = next()) list.push(offsets);
  return list;
}

/** By engine, pairs of what it gives and what PCRE2 does. */
function outcomes({ native, linear }, pattern, pcre2, text, from) {
  const read = parsed(pattern.source, pattern.flags);
  const keeps = read.keeps ? read : undefined;
  const [plain, retried] = [false, true].map((retries) =>
    pcre2.withFinder(text, (finder) => listOf(finder, text, from, retries)),
  );
  const [first = null] = plain;
  const bare = plain.map((offsets) => offsets.slice(0, 2));
  const safe = native?.allows(text.length) ? native : undefined;
  const onRegExp = (groups) => safe && { find: (at) => safe.find(text, at, groups) };
  return {
    RegExp: [
      [listOf(onRegExp(true), text, from, false, keeps), plain],
      [keeps ? undefined : listOf(onRegExp(false), text, from, false), bare],
    ],
    linear: [
      [listOf(linear?.finder(text, true), text, from, false, keeps), plain],
      [listOf(linear?.finder(text, true), text, from, true, keeps), retried],
      [keeps ? undefined : listOf(linear?.finder(text, false), text, from, false), bare],
    ],
    backtracker: [
      [listOf(linear && backtrackerOf(read, text), text, from, false, keeps), plain],
      [listOf(linear && backtrackerOf(read, text), text, from, true, keeps), retried],
    ],
    chosen: [
      [pattern.find(text, from, true), first],
      [from === 0 ? pattern.test(text) : undefined, first !== null],
      [from === 0 ? pattern.group(text, 1) : undefined, first && text.slice(first[2], first[3])],
      [from === 0 ? drain(pattern.matches(text, true)) : undefined, retried],
    ],
  };
}

const pick = (generator, items) => items[generator.below(items.length)];

function differential(patterns, makePattern, makeSubject, engines = ['RegExp', 'linear', 'backtracker']) {
  const generator = new Generator(seededRandom(SEED));
  const differences = [];
  const comparisons = { RegExp: 0, linear: 0, backtracker: 0, chosen: 0 };
  for (let count = 0; count < patterns * SCALE; count++) {
    const source = makePattern(generator);
    const narrow = generator.below(5) === 0 && source.search(WIDE) < 0;
    const flags = generator.flags() | (narrow ? NARROW : 0);
    const made = enginesFor(source, flags);
    if (!made.native && !made.linear) continue;
    const pattern = new Pattern(source, flags);
    const pcre2 = new Pcre2Pattern(source, flags);
    try {
      for (let round = 0; round < 6; round++) {
        const parts = [round < 4 ? '' : generator.subject(3), makeSubject(generator, source)];
        const [before, after] = parts.map((part) => (narrow ? part.replace(WIDE, 'a') : part));
        for (const [engine, pairs] of Object.entries(outcomes(made, pattern, pcre2, before + after, before.length))) {
          const answered = pairs.filter(([actual]) => actual !== undefined);
          const wrong = answered.find(([a, b]) => JSON.stringify(a) !== JSON.stringify(b));
          comparisons[engine] += answered.length;
          if (wrong) differences.push(JSON.stringify({ engine, source, flags, before, after, wrong }).slice(0, 500));
        }
      }
    } catch (error) {
      // Only a limit may stop PCRE2: any other error means that the parser took an invalid pattern.
      if (error.code !== 'RX001' && !error.message.endsWith('too large')) differences.push(error.message);
    }
    pattern.free();
    pcre2.free();
  }
  expect(differences.slice(0, 20)).toEqual([]);
  for (const engine of engines) expect(comparisons[engine]).toBeGreaterThan(patterns * SCALE);
}

test('the engines agree on every offset for generated patterns', LONG, () => {
  differential(
    2000,
    (generator) => generator.pattern(1 + generator.below(3)),
    (generator) => generator.subject(),
  );
});

test('they agree on patterns that are jumbles of syntax', LONG, () => {
  differential(
    4000,
    (generator) => generator.jumble(),
    (generator, source) => [...source].filter(() => generator.below(3) > 0).join(''),
  );
});

test('they agree on repeats of groups that can be empty, and on $ before a final newline', LONG, () => {
  const counts = ['', '*', '*', '+', '?', '*?', '+?', '??', '{2}', '{0,2}', '{2,}', '{1,3}?'];
  const term = (generator, depth) =>
    depth > 0 && generator.below(3) > 0
      ? `(${branches(generator, depth - 1)})${pick(generator, counts)}`
      : pick(generator, ['a', 'b', 'a*', 'b?', 'a*?', '.', '.*', '\\n', '$', '\\b', '(?m:^)']);
  const branches = (generator, depth) =>
    Array.from({ length: 1 + generator.below(2) }, () =>
      Array.from({ length: generator.below(3) }, () => term(generator, depth)).join(''),
    ).join('|');
  differential(
    1000,
    (generator) => term(generator, 3) + branches(generator, 2),
    (generator) => Array.from({ length: generator.below(8) }, () => pick(generator, 'aabb\n')).join(''),
    ['linear', 'backtracker'],
  );
});

test('they agree on long counts, and on subjects too long for RegExp to be trusted with every pattern', LONG, () => {
  const counts = [
    '{13}',
    '{0,14}',
    '{2,40}',
    '{13,}',
    '{0,40}?',
    '{3,15}?',
    '{14,}?',
    '{1,20}+',
    '*',
    '+',
    '*?',
    '',
    '',
  ];
  const run = (generator) => pick(generator, ['a', '.', '[^b]', '[a😀]', '(a)', '(.)']) + pick(generator, counts);
  const term = (generator) =>
    pick(generator, [run(generator), `(${run(generator)}|b)${pick(generator, ['', '?', '*'])}`, 'b', 'c', '$']);
  const some = (generator, most, part) => Array.from({ length: 1 + generator.below(most) }, part).join('');
  differential(
    150,
    (generator) => some(generator, 4, () => term(generator)),
    (generator) => some(generator, 40, () => pick(generator, [...'aaab😀c\n']).repeat(1 + generator.below(40))),
    ['linear', 'backtracker'],
  );
});
