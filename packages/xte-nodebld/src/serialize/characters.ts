// Enums, because the bundler writes their values into the loops, where it would make a constant a variable.
export enum Ascii {
  Space = 0x20,
  Quote = 0x22,
  Slash = 0x2f,
  LessThan = 0x3c,
  Equals = 0x3d,
  GreaterThan = 0x3e,
  End = 0x80,
}

export enum Escape {
  Keep,
  Forbidden,
  FirstReference,
}

/** What to do with each ASCII character. Values from `Escape.FirstReference` up stand for the `REFERENCES`. */
export type Escapes = Uint8Array;

const ESCAPED = '<>&"\'\t\n\r';
export const REFERENCES = ['&lt;', '&gt;', '&amp;', '&quot;', '&#39;', '&#9;', '&#10;', '&#13;'];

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
  const escapes = new Uint8Array(Ascii.End).fill(Escape.Forbidden, 0, Ascii.Space);
  for (const character of ESCAPED) {
    const escaped = characters.includes(character);
    escapes[character.charCodeAt(0)] = escaped ? Escape.FirstReference + ESCAPED.indexOf(character) : Escape.Keep;
  }
  return escapes;
}
