import type { SqlError } from '@virtuoso-builtins/types';
import { type Place, syntaxError } from '../../errors/xpath.js';
import { codePointLabel, continuesName, isQuote, startsName } from '../../source/characters.js';

export interface Token extends Place {
  readonly type: 'name' | 'variable' | 'number' | 'literal' | 'symbol' | 'end';
  /** As written. */
  readonly text: string;
}

const ASCII_END = 0x80;
const SHOWN_CHARACTERS = 30;

/** In the order of the groups of `TOKEN`. */
const TYPES = ['name', 'variable', 'number', 'literal', 'symbol'] as const;

// XPath 1.0 section 3.7. Whether `*` or `div` is an operator depends on its place, so the parser decides that.
// Names take in any character beyond ASCII here, and are checked afterwards.
const TOKEN =
  /((?:[A-Z_a-z\x80-\uFFFF][-.\w\x80-\uFFFF]*|\*)(?::(?:[A-Z_a-z\x80-\uFFFF][-.\w\x80-\uFFFF]*|\*))?)|(\$[A-Z_a-z\x80-\uFFFF][-.\w\x80-\uFFFF]*(?::[A-Z_a-z\x80-\uFFFF][-.\w\x80-\uFFFF]*)?)|(\d+(?:\.\d*)?|\.\d+)|("[^"]*"|'[^']*')|(\/\/|::|\.\.|[!<>]=|[-+=<>|/.,@()[\]])|[ \t\r\n]+/y;

/** A token's type and text. White space has no type. */
export interface Scanned {
  readonly type: Token['type'] | undefined;
  readonly text: string;
}

export function scan(source: string, offset: number): Scanned {
  TOKEN.lastIndex = offset;
  const match = TOKEN.exec(source);
  if (match === null) throw strayCharacter(source, offset);
  const type = TYPES.find((_, group) => match[group + 1] !== undefined);
  if (type === 'name' || type === 'variable') checkName(source, offset, TOKEN.lastIndex);
  return { type, text: match[0] };
}

function checkName(source: string, start: number, end: number): void {
  for (let index = start; index < end; index++) {
    const code = source.charCodeAt(index);
    if (code < ASCII_END) continue;
    const isFirst = index === start || source[index - 1] === '$' || source[index - 1] === ':';
    const valid = isFirst ? startsName(source, index) : continuesName(code, source, index);
    if (!valid) throw strayCharacter(source, index);
  }
}

function strayCharacter(source: string, offset: number): SqlError {
  const code = source.codePointAt(offset) as number;
  const found = `unexpected character ${JSON.stringify(String.fromCodePoint(code))} (${codePointLabel(code)})`;
  return syntaxError({ source, offset }, isQuote(code) ? 'this string is never closed' : found);
}

/** The tokens of an expression, and how far the parser has read. */
export class Tokens {
  private readonly list: Token[] = [];
  private index = 0;

  constructor(source: string, scanner = scan) {
    for (let offset = 0; offset < source.length; ) {
      const { type, text } = scanner(source, offset);
      if (type !== undefined) this.list.push({ type, text, source, offset });
      offset += text.length;
    }
    this.list.push({ type: 'end', text: '', source, offset: source.length });
  }

  peek(ahead = 0): Token {
    return this.list[Math.min(this.index + ahead, this.list.length - 1)];
  }

  next(): Token {
    return this.list[this.index++];
  }

  /** Reads the next token if it is this one. */
  take(text: string): boolean {
    if (this.peek().text !== text) return false;
    this.index++;
    return true;
  }

  expect(text: string): void {
    if (!this.take(text)) this.fail(`"${text}"`);
  }

  /** Reads a quoted string and gives its content. */
  literal(): string {
    if (this.peek().type !== 'literal') this.fail('a quoted string');
    return this.next().text.slice(1, -1);
  }

  fail(expected: string): never {
    const token = this.peek();
    const found = token.type === 'end' ? 'the end' : JSON.stringify(token.text.slice(0, SHOWN_CHARACTERS));
    throw syntaxError(token, `expected ${expected} but found ${found}`);
  }
}
