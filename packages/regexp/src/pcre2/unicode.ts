// Each JavaScript engine has its own version of Unicode, so what a property holds and which letters are cases of one
// another is asked of PCRE2, by matching.
import { CASELESS } from '../flags.js';
import { FIRST_SURROGATE } from '../utf16.js';
import { Pcre2Pattern } from './pcre2-pattern.js';

/** No later plane has letters with a case. */
const LAST_CASED = 0x1ffff;
/** In Unicode 12.1, each gap is all unassigned or all private use, as are the two characters around it. */
const ABOVE_SURROGATES = [
  [0xe000, 0x3_0000],
  [0xe_0000, 0xe_01f0],
  [0xe_ffff, 0xf_0000],
  [0xf_fffd, 0x10_0000],
  [0x10_fffd, 0x10_ffff],
];
const CHUNK = 8192;

/** Unicode never takes a case pair back, so the host's letters include all of PCRE2's. */
const CASED = /\p{Changes_When_Casemapped}/u;

// Both are bounded: PCRE2 knows about 200 properties and throws on any other, and about 3,000 letters have a case.
let letters: Map<number, number[]> | undefined;
let properties: Map<string, number[]> | undefined;
let cased: string | undefined;

/** The code points of `\p{name}` as ranges, without the surrogates. Throws `SR098` if there is no such property. */
export function propertyRanges(name: string): readonly number[] {
  properties ??= new Map();
  let ranges = properties.get(name);
  if (!ranges) {
    const runs = `\\G\\P{${name}}*+\\K\\p{${name}}++`;
    ranges = [[[0, FIRST_SURROGATE - 1]], ABOVE_SURROGATES].flatMap((stretches) =>
      matchedRanges(runs, 0, () => stretches.map(([first, last]) => allCharacters(first, last)).join('')),
    );
    properties.set(name, ranges);
  }
  return ranges;
}

/** The letters that a caseless class of these ranges matches, each as a range. */
export function caseVariants(ranges: readonly number[]): number[] {
  const hex = (codePoint: number) => `\\x{${Math.min(codePoint, LAST_CASED).toString(16)}}`;
  const members = ranges.map((codePoint, index) => (index % 2 ? '-' : '') + hex(codePoint)).join('');
  return matchedRanges(`[${members}]`, CASELESS, casedCharacters);
}

/** As `caseVariants`, for one character. */
export function casesOf(codePoint: number): readonly number[] {
  if (!CASED.test(String.fromCodePoint(codePoint))) return [];
  letters ??= new Map();
  const cases = letters.get(codePoint) ?? caseVariants([codePoint, codePoint]);
  letters.set(codePoint, cases);
  return cases;
}

function casedCharacters(): string {
  cased ??= allCharacters(0, LAST_CASED).match(new RegExp(CASED, 'gu'))?.join('') ?? '';
  return cased;
}

function matchedRanges(source: string, flags: number, subject: () => string): number[] {
  const pattern = new Pcre2Pattern(source, flags);
  const ranges: number[] = [];
  try {
    pattern.validate();
    const text = subject();
    pattern.findAll(text, 0, ([from, to]) => {
      const last = [...text.slice(Math.max(from, to - 2), to)].at(-1);
      ranges.push(text.codePointAt(from) ?? 0, last?.codePointAt(0) ?? 0);
      return true;
    });
  } finally {
    pattern.free();
  }
  return ranges;
}

function allCharacters(first: number, last: number): string {
  const chunks: string[] = [];
  for (let start = first; start <= last; start += CHUNK) {
    const codePoints: number[] = new Array(Math.min(CHUNK, last + 1 - start));
    for (let index = 0; index < codePoints.length; index++) codePoints[index] = start + index;
    chunks.push(String.fromCodePoint(...codePoints));
  }
  return chunks.join('');
}
