// What XML 1.0 asks of comments, processing instructions and references, whether they are nodes or raw markup.
import { badComment, badInstruction, badName } from '../errors.js';
import { isXmlCharacter } from './characters.js';
import { isLocalName } from './names.js';
import type { Output } from './output.js';

const CHARACTER_REFERENCE = /^#(?:\d+|x[\dA-Fa-f]+)$/;
/** Production 23, for the one version and encoding that we write. */
const XML_DECLARATION =
  /^[ \t\r\n]*version=(["'])1\.0\1(?:[ \t\r\n]+encoding=(["'])[Uu][Tt][Ff]-8\2)?(?:[ \t\r\n]+standalone=(["'])(?:yes|no)\3)?[ \t\r\n]*$/;

export function checkComment(text: string): void {
  if (text.includes('--') || text.endsWith('-')) throw badComment(text);
}

export function checkInstruction(output: Output, target: string, text: string): void {
  if (!isLocalName(target)) throw badName("a processing instruction's target", target);
  if (text.includes('?>')) throw badInstruction(target, 'cannot hold "?>"');
  if (target.toLowerCase() !== 'xml') return;
  if (target !== 'xml' || output.whole !== '' || !XML_DECLARATION.test(text)) {
    throw badInstruction(target, 'is reserved for a declaration of XML 1.0 in UTF-8 at the very start');
  }
}

/** `name` is what stands between `&` and `;`. */
export function checkReference(name: string): void {
  if (!isLocalName(name) && referencedCharacter(name) === undefined) throw badName('a reference', name);
}

/** The character of a reference such as `#65` or `#x41`, if XML allows it. */
export function referencedCharacter(name: string): string | undefined {
  if (!CHARACTER_REFERENCE.test(name)) return undefined;
  const code = Number(`0${name.slice(1)}`);
  return isXmlCharacter(code) ? String.fromCodePoint(code) : undefined;
}
