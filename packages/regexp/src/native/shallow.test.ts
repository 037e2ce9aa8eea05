import { expect, test } from 'vitest';
import { seededRandom } from '../../../../conformance/support/random.js';
import { regexp_like, regexp_parse, regexp_replace, regexp_substr } from '../index.js';
import { parse } from '../syntax/parse.js';
import { Generator } from '../testing/generate.js';
import { capturesAlike, matchesAlike } from './equivalence.js';
import { MATCH, OFFSETS, Program } from './program.js';
import { shallow } from './shallow.js';

const SCALE = Number(process.env.REGEXP_FUZZ ?? 1);
const LONG = { timeout: 120_000 * SCALE };
const QUOTED = `"${'abc defg\\"'.repeat(1_000_000)}€"`;
const END = QUOTED.length;

test.each([
  [String.raw`"((?:[^"\\]|\\.)*)"`, [0, END, 1, END - 1]],
  [String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`, [0, END]],
  [String.raw`"(.|\n)*?€`, [0, END - 1, END - 3, END - 2]],
])('%s matches 10 MB at once', LONG, (pattern, offsets) => {
  expect(regexp_parse(pattern, QUOTED, 0)).toEqual(offsets);
});

test('every kind of search gets past a full stack', LONG, () => {
  const subject = 'ab'.repeat(5_000_000);
  expect(regexp_like(subject, '^(?:a|b|cd)*$')).toBe(1);
  expect(regexp_substr('^(a|b)*$', subject, 1)).toBe('b');
  expect(regexp_replace(subject, '(a|b)+', '\\1')).toBe('b');
  expect(regexp_parse('(a|b)*c', subject, 0)).toBeNull();
});

test('the shallow form of a pattern gives the same offsets', LONG, () => {
  const generator = new Generator(seededRandom(11));
  let rewritten = 0;
  for (let count = 0; count < 1500 * SCALE; count++) {
    const loop = `(${generator.pattern(1)})${['*', '+', '*?', '{2,}', '{3,}?'][generator.below(5)]}`;
    const source = count % 2 ? generator.pattern() : `${loop}(?:${generator.pattern(1)})`;
    const tree = parse(source, 0)?.tree;
    if (!tree || !matchesAlike(tree)) continue;
    const detail = capturesAlike(tree) ? OFFSETS : MATCH;
    const [plain, batched] = [tree, shallow(tree, 2)].map((form) => new Program(form, detail, true, null));
    if (plain.searcher.source === batched.searcher.source) continue;
    rewritten++;
    const subjects = Array.from({ length: 8 }, () => generator.subject(4).repeat(3) + generator.subject(3));
    const results = (program) =>
      subjects.map((subject) => program.searcher.exec(subject, 0)).map((match) => match && program.offsets(match));
    expect(results(batched), source).toEqual(results(plain));
  }
  expect(rewritten).toBeGreaterThan(100);
});
