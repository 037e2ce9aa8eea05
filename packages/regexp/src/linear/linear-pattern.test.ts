// The subjects are so long that anything worse than linear time would not end before the test is given up.
import { expect, test } from 'vitest';
import { seededRandom } from '../../../../conformance/support/random.js';
import { enginesFor } from '../engine/engines.js';
import { Pattern } from '../engine/pattern.js';
import { ref, regexp_like, regexp_match, regexp_parse, regexp_parse_list, regexp_replace } from '../index.js';
import { Generator } from '../testing/generate.js';
import { bytes, onPcre2, utf8 } from '../testing/helpers.js';

const { raw } = String;
const SIZE = 300_000;
const fill = (unit, size = SIZE) => unit.repeat(Math.ceil(size / unit.length));
const PROSE = fill(`${'some plain words '.repeat(20)}\n`);

test.each([
  ['.{1,30}.*@', fill('a'), '\nb@', 'b@'],
  ['a{0,30}a*[bc]', fill('a'), ' ab', 'ab'],
  [raw`(?:.*\n)+END`, fill('a line\n'), 'END', null],
  [raw`(?:\w+\s)+@`, fill('word '), '.a @', 'a @'],
  ['(?s)<div.*</span>', fill('<div>a</div>'), '</span>', null],
  [raw`https?://\S+|\S+@\S+`, fill('QUJD'), ' a@b', 'a@b'],
  [raw`\w+.*ERROR`, PROSE, 'an ERROR', 'an ERROR'],
  [raw`(.+?)\s*:\s*(.+)`, `${PROSE}.`, '\nkey: value', 'key: value'],
  [raw`\S+@\S+\.\S+`, fill('QUJD'), ' ada@example.org', 'ada@example.org'],
  [raw`<body>(.|\s)*?</body>`, `<body>${fill(PROSE, 2e6)}`, '</body>', null],
  [raw`"(\\.|[^"])*"`, `"${fill(PROSE, 2e6)}`, '"', null],
  [raw`\s+$`, `${fill(' ')}x`, ' ', ' '],
  ['.{0,5000}.*@', fill('a', 100_000), '\nb@', 'b@'],
  [raw`\w{1,20000}@`, fill('a', 50_000), ' b@', 'b@'],
  ['a.{2000}b|c', fill('ax.a'), 'c', 'c'],
  ['(a*)*b', fill('a'), ' ab', 'ab'],
  [raw`(?i)(?:\X|\R)+\K!`, fill('é\r\n'), '!', '!'],
  [raw`(?<!\w)(?:\w|-)+@`, fill('ab-'), ' a@', 'a@'],
  [raw`\w++\s*+(?!-)@`, fill('a'), '.a @', 'a @'],
])('%s is linear, with no match and with one at the very end', (pattern, text, ending, expected) => {
  expect(regexp_like(text, pattern)).toBe(0);
  const subject = text + ending;
  const offsets = [expected === null ? 0 : subject.length - expected.length, subject.length];
  expect(regexp_parse(pattern, subject, 0).slice(0, 2)).toEqual(offsets);
  expect(regexp_parse(bytes(pattern), bytes(subject), 0).slice(0, 2)).toEqual(offsets);
});

test.each(['^(a+)+$', raw`^(\w+\s?)*$`, '^(.*a){14}$', '^(a|a)*$'])('%s answers at every length', (pattern) => {
  for (const length of [14, 20, 30, 50, 1000, SIZE]) {
    const run = 'a'.repeat(length);
    expect([regexp_like(`${run}!`, pattern), regexp_like(run, pattern)]).toEqual([0, 1]);
  }
});

test.each(['a.*b|a', 'a(?:.*b)?', '(?:aa)*b|a', '(a|a*c)'])('all the matches of %s together are linear', (pattern) => {
  const subject = fill('a', 200_000);
  expect(regexp_replace(subject, pattern, 'x') === fill('x', 200_000)).toBe(true);
  expect(regexp_parse_list(pattern, subject, 0).length).toBe(200_000);
});

test('so are the tries for a longer match after each empty one', () => {
  const next = new Pattern('|a.*b', 0).matches(fill('a', 200_000), false);
  let count = 0;
  while (next()) count++;
  expect(count).toBe(200_001);
});

test('a callout and, in bytes, \\C are regular too', () => {
  expect(regexp_parse(bytes(raw`(?C1)(\C+)+!`), bytes(fill('a')), 0)).toBeNull();
  expect(regexp_parse(bytes(raw`(?C1)(\C+)+!`), bytes('a\n!'), 0)).toEqual([0, 3, 0, 2]);
});

test('cutting matches off long bytes is linear', () => {
  const rest = ref(utf8(fill('été: 1; ')));
  let count = 0;
  while (regexp_match(utf8(raw`(\pL+)+: \d`), rest, 1, 'u')) count++;
  expect(count).toBe(SIZE / 8);
});

test('groups are right in a match of 10 MB, which fills the stack of RegExp', () => {
  const subject = `"${'abc defg\\"'.repeat(1_000_000)}€"`;
  const end = subject.length;
  expect(regexp_parse(raw`^"((?:[^"\\]|\\.)*)"`, subject, 0)).toEqual([0, end, 1, end - 1]);
  expect(regexp_parse(raw`^(")(.|\n)*?€`, subject, 0)).toEqual([0, end - 1, 0, 1, end - 3, end - 2]);
});

test('a match found before the trail is folded is kept', () => {
  expect(regexp_parse('(a)(?:(.)*!)?', `xa${fill('b', 600_000)}`, 0)).toEqual([1, 2, 1, 2]);
});

test('a pattern with more states than are kept gives what PCRE2 gives', () => {
  const random = seededRandom(5);
  const subject = `x${Array.from({ length: 60_000 }, () => (random() < 0.5 ? 'a' : 'b')).join('')}`;
  const pattern = '(x)([ab]*)a([ab]{10}[ab]{10})(?:b|(a))';
  const { linear } = enginesFor(pattern, 0);
  expect(linear.find(subject, 0, true)).toEqual(regexp_parse(onPcre2(pattern), subject, 0));
});

test('an answer from a prefix is the answer for the whole subject', () => {
  const generator = new Generator(seededRandom(9));
  let answers = 0;
  for (let count = 0; count < 2000; count++) {
    const source = generator.pattern(2);
    const { linear } = enginesFor(source, generator.flags());
    const prefix = generator.subject(8).repeat(20) + generator.subject(20);
    const answer = linear?.findInPrefix(prefix, 0, true);
    if (answer === undefined) continue;
    answers++;
    expect(answer, source).toEqual(linear.find(prefix + generator.subject(4), 0, true));
  }
  expect(answers).toBeGreaterThan(200);
});
