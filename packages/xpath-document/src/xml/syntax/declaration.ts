import { findIllegalCharacter, illegalCharacter, isSpace } from '../../source/characters.js';
import type { Input } from './input.js';

/** What an XML or text declaration says. Its encoding has been acted on by the time it is parsed. */
export interface Declaration {
  readonly version: string | null;
  readonly standalone: boolean;
}

/** Checks the characters of a document or external entity, and reads its declaration if it has one (§2.8, §4.3.1). */
export function beginFile(input: Input): Declaration | null {
  assertCharacters(input);
  if (!input.sees('<?xml') || !isSpace(input.text.charCodeAt('<?xml'.length))) return null;
  return readDeclaration(input);
}

export function readDeclaration(input: Input): Declaration {
  input.position += '<?xml'.length;
  const isDocument = input.parent === null;
  const version = pseudoAttribute(input, 'version', /^1\.\d+$/, isDocument);
  pseudoAttribute(input, 'encoding', /^[A-Za-z][\w.-]*$/, !isDocument);
  const standalone = isDocument && pseudoAttribute(input, 'standalone', /^(yes|no)$/, false) === 'yes';
  input.skipSpace();
  input.expect('?>', 'to end the XML declaration');
  return { version, standalone };
}

/** One pass here spares every other loop the check. */
function assertCharacters(input: Input): void {
  const index = findIllegalCharacter(input.text);
  if (index >= 0) throw input.error(illegalCharacter(input.text, index), index);
}

function pseudoAttribute(input: Input, name: string, pattern: RegExp, required: boolean): string | null {
  const before = input.position;
  if (!(input.skipSpace() && input.accept(name))) {
    if (required) throw input.unexpected(`${name}="…" in the XML declaration`);
    input.position = before;
    return null;
  }
  input.skipSpace();
  input.expect('=', `after ${name}`);
  input.skipSpace();
  const start = input.position;
  const value = input.quoted();
  if (!pattern.test(value)) throw input.error(`${JSON.stringify(value)} is not a value that ${name} can take`, start);
  return value;
}
