import { isGraphemeEdge } from '../unicode/graphemes.js';
import { WORD } from '../unicode/properties.js';
import { splitsPair } from '../utf16.js';
import type { AnchorName } from './tree.js';

const LINE_FEED = 10;
const ASCII_WORD = /\w/y;
let unicodeWord: RegExp | undefined;

/** Whether an anchor holds at `at`, in a search that began at `from`. */
export function holds(name: AnchorName, text: string, at: number, from: number): boolean {
  switch (name) {
    case 'start':
      return at === 0;
    case 'end':
      return at === text.length;
    case 'lastLineEnd':
      return at === text.length || (at === text.length - 1 && text.charCodeAt(at) === LINE_FEED);
    case 'lineStart':
      return at === 0 || (at < text.length && text.charCodeAt(at - 1) === LINE_FEED);
    case 'lineEnd':
      return at === text.length || text.charCodeAt(at) === LINE_FEED;
    case 'notBeforeLineFeed':
      return text.charCodeAt(at) !== LINE_FEED;
    case 'wordEdge':
    case 'notWordEdge':
      return isEdge(ASCII_WORD, text, at) === (name === 'wordEdge');
    case 'unicodeWordEdge':
    case 'notUnicodeWordEdge':
      unicodeWord ??= new RegExp(WORD, 'uy');
      return isEdge(unicodeWord, text, at) === (name === 'unicodeWordEdge');
    case 'graphemeEdge':
    case 'notGraphemeEdge':
      return isGraphemeEdge(text, at) === (name === 'graphemeEdge');
    case 'searchStart':
      return at === from;
  }
}

function isEdge(word: RegExp, text: string, at: number): boolean {
  word.lastIndex = at;
  const after = word.test(text);
  word.lastIndex = at - (splitsPair(text, at - 1) ? 2 : 1);
  return after !== (at > 0 && word.test(text));
}
