// Two optimizations of PCRE2 10.34 can lose a match. They are turned off for the patterns that might meet them; the
// tests below read a pattern's text roughly, and a false alarm only costs a little speed.
import type { Instance } from './instance.js';
import { FLAGS_FIELD, MIN_LENGTH_FIELD } from './layout.js';

const HAS_FIRST_UNIT = 0x10;
const HAS_LAST_UNIT = 0x80;

/** An atomic or possessive group, or an escape whose overlap with its neighbours is misjudged. */
const MISLEADS_POSSESSION = /\(\?>|\(\*atomic|\)\s*(?:[*+?]|\{[\d,]+\})\s*\+|\\[RhvpP]|\(\*UCP/;
const LOOKAHEAD = /\(\?[=*]|\(\*\w*(?:pla|positive_lookahead):/;

/** Whether PCRE2 might wrongly make a repeat possessive, as it does with `a?` in `a?(?:bc)?+a`. */
export function needsPlainRepeats(source: string): boolean {
  return MISLEADS_POSSESSION.test(source);
}

/** In `(?=a)b?a`, PCRE2 counts the one `a` twice: as the first character, and as one that must come later. */
export function forgetRequiredCharacter(instance: Instance, code: number, source: string): void {
  const flags = instance.read(code + FLAGS_FIELD);
  if (!(flags & HAS_FIRST_UNIT && flags & HAS_LAST_UNIT && LOOKAHEAD.test(source))) return;
  instance.write(code + FLAGS_FIELD, flags & ~HAS_LAST_UNIT);
  instance.units[(code + MIN_LENGTH_FIELD) >> 1] = 0;
}
