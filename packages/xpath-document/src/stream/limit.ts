import { HASH, LESS_THAN, nameEnd } from '../source/characters.js';
import { asideEnd, doctypeEnd } from '../xml/syntax/extent.js';

// The parser cannot stop inside a construct. These find how far a part of a document can be read without the next.

/** Whether a text reaches to the top element, or to a fault before it. */
export function holdsProlog(text: string): boolean {
  const space = /[ \t\n]*/y;
  for (;;) {
    space.test(text);
    const at = space.lastIndex;
    if (at < text.length && text[at] !== '<') return true;
    if (!text.includes('>', at)) return false;
    const end = text.startsWith('<!DOCTYPE', at) ? doctypeEnd(text, at) : asideEnd(text, at);
    if (end <= at) return end === at;
    space.lastIndex = end;
  }
}

/** Where the first construct starts that may be unfinished. No tag holds a "<", so of the tags only the last can be. */
export function markupLimit(text: string, from: number): number {
  let clear = from;
  // Both marks are rare, so two searches for one character each are far quicker than any look at every "<".
  let exclamation = -1;
  let question = -1;
  for (let next = from; ; ) {
    if (exclamation < next) exclamation = findOpening(text, '!', next);
    if (question < next) question = findOpening(text, '?', next);
    const start = Math.min(exclamation, question);
    if (start === text.length) break;
    const end = asideEnd(text, start);
    if (end < 0) return start;
    if (end > start) clear = end;
    next = Math.max(end, start + 1);
  }
  const last = text.lastIndexOf('<');
  if (last < clear) return textLimit(text, clear);
  const end = tagEnd(text, last);
  return end < 0 ? last : textLimit(text, end);
}

/** The end of the text, less the beginnings of a reference or of "]]>" that stand after `from`. */
export function textLimit(text: string, from: number): number {
  const tail = text.slice(from);
  const reference = tail.lastIndexOf('&');
  if (reference >= 0) {
    const name = reference + (tail.charCodeAt(reference + 1) === HASH ? 2 : 1);
    if (nameEnd(tail, name) === tail.length) return from + reference;
  }
  return text.length - (tail.endsWith(']]') ? 2 : Number(tail.endsWith(']')));
}

/** The next "<" that `mark` follows, or the length of the text. */
function findOpening(text: string, mark: string, from: number): number {
  for (let at = text.indexOf(mark, from + 1); at >= 0; at = text.indexOf(mark, at + 1)) {
    if (text.charCodeAt(at - 1) === LESS_THAN) return at - 1;
  }
  return text.length;
}

/** Just past the first ">" outside quotes, or -1. */
function tagEnd(text: string, start: number): number {
  const marks = /["'>]/g;
  marks.lastIndex = start;
  while (marks.test(text)) {
    const mark = text[marks.lastIndex - 1];
    if (mark === '>') return marks.lastIndex;
    marks.lastIndex = text.indexOf(mark, marks.lastIndex) + 1;
    if (marks.lastIndex === 0) break;
  }
  return -1;
}
