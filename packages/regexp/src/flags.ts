// How a pattern is to be read, as bits.

export const CASELESS = 1;
export const MULTILINE = 2;
export const DOT_ALL = 4;
export const EXTENDED = 8;
/** Characters are bytes, and only ASCII letters have a case. */
export const NARROW = 16;
/** Pattern and subject are bytes that hold UTF-8. */
export const UTF8 = 32;
/** `\d`, `\s`, `\w`, `\b` and the POSIX classes reach beyond ASCII. */
export const UCP = 64;
export const UNGREEDY = 128;
/** `$` does not match before a final newline. */
export const DOLLAR_END_ONLY = 256;
/** A match starts where the search does. */
export const ANCHORED = 512;
export const DUPLICATE_NAMES = 1024;
/** Only named groups capture. */
export const NO_AUTO_CAPTURE = 2048;
/** A match tells the last `(*MARK)` on its way. */
export const MARKS = 4096;
/** `(?xx)`, which also ignores spaces and tabs in a class. */
export const EXTENDED_MORE = 8192;

/** The letters that PHP's modifiers and PCRE's `(?…)` share. */
export const LETTER_FLAGS: Readonly<Record<string, number>> = {
  i: CASELESS,
  m: MULTILINE,
  s: DOT_ALL,
  x: EXTENDED,
  n: NO_AUTO_CAPTURE,
  J: DUPLICATE_NAMES,
  U: UNGREEDY,
};

/** PHP's modifiers. Its `u` also turns UTF on, which for a string it always is. */
export const PHP_FLAGS: Readonly<Record<string, number>> = { u: UCP, D: DOLLAR_END_ONLY, A: ANCHORED };

/** The bit of one of Virtuoso's option letters, in either case, or 0 if it is unknown. */
export function flagOf(letter: string): number {
  switch (letter) {
    case 'i':
    case 'I':
      return CASELESS;
    case 'm':
    case 'M':
      return MULTILINE;
    case 's':
    case 'S':
      return DOT_ALL;
    case 'x':
    case 'X':
      return EXTENDED;
    case 'u':
    case 'U':
      return UTF8;
    default:
      return 0;
  }
}
