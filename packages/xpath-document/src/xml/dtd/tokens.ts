import type { Check } from '../../options/validator-config.js';
import { isNameToken, startsName } from '../../source/characters.js';
import type { Input } from '../syntax/input.js';
import { assertNoColon } from '../syntax/markup.js';
import { assertQualified } from '../syntax/names.js';

/** A word, a punctuation mark, or a literal with its quotes. */
export interface Token {
  readonly text: string;
  /** Whether white space, or the edge of a parameter entity, comes before it. */
  readonly spaced: boolean;
  readonly input: Input;
  readonly start: number;
}

export function failCheckAt({ input, start }: Token, check: Check, problem: string): void {
  input.failCheck(check, problem, start);
}

/** What stands between a literal's quotes. */
export function literalInput({ input, start, text }: Token): Input {
  return input.excerpt(start + 1, start + text.length - 1);
}

/** A cursor over one declaration, whose parameter entities are already expanded. The last token ends it. */
export class Tokens {
  /** The input in which the declaration starts. */
  readonly input: Input;
  private readonly tokens: readonly Token[];
  private index = 0;

  constructor(input: Input, tokens: readonly Token[]) {
    this.input = input;
    this.tokens = tokens;
  }

  get next(): Token {
    return this.tokens[this.index];
  }

  get atEnd(): boolean {
    return this.index === this.tokens.length - 1;
  }

  get seesLiteral(): boolean {
    return /^["']/.test(this.next.text);
  }

  /** Demands white space before the next token. */
  space(): this {
    if (!this.next.spaced) throw this.unexpected('a space');
    return this;
  }

  accept(text: string): boolean {
    if (this.next.text !== text) return false;
    this.index++;
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected(`"${text}"`);
  }

  oneOf(words: readonly string[], wanted: string): string {
    return this.take(words.includes(this.next.text), wanted).text;
  }

  /** Reads a `?`, `*` or `+` that touches the token before it. Gives `''` if there is none. */
  occurrence(): string {
    const { text, spaced } = this.next;
    return !spaced && '?*+'.includes(text) && this.accept(text) ? text : '';
  }

  nameToken(): string {
    return this.take(isNameToken(this.next.text), 'a name token').text;
  }

  /** The name of an element or attribute. */
  qualifiedName(wanted: string): string {
    const { text, input, start } = this.take(startsName(this.next.text, 0), wanted);
    assertQualified(input, text, start);
    return text;
  }

  /** The name of an entity or notation. */
  plainName(wanted: string): string {
    const { text, input, start } = this.take(startsName(this.next.text, 0), wanted);
    assertNoColon(input, text, start);
    return text;
  }

  literal(wanted: string): Token {
    return this.take(this.seesLiteral, wanted);
  }

  /** Demands that only the closing mark is left, and that it is one of `marks`. */
  end(marks = '>'): Token {
    const last = this.next;
    if (!this.atEnd || !marks.includes(last.text)) throw this.unexpected(`"${marks[0]}"`);
    if (last.input !== this.input) failCheckAt(last, 'VcDtd', 'markup must begin and end in the same entity');
    return last;
  }

  unexpected(wanted: string): Error {
    const { input, start, text } = this.next;
    return input.error(`expected ${wanted}, but found ${this.seesLiteral ? 'a quoted value' : `"${text}"`}`, start);
  }

  private take(fits: boolean, wanted: string): Token {
    if (!fits) throw this.unexpected(wanted);
    return this.tokens[this.index++];
  }
}
