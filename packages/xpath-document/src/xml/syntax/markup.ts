import { HASH, isCharacter, SEMICOLON } from '../../source/characters.js';
import type { Input } from './input.js';

// The constructs that both content and DTDs hold. Each reader starts at the construct's first character.

export const COMMENT_OPEN = '<!--';
export const SECTION_OPEN = '<![CDATA[';

/** Reads a comment and gives where its text ends. */
export function readComment(input: Input): number {
  const start = input.position;
  input.position += COMMENT_OPEN.length;
  const end = input.skipPast('-->', 'the comment', start);
  const dashes = input.text.indexOf('--', start + COMMENT_OPEN.length);
  if (dashes < end) throw input.error('a comment may not hold "--"', dashes);
  return end;
}

export function readInstruction(input: Input): { target: string; start: number; end: number } {
  const opening = input.position;
  input.position += '<?'.length;
  const target = input.name('the target of a processing instruction');
  if (target.toLowerCase() === 'xml') {
    throw input.error('an XML declaration must be spelled "<?xml" and come first, before any white space', opening);
  }
  assertNoColon(input, target, opening);
  if (!input.sees('?>') && !input.skipSpace()) throw input.unexpected('a space or "?>"');
  const start = input.position;
  return { target, start, end: input.skipPast('?>', 'the processing instruction', opening) };
}

/** Namespaces in XML §7: the names of entities, notations and targets. */
export function assertNoColon(input: Input, name: string, index: number): void {
  if (name.includes(':')) throw input.error(`the name "${name}" may not hold a colon`, index);
}

const PREDEFINED = [
  { reference: '&lt;', character: '<' },
  { reference: '&gt;', character: '>' },
  { reference: '&amp;', character: '&' },
  { reference: '&quot;', character: '"' },
  { reference: '&apos;', character: "'" },
];

/** Reads a character reference or a predefined entity. Gives `null`, and reads nothing, at any other reference. */
export function readEscape(input: Input): string | null {
  const code = input.text.charCodeAt(input.position + 1);
  if (code === HASH) return readCharacterReference(input);
  for (const { reference, character } of PREDEFINED) {
    if (code === reference.charCodeAt(1) && input.accept(reference)) return character;
  }
  return null;
}

const CHARACTER_REFERENCE = /&#(?:\d+|x[\dA-Fa-f]+);/y;

export function readCharacterReference(input: Input): string {
  const { text, position } = input;
  CHARACTER_REFERENCE.lastIndex = position;
  if (!CHARACTER_REFERENCE.test(text)) throw input.error('a character reference must read "&#65;" or "&#x41;"');
  const end = CHARACTER_REFERENCE.lastIndex;
  const codePoint = Number(`0${text.slice(position + '&#'.length, end - 1)}`);
  if (!isCharacter(codePoint)) throw input.error(`${text.slice(position, end)} is not a character that XML allows`);
  input.position = end;
  return String.fromCodePoint(codePoint);
}

/** Reads `&name;` or `%name;` and gives the name. */
export function readEntityName(input: Input): string {
  const sign = input.text[input.position++];
  const advice = sign === '&' ? '(write "&amp;" for an ampersand)' : '(write "&#37;" for a percent sign)';
  const name = input.name(`the name of an entity ${advice}`);
  if (input.peek() !== SEMICOLON) throw input.unexpected(`";" to end ${sign}${name} ${advice}`);
  input.position++;
  return name;
}
