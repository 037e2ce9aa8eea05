// What the rewritings of a pattern's text share.
import { CASELESS } from '../flags.js';
import { type CharSet, clip } from '../syntax/char-set.js';
import { FIRST_SURROGATE, LAST_CODE_POINT, LAST_SURROGATE } from '../utf16.js';

const LAST_BYTE = 0xff;

/** Replaces `length` units at `start`. */
export interface Edit {
  start: number;
  length: number;
  text: string;
}

/** What a rewriting asks of PCRE2, so that it need not know about comments, verbs or quoting. */
export interface Probe {
  inClass(pattern: string, offset: number): boolean;
  /** Whether an item of the pattern may start here: not in a class, comment, quotation, name or escape. */
  isSyntax(pattern: string, offset: number): boolean;
  /** Counts work towards the limit on compiling. */
  spend(steps: number): void;
}

/** Errs on the side of yes. */
export function mayBeCaseless(pattern: string, flags: number): boolean {
  return (flags & CASELESS) !== 0 || /\(\?[\^a-zA-Z]*i/.test(pattern);
}

export function hex(codePoint: number): string {
  return `\\x{${codePoint.toString(16)}}`;
}

/** A set as a class, to be read without option `i`. */
export function classOf(set: CharSet, narrow: boolean): string {
  const ranges = narrow
    ? clip(set, 0, LAST_BYTE)
    : [...clip(set, 0, FIRST_SURROGATE - 1), ...clip(set, LAST_SURROGATE + 1, LAST_CODE_POINT)];
  if (ranges.length === 0) return '[\\P{Any}]';
  const bound = (codePoint: number, index: number) =>
    index % 2 === 0 ? hex(codePoint) : codePoint > ranges[index - 1] ? `-${hex(codePoint)}` : '';
  return `[${ranges.map(bound).join('')}]`;
}
