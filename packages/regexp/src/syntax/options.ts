import { CASELESS, DOT_ALL, EXTENDED, EXTENDED_MORE, LETTER_FLAGS, MULTILINE, NO_AUTO_CAPTURE, UCP } from '../flags.js';
import type { Scanner } from './scanner.js';

/** PCRE 7.9 also takes `X`, which changes nothing here, and further hyphens. */
const OPTIONS = /\?(?:(\^)([imnsxJU]*)|([imnsxJUX]*)((?:-[imnsxJUX]+)*|-))(?=[:)])/y;
const RESET_BY_CARET = CASELESS | MULTILINE | NO_AUTO_CAPTURE | DOT_ALL | EXTENDED | EXTENDED_MORE;
const UTF = /\(\*UTF8?\)/y;

/** Reads the `(*UCP)` and `(*UTF)` that a pattern may start with. */
export function readLeadingOptions(scanner: Scanner): void {
  while (scanner.peek() === '(') {
    if (scanner.eat('(*UCP)')) scanner.flags |= UCP;
    else if (scanner.narrow || !scanner.match(UTF)) return;
  }
}

/** Reads `?i-s` up to its `:` or `)`, if that comes next, and gives the flags that it puts in force. */
export function readOptions(scanner: Scanner): number | undefined {
  const options = scanner.match(OPTIONS);
  if (!options) return undefined;
  const [, caret, afterCaret, set = afterCaret, unset = ''] = options;
  let flags = (caret ? scanner.flags & ~RESET_BY_CARET : scanner.flags) | flagsOf(set);
  if (set.includes('x')) flags = set.includes('xx') ? flags | EXTENDED_MORE : flags & ~EXTENDED_MORE;
  return flags & ~flagsOf(unset) & ~(unset.includes('x') ? EXTENDED_MORE : 0);
}

function flagsOf(letters: string): number {
  let flags = 0;
  for (const letter of letters) flags |= LETTER_FLAGS[letter] ?? 0;
  return flags;
}
