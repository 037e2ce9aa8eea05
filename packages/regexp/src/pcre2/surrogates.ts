// PCRE2 cannot read a lone surrogate. Most patterns cannot tell one from a private-use character, which then stands in
// for it. The test below reads the pattern's text roughly: at worst it refuses a pattern that would have been right.
import { loneSurrogate } from '../errors.js';
import { isSurrogate, splitsPair } from '../utf16.js';

const STAND_IN = 0xe000;

/**
 * Back-references, properties that only one of the two has, and any mention of a character from U+E000 to
 * U+FFFF.
 */
const TELLS_APART =
  /\\[1-9gkCo]|\(\?P=|\{\^?[ _-]*(?:[Cc][ _-]*[SsOo]|[Xx][ _-]*[Uu][ _-]*[Cc])[ _-]*\}|[\ue000-\uffff]|[{+]0*[efEF][\da-fA-F]{3}\}/;

/** Replaces the lone surrogates of `text` in its copy, `units`, or throws where that might change the result. */
export function replaceLoneSurrogates(pattern: string, text: string, units: Uint16Array): void {
  let checked = false;
  for (let index = 0; index < units.length; index++) {
    if (!isSurrogate(units[index])) continue;
    if (splitsPair(text, index + 1)) {
      index++;
      continue;
    }
    if (!checked && TELLS_APART.test(pattern)) throw loneSurrogate(pattern, units[index]);
    checked = true;
    units[index] = STAND_IN;
  }
}
