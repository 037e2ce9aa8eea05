import type { Ordering } from './ordering.js';

/** How many units after the common prefix are sorted by radix. Strings alike for longer are compared. */
const WINDOW = 24;
/** Up to this many strings, comparing them is faster than packing them. */
const FEW = 128;

/** Strings as numbers: each unit is a digit from 1 up, and 0 stands for the end of the string. */
interface Alphabet {
  /** One less than the least unit. */
  zero: number;
  base: number;
  /** How many digits fit in a safe integer. */
  digits: number;
}

/**
 * Sorts a range of strings by their first few units, packed into a number, then each group that ties by the next
 * few. The smaller the alphabet, the more units a step takes: eleven for lower-case words, eight for ASCII.
 */
export function sortStrings(ordering: Ordering, start: number, end: number): void {
  if (end - start <= FEW) {
    ordering.sortByComparing(start, end);
    return;
  }
  const strings = ordering.keysIn<string>(start, end);
  const prefix = commonPrefixLength(strings);
  const limit = prefix + WINDOW;
  const alphabet = alphabetOf(strings, prefix, limit);

  const sortFrom = (offset: number, from: number, to: number): void => {
    if (to - from <= FEW || offset === limit) {
      ordering.sortByComparing(from, to);
      return;
    }
    const next = Math.min(offset + alphabet.digits, limit);
    ordering.sortBy(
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
