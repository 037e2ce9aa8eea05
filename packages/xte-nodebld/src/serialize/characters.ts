/** What to write for each ASCII character: `KEEP`, `FORBIDDEN`, or its index in `REFERENCES`. */
export type Escapes = Uint8Array;

export const KEEP = 0;
export const FORBIDDEN = 1;
export const ASCII_END = 0x80;

const ESCAPED = '<>&"\'\t\n\r';
const FIRST_REFERENCE = 2;
export const REFERENCES = ['', '', '&lt;', '&gt;', '&amp;', '&quot;', '&#39;', '&#9;', '&#10;', '&#13;'];

// A parser turns a raw carriage return into a newline, and raw white space in an attribute into a space.
export const IN_TEXT = /* @__PURE__ */ escaping('<>&"\'\r');
export const IN_ATTRIBUTE = /* @__PURE__ */ escaping('<>&"\t\n\r');
export const IN_MARKUP = /* @__PURE__ */ escaping('');

/** Finds a character that text may not be able to hold as it is. Surrogates count, as they must be paired. */
export const NOT_PLAIN_TEXT = /[^\t\n !#-%(-;=?-\ud7ff\ue000-\ufffd]/;

/** XML 1.0, production 2. */
export function isXmlCharacter(code: number): boolean {
  if (code < 0x20) return code === 0x9 || code === 0xa || code === 0xd;
  return code < 0xd800 || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}

function escaping(characters: string): Escapes {
  return new Uint8Array(ASCII_END).map((_, code) => {
    if (!isXmlCharacter(code)) return FORBIDDEN;
    const character = String.fromCharCode(code);
    return characters.includes(character) ? FIRST_REFERENCE + ESCAPED.indexOf(character) : KEEP;
  });
}
