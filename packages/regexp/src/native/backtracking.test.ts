import { expect, test } from 'vitest';
import { seededRandom } from '../../../../conformance/support/random.js';
import { has } from '../syntax/char-set.js';
import { parse } from '../syntax/parse.js';
import { Generator } from '../testing/generate.js';
import { boundOf } from './backtracking.js';
import { matchesAlike } from './equivalence.js';
import { roughSteps } from './rough-bound.js';

const SCALE = Number(process.env.REGEXP_FUZZ ?? 1);

const TOLERANCE = { steps: 100_000_000, analysis: 3_000_000 };

const safeLength = (tree) => boundOf(tree, TOLERANCE, Infinity).length;
const allows = (pattern, length) => length <= safeLength(parse(pattern, 0).tree);

test.each([
  '[a-z]+',
  '^[\\w.+-]+@[\\w.-]+\\.[a-z]{2,}',
  '^(?:[a-z0-9](?:[a-z0-9-]{0,61}[a-z0-9])?\\.)+[a-z]{2,}$',
  '\\b(?:(?:25[0-5]|2[0-4]\\d|[01]?\\d\\d?)\\.){3}(?:25[0-5]|2[0-4]\\d|[01]?\\d\\d?)\\b',
  '^"(?:[^"\\\\]|\\\\.)*"',
  'https?://([\\w.-]+)(?::(\\d+))?(/[^\\s"?]*)?',
  'near.{0,200}by\\w*',
  '^(?=.*\\d)(?=.*[a-z]).{8,}$',
  '^(.*)=(.*)',
  '(\\w+\\s?)*',
  '^a?(?:ab|[b-z]a)+$',
])('%s is safe on a subject of any length', (pattern) => {
  expect(allows(pattern, 1e9)).toBe(true);
});

test.each([
  ['^(a+)+$', 15, 30],
  ['^(\\w+\\s?)*$', 15, 30],
  ['(a|a)*b', 15, 30],
  ['^(a|aa)+$', 20, 45],
  ['^(.*a){14}$', 15, 40],
  [`${'a?'.repeat(30)}${'a'.repeat(30)}`, 3, 30],
  ['(?:a|a){30}b', 15, 30],
  ['^(?:(?=.*x).)*y', 1000, 20_000],
  ['^(.*)\\1\\1x', 100, 20_000],
  ['.*.*.*x', 100, 400],
  ['^\\d+\\d+x', 3000, 20_000],
  ['(?:a.*b|a)+', 100, 20_000],
  ['(?=(a+)+b)', 15, 30],
  // Each attempt is linear, but there is one at every start, or one for every match.
  ['a.*b', 3000, 20_000],
  ['a.*b|a', 3000, 20_000],
  ['a(?:.*b)?', 3000, 20_000],
  ['a.{0,5000}b', 3000, 20_000],
  // A large set is dear to test.
  ['\\p{L}{200}@', 1000, 1_000_000],
  ['(?<=\\p{L}{200})@', 1000, 1_000_000],
])('%s is safe at length %i but not at %i', (pattern, short, long) => {
  expect([allows(pattern, short), allows(pattern, long)]).toEqual([true, false]);
});

test.each([
  ['many ways to match nothing', `${'(?:|)'.repeat(40)}$`],
  ['a large count of what may be empty', '(?:a?){1000}b'],
  ['references that double', `(a)${[1, 2, 3, 4, 5, 6, 7, 8, 9].map((n) => `(${`\\${n}`.repeat(9)})`).join('')}`],
  ['nested counts', `${'(?:'.repeat(38)}a${'){2}'.repeat(38)}`],
  ['a loop over thousands of words', `(?:${Array.from({ length: 4000 }, (_, n) => `w${n}`).join('|')})+x`],
])('the analysis gives up on %s', (_, pattern) => {
  expect(allows(pattern, 1)).toBe(false);
});

/** The steps that a plain backtracking matcher takes to find all matches. Anchors pass only at the start. */
function stepsOf(tree, text, limit) {
  let steps = 0;
  const captured = [];
  function match(node, at, next) {
    if (++steps > limit) return true;
    const sequence = (index, from) =>
      index === node.items.length ? next(from) : match(node.items[index], from, (to) => sequence(index + 1, to));
    const repeat = (count, from) => {
      const more = () => count < node.max && match(node.body, from, (to) => repeat(count + 1, to));
      const stop = () => count >= node.min && next(from);
      return node.lazy ? stop() || more() : more() || stop();
    };
    const kinds = {
      characters: () => at < text.length && has(node.set, text.charCodeAt(at)) && next(at + 1),
      anchor: () => at === 0 && next(at),
      sequence: () => sequence(0, at),
      choice: () => node.items.some((item) => match(item, at, next)),
      repeat: () => repeat(0, at),
      atomic: () => match(node.body, at, next),
      look: () => (node.behind || match(node.body, at, () => true) !== node.negated) && next(at),
      reference: () => text.startsWith(captured[node.index], at) && next(at + captured[node.index].length),
      capture: () =>
        match(node.body, at, (to) => {
          const before = captured[node.index];
          captured[node.index] = text.slice(at, to);
          if (next(to)) return true;
          captured[node.index] = before;
          return false;
        }),
    };
    return kinds[node.kind]();
  }
  for (let from = 0, end = 0; from <= text.length; from = Math.max(from + 1, end)) {
    match(tree, from, (to) => {
      end = to;
      return true;
    });
  }
  return steps;
}

test('a pattern that counts as linear takes linear time on repetitive subjects', { timeout: 120_000 * SCALE }, () => {
  const generator = new Generator(seededRandom(7));
  const offenders = { linear: [], other: [] };
  for (let count = 0; count < 1200 * SCALE; count++) {
    // A high count looks quadratic until the subject outgrows it.
    const source = generator.pattern(2).replaceAll('70}', '7}') + (count % 2 ? '$' : '');
    const tree = parse(source, 0)?.tree;
    if (!tree || !matchesAlike(tree)) continue;
    const kind = safeLength(tree) === Infinity ? 'linear' : 'other';
    if (kind === 'other' && offenders.other.length > 3) continue;
    for (const unit of ['a', 'b', 'ab', 'a ', generator.subject(3)]) {
      const prefix = generator.subject(2);
      const [short, long] = [75, 150].map((times) => stepsOf(tree, prefix + unit.repeat(times), 1e6));
      if (long > 1e6 || (long > 10_000 && long > 3 * short)) offenders[kind].push([source, prefix, unit]);
    }
  }
  expect(offenders.linear).toEqual([]);
  expect(offenders.other.length).toBeGreaterThan(3);
});

test('the rough bound holds', () => {
  const generator = new Generator(seededRandom(8));
  let bounded = 0;
  for (let count = 0; count < 1000 * SCALE; count++) {
    const source = `${generator.run()}${generator.pattern(2)}$`;
    const tree = parse(source, 0)?.tree;
    const bound = tree && matchesAlike(tree) ? roughSteps(tree, 30) : Infinity;
    if (bound > 1e6) continue;
    bounded++;
    // The plain matcher also counts each group that it enters.
    for (const unit of ['aa', 'ab', 'a ']) expect(stepsOf(tree, unit.repeat(15), 1e7), source).toBeLessThan(8 * bound);
  }
  expect(bounded).toBeGreaterThan(200);
});
