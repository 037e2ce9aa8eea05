import { SPACE, WORD } from '../unicode/properties.js';
import { type CharSet, complement } from './char-set.js';
import type { Scanner } from './scanner.js';
import { hostSet } from './unicode-sets.js';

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

/** What these are under `(*UCP)`, as `RegExp` writes them. */
const UCP: Record<string, string> = {
  alnum: '[\\p{L}\\p{N}]',
  alpha: '\\p{L}',
  blank: '[\\t\\p{Zs}\\u180e]',
  cntrl: '\\p{Cc}',
  digit: '\\p{Nd}',
  graph: '[^\\p{Z}\\p{Cc}\\p{Cn}\\p{Co}\\p{Cs}\\u061c\\u180e\\u2066-\\u2069]',
  lower: '\\p{Ll}',
  print: '[^\\p{Zl}\\p{Zp}\\p{Cc}\\p{Cn}\\p{Co}\\p{Cs}\\u061c\\u2066-\\u2069]',
  punct: '[\\p{P}$+<=>^`|~]',
  space: SPACE,
  upper: '\\p{Lu}',
  word: WORD,
  d: '\\p{Nd}',
  s: SPACE,
  w: WORD,
};

/** The set of `[:name:]`, if there is one. */
export function posixSet(name: string, { caseless, ucp }: Scanner): CharSet | undefined {
  if (!Object.hasOwn(POSIX, name)) return undefined;
  if (ucp && name in UCP) return hostSet(UCP[name]);
  return toSet(POSIX[caseless && (name === 'lower' || name === 'upper') ? 'alpha' : name]);
}

let escapeSets: Map<string, CharSet> | undefined;

/** The set of `\d`, `\S` and their like, if the letter names one. */
export function escapeSet(letter: string, ucp = false): CharSet | undefined {
  escapeSets ??= new Map(
    Object.entries(ESCAPES).flatMap(([small, ranges]) => [
      [small, toSet(ranges)],
      [small.toUpperCase(), complement(toSet(ranges))],
    ]),
  );
  const set = escapeSets.get(letter);
  const wider = ucp && set && UCP[letter.toLowerCase()];
  if (!wider) return set;
  return letter in UCP ? hostSet(wider) : complement(hostSet(wider));
}

function toSet(ranges: string): CharSet {
  return ranges.split('').map((character) => character.charCodeAt(0));
}
