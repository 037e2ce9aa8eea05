import { casesOf, caseVariants } from '../unicode/cases.js';
import { rangesOf } from '../unicode/code-points.js';
import { type CharSet, clip, has, normalize } from './char-set.js';
import type { Scanner } from './scanner.js';
import type { Characters } from './tree.js';

export const LAST_ASCII = 0x7f;
const CASE_DISTANCE = 0x20;
const CAPITAL_A = 0x41;
const CAPITAL_Z = 0x5a;
const SMALL_A = 0x61;
const SMALL_Z = 0x7a;
const SMALL_K = 0x6b;
const SMALL_S = 0x73;
const KELVIN_SIGN = 0x212a;
const LONG_S = 0x17f;

/** Bounded, as the host knows a few hundred properties. */
let sets: Map<string, CharSet> | undefined;

/** The characters that a class or property of `RegExp` matches. */
export function hostSet(expression: string): CharSet {
  sets ??= new Map();
  const set = sets.get(expression) ?? normalize(rangesOf(expression));
  sets.set(expression, set);
  return set;
}

/** By the way to read case, and then by the character. */
const literals: Characters[][] = [];

/** The nodes for ASCII, which all patterns share. */
export function asciiLiterals(scanner: Scanner): readonly Characters[] {
  const { caseless } = scanner;
  const key = caseless ? (scanner.narrow ? 2 : 1) : 0;
  literals[key] ??= Array.from({ length: LAST_ASCII + 1 }, (_, code) => ({
    kind: 'characters',
    set: caseless && isLetter(code) ? withAllCases([code, code], scanner) : [code, code],
  }));
  return literals[key];
}

function isLetter(code: number): boolean {
  return (code | CASE_DISTANCE) >= SMALL_A && (code | CASE_DISTANCE) <= SMALL_Z;
}

/** Adds the other cases of every letter: in narrow mode only those of ASCII. */
export function withAllCases(set: CharSet, scanner: Scanner): CharSet {
  const { narrow } = scanner;
  if (!narrow && set[set.length - 1] > LAST_ASCII) {
    if (set.length === 2 && set[0] === set[1]) return normalize([...set, ...casesOf(set[0])]);
    scanner.countLookup();
    return normalize([...set, ...caseVariants(set)]);
  }
  const ranges = [
    ...set,
    ...clip(set, CAPITAL_A, CAPITAL_Z).map((capital) => capital + CASE_DISTANCE),
    ...clip(set, SMALL_A, SMALL_Z).map((small) => small - CASE_DISTANCE),
  ];
  const ascii = normalize(ranges);
  if (narrow) return ascii;
  // The only two letters beyond ASCII that are cases of letters in it.
  return [
    ...ascii,
    ...(has(ascii, SMALL_S) ? [LONG_S, LONG_S] : []),
    ...(has(ascii, SMALL_K) ? [KELVIN_SIGN, KELVIN_SIGN] : []),
  ];
}
