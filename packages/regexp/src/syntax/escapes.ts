// The escapes that mean the same inside and outside a class. The scanner is just past the backslash.
import { propertyExpression } from '../unicode/properties.js';
import { isSurrogate, LAST_CODE_POINT } from '../utf16.js';
import { type CharSet, complement } from './char-set.js';
import { escapeSet } from './named-sets.js';
import { type Scanner, Unsupported } from './scanner.js';
import { hostSet } from './unicode-sets.js';

const CONTROLS: Record<string, number> = { a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 };
/** The letter, the caret, and the name in or without braces. */
export const PROPERTY = /([pP])(?:\{(\^?)([^}]{1,64})\}|([A-Za-z]))/y;
const HEXADECIMAL = /x(?:\{([\da-fA-F]+)\}|(?!\{)([\da-fA-F]{0,2}))/y;
const NAMED = /N\{U\+([\da-fA-F]+)\}/y;
const OCTAL = /o\{([0-7]+)\}|([0-7]{1,3})/y;
const CONTROL = /c([^\x80-\uffff])/y;
/** Letters and digits that mean something, or are an error. PCRE 7.9 reads the rest as themselves. */
const RESERVED = /(?![FIJMOTYijmqy])[a-zA-Z\d]/;
const CONTROL_BIT = 0x40;
const LAST_BYTE = 0xff;

/** Reads an escape that stands for a set, such as `\d` or `\p{L}`, if one comes next. */
export function readSetEscape(scanner: Scanner): CharSet | undefined {
  const set = escapeSet(scanner.peek(), scanner.ucp);
  if (set) {
    scanner.position++;
    return set;
  }
  const property = scanner.match(PROPERTY);
  if (!property) return undefined;
  const members = propertySet(property);
  if (!members) throw new Unsupported();
  return members;
}

/** The set that a match of `PROPERTY` names, if the host has it. */
export function propertySet([, letter, caret, name, shortName]: RegExpExecArray): CharSet | undefined {
  const expression = propertyExpression(name ?? shortName);
  if (!expression) return undefined;
  return (letter === 'P') === (caret === '^') ? hostSet(expression) : complement(hostSet(expression));
}

/** Reads an escape that stands for one character. */
export function readCharacterEscape(scanner: Scanner): number {
  const letter = scanner.peek();
  if (!RESERVED.test(letter)) return scanner.codePoint();
  if (letter in CONTROLS) {
    scanner.position++;
    return CONTROLS[letter];
  }
  const codePoint = readNumbered(scanner);
  if (isSurrogate(codePoint) || codePoint > (scanner.narrow ? LAST_BYTE : LAST_CODE_POINT)) throw new Unsupported();
  return codePoint;
}

function readNumbered(scanner: Scanner): number {
  const hexadecimal = scanner.match(HEXADECIMAL) ?? (scanner.narrow ? null : scanner.match(NAMED));
  if (hexadecimal) return Number.parseInt(`0${hexadecimal[1] ?? hexadecimal[2]}`, 16);
  const octal = scanner.match(OCTAL);
  if (octal) return Number.parseInt(octal[1] ?? octal[2], 8);
  const control = scanner.match(CONTROL);
  if (!control) throw new Unsupported();
  return control[1].toUpperCase().charCodeAt(0) ^ CONTROL_BIT;
}
