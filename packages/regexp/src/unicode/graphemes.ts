// Intl.Segmenter knows the host's rules, but is slow, and on some hosts quadratic in a long text. So it is asked only
// about the few characters that can decide one boundary (UAX #29, 3.1.1), and its answers are kept.
import { LAST_CODE_POINT, splitsPair } from '../utf16.js';

/** Below this, only CR LF holds together. */
export const FIRST_MARK = 0x300;
/** What may stand between two emoji or two consonants that are joined. It is itself joined by its neighbour alone. */
const JOINING = /[\p{M}\p{Emoji_Modifier}\p{Grapheme_Extend}\u200d]/uy;
const FLAG_HALF = /[\u{1f1e6}-\u{1f1ff}]/uy;
/** In units. Unicode's stream-safe text has at most 30 marks in a row. */
const MAX_CONTEXT = 64;
const MAX_ANSWERS = 16_384;
const ALONE = 1;
const HOLDING = 2;

let segmenter: Intl.Segmenter | undefined;
/** By code point; 0 until it is first met. */
let kinds: Uint8Array | undefined;
let answers: Map<string, boolean> | undefined;
/** The last run of flag halves seen, so that a pass over a long one does not count back to its start each time. */
let flags = { text: '', start: 0, end: 0 };

/** Whether a grapheme cluster starts or ends at `at`, which is not inside a character. */
export function isGraphemeEdge(text: string, at: number): boolean {
  if (at <= 0 || at >= text.length) return true;
  const before = text.charCodeAt(at - 1);
  const after = text.charCodeAt(at);
  if (before < FIRST_MARK && after < FIRST_MARK) return before !== 13 || after !== 10;

  let start = previous(text, at);
  if (standsAlone(text, start) && standsAlone(text, at)) return true;
  if (isAt(FLAG_HALF, text, at) && isAt(FLAG_HALF, text, start)) return (at - flagsStart(text, at)) % 4 === 0;
  if (!isAt(JOINING, text, at)) {
    while (start > 0 && at - start < MAX_CONTEXT && isAt(JOINING, text, start)) start = previous(text, start);
  }
  return endsWithEdge(text.slice(start, at + (splitsPair(text, at + 1) ? 2 : 1)), at - start);
}

/** Whether a character holds neither to a letter on either side nor to its like. Two such never hold together. */
function standsAlone(text: string, at: number): boolean {
  const codePoint = text.codePointAt(at) as number;
  kinds ??= new Uint8Array(LAST_CODE_POINT + 1);
  if (kinds[codePoint] === 0) {
    const character = String.fromCodePoint(codePoint);
    const segments = segment(`a${character}${character}a`);
    const isAlone = (index: number) => segments.containing(index)?.segment === character;
    kinds[codePoint] = isAlone(1) && isAlone(1 + character.length) ? ALONE : HOLDING;
  }
  return kinds[codePoint] === ALONE;
}

function segment(text: string): Intl.Segments {
  segmenter ??= new Intl.Segmenter('und');
  return segmenter.segment(text);
}

function endsWithEdge(context: string, at: number): boolean {
  answers ??= new Map();
  let answer = answers.get(context);
  if (answer === undefined) {
    answer = segment(context).containing(at)?.index === at;
    if (answers.size >= MAX_ANSWERS) answers.clear();
    // The key is copied, since a slice would keep the whole subject alive.
    answers.set([...context].join(''), answer);
  }
  return answer;
}

function flagsStart(text: string, at: number): number {
  const known = flags.text === text;
  let start = at;
  while (start >= 2 && isAt(FLAG_HALF, text, start - 2))
    start = known && start <= flags.end && start > flags.start ? flags.start : start - 2;
  if (at - start > MAX_CONTEXT) flags = { text, start, end: at };
  return start;
}

function previous(text: string, at: number): number {
  return at - (splitsPair(text, at - 1) ? 2 : 1);
}

function isAt(sticky: RegExp, text: string, at: number): boolean {
  sticky.lastIndex = at;
  return !splitsPair(text, at) && sticky.test(text);
}
