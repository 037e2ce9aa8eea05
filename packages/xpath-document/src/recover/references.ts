import { decodeHTMLStrict } from 'entities/decode';
import { AMPERSAND, isCharacter, LESS_THAN, nameEnd, SEMICOLON, startsName } from '../source/characters.js';
import { Pieces } from '../tree/pieces.js';
import type { Entity } from '../xml/model/dtd.js';
import type { ParseState } from '../xml/parse-state.js';
import type { Input } from '../xml/syntax/input.js';
import { readEscape } from '../xml/syntax/markup.js';

const NUMERIC = /&#(\d+|[xX][\dA-Fa-f]+)(;?)/y;
const ORDINARY = /[^&<\t\n\r]*/y;

/** Reads what an "&" begins, and gives the text or the entity that it stands for. */
export function readReference({ entities, dtd }: ParseState, input: Input): string | Entity {
  const { text, position: start } = input;
  const character = text[start + 1] === '#' ? readNumeric(input) : readEscape(input);
  if (character !== null) return character;
  const end = nameEnd(text, start + 1);
  if (!startsName(text, start + 1) || text.charCodeAt(end) !== SEMICOLON) {
    input.warn('"&" begins no reference; it is kept as text');
    input.position++;
    return '&';
  }
  input.position = end + 1;
  const written = text.slice(start, end + 1);
  const entity = entities.find(written.slice(1, -1));
  if (entity === null) {
    const meaning = decodeHTMLStrict(written);
    const repair = meaning === written ? 'kept as text' : 'read as in HTML';
    input.warn(`the entity ${written} is not declared; it is ${repair}`, start);
    return meaning;
  }
  if (entity.isOpen || entity.notation !== null) {
    input.warn(
      `the entity ${written} ${entity.isOpen ? 'refers to itself' : 'is unparsed'}; it is kept as text`,
      start,
    );
    return written;
  }
  if (dtd.standalone && entity.declaredOutside && !input.isOutside) {
    input.warn(`a standalone document may not use ${written}, which is declared outside it; it is used`, start);
  }
  entities.growth.foresee(entity, input, start);
  return entity;
}

/** Expands the references in an attribute's literal and turns its white space into spaces. */
export function readValue(state: ParseState, literal: Input): string {
  const value = new Pieces();
  let input = literal;
  for (;;) {
    value.add(input.match(ORDINARY));
    const start = input.position;
    const code = input.peek();
    if (input.atEnd) {
      if (input === literal) return value.take();
      input = state.entities.close(input);
    } else if (code === AMPERSAND) {
      const meaning = readReference(state, input);
      if (typeof meaning === 'string') value.add(meaning);
      else if (meaning.value !== null) input = state.entities.open(meaning, input, start);
      else {
        input.warn(`an attribute value may not use the external ${meaning.label}; it is kept as text`, start);
        value.add(meaning.label);
      }
    } else {
      if (code === LESS_THAN) input.warn('an attribute value may not hold "<"; it is kept');
      value.add(code === LESS_THAN ? '<' : ' ');
      input.position++;
    }
  }
}

/** Whether the reference at the cursor is the first of a pair whose second may be yet to come. */
export function awaitsPair(input: Input): boolean {
  const first = input.isPartial ? numericAt(input.text, input.position) : null;
  if (first === null || !isHighSurrogate(first.code)) return false;
  return /^(?:&#?\w*)?$/.test(input.text.slice(first.end, first.end + '&#x0000DC00;'.length));
}

function readNumeric(input: Input): string | null {
  const { text, position: start } = input;
  const first = numericAt(text, start);
  if (first === null) return null;
  // Programs that escape UTF-16 unit by unit write an emoji so.
  const second = isHighSurrogate(first.code) ? numericAt(text, first.end) : null;
  if (second !== null && second.code >= 0xdc00 && second.code <= 0xdfff) {
    input.warn(`${text.slice(start, second.end)} is a pair of surrogates; it is read as one character`);
    input.position = second.end;
    return String.fromCharCode(first.code, second.code);
  }
  const isLegal = isCharacter(first.code);
  if (!isLegal) input.warn(`${text.slice(start, first.end)} is not a character that XML allows; it is dropped`);
  else if (!first.isExact) input.warn('a character reference must read "&#65;" or "&#x41;"; it is read as one');
  input.position = first.end;
  return isLegal ? String.fromCodePoint(first.code) : '';
}

function numericAt(text: string, start: number): { code: number; end: number; isExact: boolean } | null {
  NUMERIC.lastIndex = start;
  const match = NUMERIC.exec(text);
  if (match === null) return null;
  const [, digits, semicolon] = match;
  return { code: Number(`0${digits}`), end: NUMERIC.lastIndex, isExact: semicolon !== '' && digits[0] !== 'X' };
}

function isHighSurrogate(code: number): boolean {
  return code >= 0xd800 && code <= 0xdbff;
}
