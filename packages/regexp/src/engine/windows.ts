// Copying or decoding a whole long subject for a match near its start would make a loop of such calls quadratic. So
// growing windows come first, in which the engine tells whether the rest could matter.
import type { SqlString } from '@virtuoso-builtins/types';
import type { Offsets } from '../match.js';
import { Excerpt } from './excerpt.js';

const FIRST_WINDOW = 256;
const WINDOW_GROWTH = 4;
/** Once a window would be this large a part of what is left, all of it is searched. */
const WINDOW_SHARE = 16;
const MAX_UNITS_PER_CHARACTER = 4;
const STARTS_WITH_FLAG_HALF = /^[\u{1f1e6}-\u{1f1ff}]/u;

/** What it takes to cut a subject for a pattern. */
interface Reader {
  readonly source: string;
  readonly utf8: boolean;
  /** How many characters before the start of a search it may read, apart from the flags that `\X` counts. */
  readonly reach: number;
}

/** @param inPrefix - Gives `undefined` unless what follows its text cannot matter. */
export function findInWindows(
  reader: Reader,
  subject: SqlString,
  from: number,
  inPrefix: (text: string, from: number) => Offsets | null | undefined,
  inRest: (text: string, from: number) => Offsets | null,
): Offsets | null {
  for (let size = FIRST_WINDOW; size * WINDOW_SHARE < subject.length - from; size *= WINDOW_GROWTH) {
    const window = excerptOf(reader, subject, from, from + size);
    const offsets = inPrefix(window.text, window.from);
    if (offsets !== undefined) return offsets && window.locate(offsets);
  }
  const rest = excerptOf(reader, subject, from, subject.length);
  const offsets = inRest(rest.text, rest.from);
  return offsets && rest.locate(offsets);
}

/** The subject from `from` to `end`, and as much before it as the pattern may read. */
export function excerptOf(reader: Reader, subject: SqlString, from: number, end: number): Excerpt {
  for (let reach = from <= FIRST_WINDOW ? from : reader.reach; ; reach *= WINDOW_GROWTH) {
    const start = Math.max(0, from - MAX_UNITS_PER_CHARACTER * reach);
    const excerpt = new Excerpt(subject, reader.utf8, start, from, end);
    // `\X` pairs the halves of flags by counting back to the first of them.
    if (start === 0 || !STARTS_WITH_FLAG_HALF.test(excerpt.text) || !reader.source.includes('\\X')) return excerpt;
  }
}
