// How a pattern is to be read, as bits.

export const CASELESS = 1;
export const MULTILINE = 2;
export const DOT_ALL = 4;
export const EXTENDED = 8;
/** Characters are bytes, and only ASCII letters have a case. */
export const NARROW = 16;
/** Pattern and subject are bytes that hold UTF-8. */
export const UTF8 = 32;

/** The bit of an option letter in either case, or 0 if it is unknown. */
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
