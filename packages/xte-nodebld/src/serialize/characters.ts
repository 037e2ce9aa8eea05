// Each pattern finds the next UTF-16 unit that may not be written as it is: one to escape, one that XML forbids, or a
// surrogate, which must be paired. A parser would turn a raw carriage return into a newline, and raw white space in
// an attribute into a space, so those are escaped too.

/** Stops at `<`, `>`, `&`, both quotes and carriage return. */
export const IN_TEXT = /[^\t\n !#-%(-;=?-\ud7ff\ue000-\ufffd]/g;
/** Stops at `<`, `>`, `&`, the double quote, tab, newline and carriage return. */
export const IN_ATTRIBUTE = /[^ !#-%'-;=?-\ud7ff\ue000-\ufffd]/g;
/** Stops at nothing that XML allows, but for surrogates. */
export const IN_MARKUP = /[^\t\n\r -\ud7ff\ue000-\ufffd]/g;

/** Up to this length, a loop is faster than starting a search. */
const SHORT = 10;

/** Whether text is short, and fit to be written anywhere as it is. */
export function isShortAndPlain(text: string): boolean {
  if (text.length > SHORT) return false;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    // From "?" up to the surrogates, from "(" to ";", and the space.
    const plain = unit >= 0x3f ? unit < 0xd800 : (unit >= 0x28 && unit <= 0x3b) || unit === 0x20;
    if (!plain) return false;
  }
  return true;
}

/** The escaped form of a character at which a pattern has stopped. */
export function referenceTo(code: number): string {
  switch (code) {
    case 0x22:
      return '&quot;';
    case 0x26:
      return '&amp;';
    case 0x27:
      return '&#39;';
    case 0x3c:
      return '&lt;';
    case 0x3e:
      return '&gt;';
    default:
      return `&#${code};`;
  }
}

/** XML 1.0, production 2. */
export function isXmlCharacter(code: number): boolean {
  if (code < 0x20) return code === 0x9 || code === 0xa || code === 0xd;
  return code < 0xd800 || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}
