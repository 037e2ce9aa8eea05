import { expect, test } from 'vitest';
import { seededRandom } from '../../../../conformance/support/random.js';
import { enginesFor } from '../engine/engines.js';
import { ref, regexp_like, regexp_match, regexp_parse, regexp_replace } from '../index.js';
import { onPcre2 } from '../testing/helpers.js';

const nativeOf = (pattern) => enginesFor(pattern, 0).native;

test.each(['(a*)*', '(a)?\\1', '(?i)(a)\\1', '(?:(a)|b\\1)+', '(?<=(a))b', '(?R)?', '('])(
  '%s is not for RegExp',
  (pattern) => {
    expect(nativeOf(pattern)).toBeNull();
  },
);

test.each(['(?>a+)b', 'a*+', '(?i:é)', '\\p{L}+', 'a\\Rb', '(a*)?b', 'a\\Kb', '[\\w-.]\\y', '(?<q>a)\\k<q>'])(
  '%s runs on RegExp',
  (pattern) => {
    const native = nativeOf(pattern);
    expect([native.allows(100), native.find('', 0, true) !== undefined]).toEqual([true, true]);
  },
);

test('groups that an iteration may skip only matter when they are wanted', () => {
  const native = nativeOf('(?:(a)|b)+');
  expect([native.find('ab', 0, false), native.find('ab', 0, true)]).toEqual([[0, 2], undefined]);
});

test("another engine takes over when RegExp's stack is full", () => {
  const subject = '€'.repeat(17_000_000);
  expect(nativeOf('^.*$').test(subject)).toBeUndefined();
  expect([regexp_like(subject, '^.*$'), regexp_like(subject, '^(.)\\1.*$')]).toEqual([1, 1]);
});

const QUOTED = '(["\'])(.*?)\\1';
const LINES = `${'some text '.repeat(15)}'a' "open\n`.repeat(5000);

test('a pattern that is not regular stays on RegExp while the lines are short', () => {
  const native = nativeOf(QUOTED);
  expect(native.allows(LINES.length)).toBe(false);
  expect([native.allowsRuns(LINES), native.allowsRuns(`${LINES}${' '.repeat(5000)}`)]).toEqual([true, false]);
  expect(regexp_replace(LINES, QUOTED, '\\2') === LINES.replaceAll("'", '')).toBe(true);
  const rest = ref(LINES);
  let count = 0;
  while (regexp_match(QUOTED, rest, 1) !== null) count++;
  expect(count).toBe(5000);
});

test('so does one that is quadratic in lines of some hundred characters, which is too much for PCRE2', () => {
  const subject = `${`${'a'.repeat(249)}\n`.repeat(800)}b\nb@`;
  expect(regexp_parse('(.*)\\n\\1@', subject, 0)).toEqual([200_000, 200_004, 200_000, 200_001]);
});

test.each([QUOTED, '\\b(\\w+) \\1$', '(x)(?=.*\\1\\n?$)'])('windows do not change the match of %s', (pattern) => {
  const random = seededRandom(6);
  const native = nativeOf(pattern);
  native.allows(1e6);
  for (let count = 0; count < 200; count++) {
    const subject = `${'- \n'.repeat(random() * 3000)}"x x\n-"x x" x x${'\n-'.repeat(count % 2 ? 0 : 3000)}`;
    expect(native.findInShortRuns(subject, 0, true)).toEqual(regexp_parse(onPcre2(pattern), subject, 0));
  }
});

test.each([
  ['<[^>]+>', true],
  ['"(?:[^"\\\\]|\\\\.)*"', true],
  ['(?s)<a [^>]*>(.*?)</a>', true],
  ['a.*b', false],
  ['a(?:[^b]*b)?', false],
  ['a(?:[^b]*b|c)', false],
  ['a.*?b.*?c', false],
])('%s goes one way, and so runs on RegExp at any length: %s', (pattern, expected) => {
  expect(nativeOf(pattern).allows(1e9)).toBe(expected);
});

test('a pattern that goes one way leaves RegExp at the first attempt that fails', () => {
  const tags = '<a>x'.repeat(1000);
  const native = nativeOf('<(\\w+)>');
  native.allows(1e9);
  expect([native.find(tags, 1, true), native.find(`<b ${tags}`, 0, true)]).toEqual([[4, 7, 5, 6], undefined]);
  expect(regexp_replace(tags, '<(\\w+)>', '\\1')).toBe('ax'.repeat(1000));
  expect(regexp_replace(`${tags}<b ${tags}`, '<(\\w+)>', '')).toBe(`${'x'.repeat(1000)}<b ${'x'.repeat(1000)}`);
  const rest = ref('<b <a>'.repeat(50_000));
  let count = 0;
  while (regexp_match('<(\\w+)>', rest, 1) !== null) count++;
  expect(count).toBe(50_000);
  const open = '<'.repeat(1_000_000);
  expect([regexp_like(open, '<[^>]+>'), regexp_replace(tags + open, '<[^>]+>', '').length]).toEqual([0, 1_001_000]);
});
