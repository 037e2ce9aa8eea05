import { mergeStrings } from './merge-strings.js';
import { keysIn, type Ordering, sortBy } from './ordering.js';

/** How many units after the common prefix are sorted by radix. Strings alike for longer are compared. */
const WINDOW = 24;
/** Up to this many strings, comparing them is faster than packing them. */
const FEW = 128;
/** Up to this many, only the first step pays, and only if its few units tell most strings apart. */
const SOME = 4096;
const SHORT_WINDOW = 5;
const SAMPLES = 16;

/** Strings as numbers: each unit is a digit from 1 up, and 0 stands for the end of the string. */
interface Alphabet {
  /** One less than the least unit. */
  zero: number;
  base: number;
  /** How many digits fit in one number. */
  digits: number;
}

/**
 * Sorts a range of strings by their first few units, packed into a number, then each group that ties by the next
 * few. The smaller the alphabet, the more units a step takes: up to eleven for lower-case words, eight for ASCII.
 */
export function sortStrings(ordering: Ordering, start: number, end: number): void {
  if (end - start <= FEW) {
    mergeStrings(ordering, start, end);
    return;
  }
  const strings = keysIn<string>(ordering, start, end);
  const prefix = commonPrefixLength(strings);
  const some = strings.length <= SOME;
  const limit = prefix + (some ? SHORT_WINDOW : WINDOW);
  if (some && manyStartAlike(strings, limit)) {
    mergeStrings(ordering, start, end);
    return;
  }
  const alphabet = alphabetOf(strings, prefix, limit);

  const sortFrom = (offset: number, from: number, to: number): void => {
    if (to - from <= FEW || offset === limit) {
      mergeStrings(ordering, from, to);
      return;
    }
    const next = Math.min(offset + alphabet.digits, limit);
    sortBy(
      ordering,
      from,
      to,
      (text: string) => pack(text, offset, next, alphabet),
      (tieFrom, tieTo, value) => {
        // Strings that tie up to their end are equal.
        if (value % alphabet.base !== 0) sortFrom(next, tieFrom, tieTo);
      },
    );
  };
  sortFrom(prefix, start, end);
}

/** A guess, from the first few strings, at whether many share their first `length` units. */
function manyStartAlike(strings: readonly string[], length: number): boolean {
  return new Set(strings.slice(0, SAMPLES).map((text) => text.slice(0, length))).size < SAMPLES - 1;
}

function commonPrefixLength(strings: readonly string[]): number {
  const [first] = strings;
  let length = first.length;
  for (let index = 1; index < strings.length && length > 0; index++) {
    const text = strings[index];
    const most = Math.min(length, text.length);
    length = 0;
    while (length < most && text.charCodeAt(length) === first.charCodeAt(length)) length++;
  }
  return length;
}

function alphabetOf(strings: readonly string[], start: number, end: number): Alphabet {
  let least = 0xffff;
  let most = 0;
  for (let position = 0; position < strings.length; position++) {
    const text = strings[position];
    for (let index = start, stop = Math.min(end, text.length); index < stop; index++) {
      const unit = text.charCodeAt(index);
      if (unit < least) least = unit;
      if (unit > most) most = unit;
    }
  }
  const base = Math.max(most - least, 0) + 2;
  let digits = 0;
  for (let room = base; room <= Number.MAX_SAFE_INTEGER; room *= base) digits++;
  return { zero: least - 1, base, digits };
}

function pack(text: string, start: number, end: number, { zero, base }: Alphabet): number {
  let value = 0;
  for (let index = start; index < end; index++) {
    value = value * base + (index < text.length ? text.charCodeAt(index) - zero : 0);
  }
  return value;
}
