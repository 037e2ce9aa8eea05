import { isName, isNameToken } from '../../source/characters.js';
import type { AttributeType } from '../model/dtd.js';

/** Says how a normalized value fails its declaration (§3.3.1, §3.3.2), or gives `null`. */
export function valueFault(declared: AttributeType, value: string): string | null {
  const { type, choices, presence } = declared;
  if (presence === '#FIXED' && value !== declared.value) return `is fixed as ${JSON.stringify(declared.value)}`;
  if (type === 'CDATA') return null;
  const isList = type.endsWith('S');
  const isTokens = type.startsWith('NMTOKEN');
  const words = isList ? value.split(' ') : [value];
  if (choices === null ? words.every(isTokens ? isNameToken : isPlainName) : choices.has(value)) return null;
  const wanted = choices === null ? `of the type ${type}` : `one of ${[...choices].join(', ')}`;
  return `must be ${wanted}, but is ${JSON.stringify(value)}`;
}

/** With namespaces, the names of IDs and entities hold no colon. */
function isPlainName(word: string): boolean {
  return isName(word) && !word.includes(':');
}
