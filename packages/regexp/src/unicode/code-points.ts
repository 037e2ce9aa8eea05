// RegExp knows the host's Unicode, but tells it only by matching. So it is run over a text of all characters.
import { FIRST_SURROGATE, LAST_BMP, LAST_CODE_POINT, LAST_SURROGATE, splitsPair } from '../utf16.js';

const PLANE = 0x1_0000;
const LAST_DENSE = 0x3_ffff;
/** Plane 14 has its tags and variation selectors here. */
const TAGS = [0xe_0000, 0xe_1000];
const CHUNK = 8192;

let stretches: string[] | undefined;

/** The code points that a class or property of `RegExp` matches, as ranges in no order. */
export function rangesOf(expression: string): number[] {
  stretches ??= [charactersOf(0, FIRST_SURROGATE - 1), charactersOf(LAST_SURROGATE + 1, LAST_DENSE) + sparsePlanes()];
  const runs = new RegExp(`${expression}{1,${CHUNK}}`, 'gu');
  const ranges: number[] = [];
  for (const text of stretches) {
    for (const { 0: run, index } of text.matchAll(runs)) {
      const end = index + run.length;
      const last = codePointAt(text, end - (splitsPair(text, end - 1) ? 2 : 1));
      // What the text leaves out is like the character before it.
      ranges.push(codePointAt(text, index), end < text.length ? codePointAt(text, end) - 1 : last);
    }
  }
  if (runs.test(String.fromCharCode(FIRST_SURROGATE))) ranges.push(FIRST_SURROGATE, LAST_SURROGATE);
  return ranges;
}

export function charactersOf(first: number, last: number): string {
  const chunks: string[] = [];
  let units: number[] = [];
  for (let codePoint = first; codePoint <= last; codePoint++) {
    if (codePoint <= LAST_BMP) units.push(codePoint);
    else units.push(0xd7c0 + (codePoint >> 10), 0xdc00 + (codePoint & 0x3ff));
    if (units.length < CHUNK && codePoint < last) continue;
    chunks.push(Reflect.apply(String.fromCharCode, null, units));
    units = [];
  }
  return chunks.join('');
}

/** Each later plane is all unassigned or all private use, up to the two noncharacters that end it. */
function sparsePlanes(): string {
  let text = '';
  for (let start = LAST_DENSE + 1; start < LAST_CODE_POINT; start += PLANE) {
    text +=
      charactersOf(start, start === TAGS[0] ? TAGS[1] : start) + charactersOf(start + PLANE - 2, start + PLANE - 1);
  }
  return text;
}

function codePointAt(text: string, index: number): number {
  return text.codePointAt(index) as number;
}
