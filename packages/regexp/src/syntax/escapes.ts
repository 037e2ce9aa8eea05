// The escapes that mean the same inside and outside a class. The scanner is just past the backslash.
import { isSurrogate, LAST_CODE_POINT } from '../utf16.js';
import { type CharSet, complement } from './char-set.js';
import { escapeSet } from './named-sets.js';
import { type Scanner, Unsupported } from './scanner.js';
import { propertySet } from './unicode-sets.js';

const CONTROLS: Record<string, number> = { a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 };
const PROPERTY = /([pP])(?:\{(\^?)([\w&]{1,30})\}|([A-Z]))/y;
const HEXADECIMAL = /x(?:\{([\da-fA-F]{1,6})\}|([\da-fA-F]{1,2}))/y;
const OCTAL = /0[0-7]{0,2}/y;
/** Letters and digits that mean something, or are an error. PCRE 7.9 reads the rest as themselves. */
const RESERVED = /(?![FIJMOTYijmqy])[a-zA-Z\d]/;
const LAST_BYTE = 0xff;

/** Reads an escape that stands for a set, such as `\d` or `\p{L}`, if one comes next. */
export function readSetEscape(scanner: Scanner): CharSet | undefined {
  const set = escapeSet(scanner.peek());
  if (set) {
    scanner.position++;
    return set;
  }
  const property = scanner.match(PROPERTY);
  if (!property) return undefined;
  const [, letter, caret, name, shortName] = property;
  scanner.countLookup();
  const members = propertySet(name ?? shortName);
  return (letter === 'P') === (caret === '^') ? members : complement(members);
}

/** Reads an escape that stands for one character. */
export function readCharacterEscape(scanner: Scanner): number {
  const letter = scanner.peek();
  if (!RESERVED.test(letter)) return scanner.codePoint();
  if (letter in CONTROLS) {
    scanner.position++;
    return CONTROLS[letter];
  }
  const octal = scanner.match(OCTAL);
  if (octal) return Number.parseInt(octal[0], 8);
  const digits = scanner.match(HEXADECIMAL);
  if (!digits) throw new Unsupported();
  const codePoint = Number.parseInt(digits[1] ?? digits[2], 16);
  if (isSurrogate(codePoint) || codePoint > (scanner.narrow ? LAST_BYTE : LAST_CODE_POINT)) throw new Unsupported();
  return codePoint;
}
