import { Pieces } from '../tree/pieces.js';

export const TAB = 0x09;
export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;
export const SPACE = 0x20;
export const EXCLAMATION = 0x21;
export const QUOTE = 0x22;
export const HASH = 0x23;
export const PERCENT = 0x25;
export const AMPERSAND = 0x26;
export const APOSTROPHE = 0x27;
export const SLASH = 0x2f;
export const SEMICOLON = 0x3b;
export const LESS_THAN = 0x3c;
export const EQUALS = 0x3d;
export const GREATER_THAN = 0x3e;
export const QUESTION = 0x3f;

const ASCII_LIMIT = 0x80;
const ASCII_NAME_CHARACTERS = /* @__PURE__ */ asciiTable(/[\w:.-]/);

// XML 1.0 §2.3, productions 4 and 4a. Text is checked for lone surrogates beforehand, so pairs can go by their halves.
const NAME_START =
  /[:A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C-\u200D\u2070-\u218F\u2C00-\u2FEF\u3001-\uDB7F\uF900-\uFDCF\uFDF0-\uFFFD]/y;
const NAME_REST = /[\u0300-\u036F\xB7\u203F\u2040\uDC00-\uDFFF]/y;

function asciiTable(pattern: RegExp): Uint8Array {
  return new Uint8Array(ASCII_LIMIT).map((_, code) => Number(pattern.test(String.fromCharCode(code))));
}

function matchesAt(pattern: RegExp, text: string, index: number): boolean {
  pattern.lastIndex = index;
  return pattern.test(text);
}

export function isSpace(code: number): boolean {
  return code === SPACE || code === LINE_FEED || code === TAB || code === CARRIAGE_RETURN;
}

export function isQuote(code: number): boolean {
  return code === QUOTE || code === APOSTROPHE;
}

export function startsName(text: string, index: number): boolean {
  return matchesAt(NAME_START, text, index);
}

/** Whether `code`, which is the unit at `index`, may stand in a name. */
export function continuesName(code: number, text: string, index: number): boolean {
  if (code < ASCII_LIMIT) return ASCII_NAME_CHARACTERS[code] === 1;
  return startsName(text, index) || matchesAt(NAME_REST, text, index);
}

/** Where the run of name characters at `start` ends. */
export function nameEnd(text: string, start: number): number {
  let end = start;
  while (end < text.length && continuesName(text.charCodeAt(end), text, end)) end++;
  return end;
}

export function isNameToken(text: string): boolean {
  return text !== '' && nameEnd(text, 0) === text.length;
}

export function isName(text: string): boolean {
  return startsName(text, 0) && isNameToken(text);
}

/** Whether a name is `local` or `prefix:local` (Namespaces in XML §4). */
export function isQualified(name: string): boolean {
  const colon = name.indexOf(':');
  return colon < 0 || (colon > 0 && startsName(name, colon + 1) && !name.includes(':', colon + 1));
}

/** XML 1.0 §2.2, production 2. */
export function isCharacter(codePoint: number): boolean {
  if (codePoint < SPACE) return isSpace(codePoint);
  if (codePoint < 0x10000) return codePoint < 0xd800 || (codePoint >= 0xe000 && codePoint <= 0xfffd);
  return codePoint <= 0x10ffff;
}

const COMMON = '[\t\n -\uD7FF]';
/** Eight at a time, it runs twice as fast. */
const COMMON_RUN = /* @__PURE__ */ new RegExp(`(?:${/* @__PURE__ */ COMMON.repeat(8)})*${COMMON}*`, 'y');

/** The index of the first character that XML forbids, or -1. */
export function findIllegalCharacter(text: string, from = 0): number {
  const common = COMMON_RUN;
  common.lastIndex = from;
  while (common.test(text) && common.lastIndex < text.length) {
    const codePoint = text.codePointAt(common.lastIndex) as number;
    if (!isCharacter(codePoint)) return common.lastIndex;
    common.lastIndex += codePoint > 0xffff ? 2 : 1;
  }
  return -1;
}

export function illegalCharacter(text: string, index: number): string {
  return `${codePointLabel(text.charCodeAt(index))} is not a character that XML allows`;
}

/** XML 1.0 §2.11. HTML has the same rule. */
export function normalizeLineEnds(text: string): string {
  if (!text.includes('\r')) return text;
  const lines = new Pieces();
  let start = 0;
  for (let end = text.indexOf('\r'); end >= 0; end = text.indexOf('\r', start)) {
    lines.add(text.slice(start, end));
    start = end + 1;
    if (!text.startsWith('\n', start)) lines.add('\n');
  }
  lines.add(text.slice(start));
  return lines.take();
}

export function codePointLabel(codePoint: number): string {
  return `U+${codePoint.toString(16).toUpperCase().padStart(4, '0')}`;
}
