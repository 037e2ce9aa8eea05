import { startsName } from '../source/characters.js';
import { asideEnd } from '../xml/syntax/extent.js';

/** How far into a text its true beginning is looked for. */
export const MAX_JUNK = 262_144;

/** The tags in which PHP, Xdebug and web hosts wrap what they print before a feed. */
const MESSAGE_TAG =
  /<(\/?)(?:(br|hr|link|meta)|a|b|body|div|em|font|h[1-6]|head|html|i|p|pre|script|span|strong|style|table|td|th|title|tr)(?:\s[^<>]*|\/)?>/iy;

/** How messages begin and no well-formed text does. A lone `<br/>` is a document, with any comments after it. */
const MESSAGE_START = /^\s*(?:[^<\s]|<br\s*\/>(?!\s*<(?:\?|!--))|<b>[^<]*<\/b>:)/i;

/**
 * Where the document begins after a server's messages: at a late XML declaration, or at the first element that is
 * no part of them. 0 for any well-formed text, and `null` if the text ends before that is plain.
 */
export function junkEnd(whole: string): number | null {
  const text = whole.slice(0, MAX_JUNK);
  const startsAsMessage = MESSAGE_START.test(text);
  let depth = 0;
  for (let at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at)) {
    MESSAGE_TAG.lastIndex = at;
    const tag = MESSAGE_TAG.exec(text);
    if (tag !== null) {
      if (tag[2] === undefined && !tag[0].endsWith('/>')) depth += tag[1] === '/' ? -1 : 1;
      at = MESSAGE_TAG.lastIndex;
    } else if (text.startsWith('<!--', at)) {
      at = asideEnd(text, at);
      if (at < 0) break;
    } else if (startsName(text, at + 1) || text[at + 1] === '?' || text[at + 1] === '!') {
      if (!text.includes('>', at)) break;
      // A message need not end its tags.
      if (isDeclaration(text, at)) return startsAsMessage || depth <= 0 ? at : 0;
      return startsAsMessage && depth <= 0 ? at : 0;
    } else {
      at++;
    }
  }
  return whole.length > MAX_JUNK ? 0 : null;
}

export function isDeclaration(text: string, at: number): boolean {
  return /^<\?xml\s/.test(text.slice(at, at + '<?xml '.length));
}
