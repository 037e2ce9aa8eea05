import { startsName } from '../../source/characters.js';
import { COMMENT_OPEN, SECTION_OPEN } from './markup.js';

// Where constructs end, found without reading them.

/** The constructs that may hold a "<". */
const ASIDES = [
  { opening: COMMENT_OPEN, closing: '-->' },
  { opening: SECTION_OPEN, closing: ']]>' },
  { opening: '<?', closing: '?>' },
];

/** Just past the comment, CDATA section or instruction at `start`: -1 if it does not end, `start` if none is there. */
export function asideEnd(text: string, start: number): number {
  const aside = ASIDES.find(({ opening }) => text.startsWith(opening, start));
  if (aside === undefined) return start;
  const end = text.indexOf(aside.closing, start + aside.opening.length);
  return end < 0 ? -1 : end + aside.closing.length;
}

/** Just past the DOCTYPE at `start`, or at the start tag that breaks it off. -1 if it does not end. */
export function doctypeEnd(text: string, start: number): number {
  const marks = /<!--|<\??|["'[\]>]/g;
  marks.lastIndex = start;
  let inSubset = false;
  for (let mark = marks.exec(text); mark !== null; mark = marks.exec(text)) {
    const [sign] = mark;
    if (sign === '[' || sign === ']') inSubset = sign === '[';
    else if (sign === '<') {
      if (startsName(text, mark.index + 1)) return mark.index;
    } else if (sign !== '>') {
      const end = sign.startsWith('<') ? asideEnd(text, mark.index) : text.indexOf(sign, mark.index + 1) + 1;
      if (end <= 0) return -1;
      marks.lastIndex = end;
    } else if (!inSubset) return marks.lastIndex;
  }
  return -1;
}
