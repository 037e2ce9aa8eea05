import { type CharSet, complement } from './char-set.js';

/** Each pair of characters is a range. Without `(*UCP)`, PCRE's classes hold only ASCII. */
const POSIX: Record<string, string> = {
  alnum: '09AZaz',
  alpha: 'AZaz',
  ascii: '\0\x7f',
  blank: '\t\t  ',
  cntrl: '\0\x1f\x7f\x7f',
  digit: '09',
  graph: '!~',
  lower: 'az',
  print: ' ~',
  punct: '!/:@[`{~',
  space: '\t\r  ',
  upper: 'AZ',
  word: '09AZ__az',
  xdigit: '09AFaf',
};

const ESCAPES: Record<string, string> = {
  d: '09',
  h: '\t\t  \xa0\xa0\u1680\u1680\u180e\u180e\u2000\u200a\u202f\u202f\u205f\u205f\u3000\u3000',
  s: '\t\r  ',
  v: '\n\r\x85\x85\u2028\u2029',
  w: '09AZ__az',
};

/** The set of `[:name:]`, if there is one. */
export function posixSet(name: string, caseless: boolean): CharSet | undefined {
  if (!Object.hasOwn(POSIX, name)) return undefined;
  return toSet(POSIX[caseless && (name === 'lower' || name === 'upper') ? 'alpha' : name]);
}

/** The set of `\d`, `\S` and their like, if the letter names one. */
export function escapeSet(letter: string): CharSet | undefined {
  if (!/[dhsvw]/i.test(letter)) return undefined;
  const small = letter.toLowerCase();
  return letter === small ? toSet(ESCAPES[small]) : complement(toSet(ESCAPES[small]));
}

function toSet(ranges: string): CharSet {
  return ranges.split('').map((character) => character.charCodeAt(0));
}
