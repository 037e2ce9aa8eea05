// PCRE and a RegExp with the flags `iu` both compare letters by Unicode's simple case folding.
import { charactersOf } from './code-points.js';

const CASED = /\p{Changes_When_Casemapped}/u;
/** The scripts with two cases lie in these stretches; the gaps hold ideographs, Hangul, surrogates and private use. */
const STRETCHES = [
  [0, 0x2fff],
  [0xa500, 0xabff],
  [0xfb00, 0x1_1fff],
  [0x1_6a00, 0x1_6fff],
  [0x1_d000, 0x1_efff],
];

let cased: string | undefined;
/** Bounded, as about 3,000 letters have a case. */
let letters: Map<number, number[]> | undefined;

/** Every letter that has a case. */
export function casedLetters(): string {
  cased ??= STRETCHES.map(([first, last]) =>
    charactersOf(first, last).replace(/\P{Changes_When_Casemapped}+/gu, ''),
  ).join('');
  return cased;
}

/** The letters that a caseless class of these ranges matches, each as a range. */
export function caseVariants(ranges: readonly number[]): number[] {
  const members = ranges.map((codePoint, index) => `${index % 2 ? '-' : ''}\\u{${codePoint.toString(16)}}`).join('');
  const variants: number[] = [];
  for (const letter of casedLetters().match(new RegExp(`[${members}]`, 'giu')) ?? []) {
    const codePoint = letter.codePointAt(0) as number;
    variants.push(codePoint, codePoint);
  }
  return variants;
}

/** As `caseVariants`, for one character. */
export function casesOf(codePoint: number): readonly number[] {
  if (!CASED.test(String.fromCodePoint(codePoint))) return [];
  letters ??= new Map();
  const cases = letters.get(codePoint) ?? caseVariants([codePoint, codePoint]);
  letters.set(codePoint, cases);
  return cases;
}
