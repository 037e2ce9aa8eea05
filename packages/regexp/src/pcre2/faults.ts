// Where PCRE2 10.34 matches wrongly; a version and number cite the ChangeLog's entry for the fix. The tests below read
// a pattern's text roughly, and a false alarm only costs a little speed. `wasm/mend.ts` has the faults that no option
// or rewriting avoids.
import type { Probe } from './edit.js';
import type { Instance } from './instance.js';
import { FLAGS_FIELD, MIN_LENGTH_FIELD } from './wasm/layout.js';

const HAS_FIRST_UNIT = 0x10;
const HAS_LAST_UNIT = 0x80;
const LAST_UNIT_CASELESS = 0x100;

/** An atomic or possessive group, or an escape whose overlap with its neighbours is misjudged. */
const MISLEADS_POSSESSION = /\(\?>|\(\*atomic|\)\s*(?:[*+?]|\{[\d,]+\})\s*\+|\\[RhvpP]|\(\*UCP/;
/** What may look behind. */
export const LOOKBEHIND = /\(\?<[=!*]|\(\*\w*(?:lb|lookbehind):|\[\[:[<>]/g;
const LOOKAHEAD = /\(\?[=*]|\(\*\w*(?:pla|positive_lookahead):/;

/** Whether PCRE2 might wrongly make a repeat possessive, as it does with `a?` in `a?(?:bc)?+a`. */
export function needsPlainRepeats(source: string): boolean {
  return MISLEADS_POSSESSION.test(source);
}

/** PCRE2 gives up early unless a character that every match needs lies ahead. */
export function mendRequiredCharacter(instance: Instance, code: number, source: string): void {
  let flags = instance.read(code + FLAGS_FIELD);
  // In `[Ff]{2}`, it forgets that either case will do (10.40/22).
  if (flags & HAS_LAST_UNIT && source.includes('[')) flags |= LAST_UNIT_CASELESS;
  // In `(?=a)b?a`, it counts the one `a` twice: as the first character, and as one that must come later (10.45/16).
  if (flags & HAS_FIRST_UNIT && flags & HAS_LAST_UNIT && LOOKAHEAD.test(source)) {
    flags &= ~HAS_LAST_UNIT;
    instance.units[(code + MIN_LENGTH_FIELD) >> 1] = 0;
  }
  instance.write(code + FLAGS_FIELD, flags);
}

/**
 * `(?(DEFINE)` upsets the measuring of lookbehinds (10.35/14 and 20). An assertion that always holds does its job, but
 * would change what `(*ACCEPT)` means. A branch that is never taken does it too, outside a lookbehind.
 */
export function mendDefinitions(pattern: string, { isSyntax }: Probe): string {
  if (pattern.search(LOOKBEHIND) < 0) return pattern;
  const opening = pattern.includes('(*ACCEPT') ? '(?:|(*F)' : '(?!(*F)';
  return pattern.replace(/\(\?\(DEFINE\)/g, (text, offset) => (isSyntax(pattern, offset) ? opening : text));
}

/** A bare `\X*` gives clusters back by PCRE2's own rules, not the host's. As a group, it returns to where each began. */
export function mendGraphemes(pattern: string, { isSyntax }: Probe): string {
  const mayBeRepeated = /\\X(?![*+]\+)(?=[\s*+?{#\x85\u200e\u200f]|\(\?#|\\[EQ])/g;
  return pattern.replace(mayBeRepeated, (text, offset) => (isSyntax(pattern, offset) ? '(?:\\X)' : text));
}
