import { syntaxError } from '../../errors/xpath.js';
import { type Scanned, scan, Tokens } from '../../xpath/syntax/tokens.js';

// A number with an exponent; a string; a comment; a quote that starts no string.
const TOKEN =
  /((?:\d+(?:\.\d*)?|\.\d+)[Ee][-+]?\d+)|("[^"\\]*(?:(?:\\.|"")[^"\\]*)*"|'[^'\\]*(?:(?:\\.|'')[^'\\]*)*')|\(:.*?:\)|(["'])/sy;

// biome-ignore format: a table
const ESCAPES: Readonly<Record<string, string | undefined>> = {
  a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v', '\\': '\\', '"': '"', "'": "'",
};

function scanForServer(source: string, offset: number): Scanned {
  TOKEN.lastIndex = offset;
  const match = TOKEN.exec(source);
  if (match === null) return scan(source, offset);
  const [text, number, literal, quote] = match;
  if (quote) throw syntaxError({ source, offset }, 'this string is never closed');
  return { type: number ? 'number' : literal ? 'literal' : undefined, text };
}

/** Adds exponents, comments, and C's escapes and doubled quotes in strings. */
export class ServerTokens extends Tokens {
  constructor(source: string) {
    super(source, scanForServer);
  }

  override literal(): string {
    const { source, offset, text } = this.peek();
    return super.literal().replace(/\\(.)|""|''/gs, (found, letter: string | undefined, at: number) => {
      if (letter === undefined) return found[0] === text[0] ? text[0] : found;
      const meaning = ESCAPES[letter];
      if (meaning !== undefined) return meaning;
      throw syntaxError({ source, offset: offset + 1 + at }, `${found} is no escape (write \\\\ for a backslash)`);
    });
  }
}
