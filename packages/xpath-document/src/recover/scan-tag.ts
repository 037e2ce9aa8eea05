import { isQuote, isSpace, nameEnd, startsName } from '../source/characters.js';
import type { Input } from '../xml/syntax/input.js';

/** How far a closing quote is looked for past a "<", and past a quote that cannot be the closing one. */
const QUOTE_REACH = 65_536;
const INNER_QUOTE_REACH = 500;
/** What may follow a value, to tell a closing quote from another. */
const AFTER_VALUE = /^(?:\s*\/?>|\s+[\w:.-]+\s*=)/;
const AFTER_VALUE_REACH = 100;

export interface LooseAttribute {
  readonly name: string;
  readonly start: number;
  readonly valueStart: number;
  readonly valueEnd: number;
}

/** Makes out a start tag, however it is written. It changes nothing, so it can be tried again with more text. */
export class TagScan {
  /** `'text'` if the "<" begins no tag, and `'cut'` if the text ends before the tag does. */
  readonly outcome: 'tag' | 'text' | 'cut';
  readonly name: string;
  readonly attributes: LooseAttribute[] = [];
  readonly faults: { problem: string; index: number }[] = [];
  isEmpty = false;
  /** The cursor, and in the end where the tag ends. */
  at: number;
  private readonly text: string;
  private readonly isPartial: boolean;
  private hasValue = false;

  constructor({ text, position, isPartial }: Pick<Input, 'text' | 'position' | 'isPartial'>) {
    this.text = text;
    this.isPartial = isPartial;
    this.at = startsName(text, position + 1) ? nameEnd(text, position + 1) : position + 1;
    this.name = text.slice(position + 1, this.at);
    // Neither <jo@example.org> nor <http://example.org/> is a tag.
    const isName = this.name !== '' && this.sees(/[ \t\n\r<>]|\/(?:[ \t\n\r>]|$)/y);
    this.outcome = this.at === text.length ? 'cut' : isName ? this.scan() : 'text';
  }

  private scan(): TagScan['outcome'] {
    const { text } = this;
    for (;;) {
      const isSpaced = this.skipSpace();
      const start = this.at;
      if (text[start] === '>') return this.end(start + 1);
      if (this.sees(/<?$|\/\s*$/y)) return 'cut';
      if (text[start] === '<') {
        // As in "a <b and c</title>".
        if (!this.hasValue && (this.attributes.length > 0 || text[start + 1] === '/')) return 'text';
        this.fault(`the tag <${this.name}> has no ">"; it ends here`, start);
        return 'tag';
      }
      if (this.sees(/\/\s*>/y)) {
        if (text[start + 1] !== '>') this.fault('"/>" may not hold a space; it is ignored', start);
        this.isEmpty = true;
        return this.end(text.indexOf('>', start) + 1);
      }
      if (!startsName(text, start)) {
        this.skip(/.[^\s<>/]*/sy);
        this.fault(`${JSON.stringify(text.slice(start, this.at))} is no attribute; it is dropped`, start);
      } else if (!this.scanAttribute(isSpaced)) {
        return 'cut';
      }
    }
  }

  /** False if the text ends first. */
  private scanAttribute(isSpaced: boolean): boolean {
    const { text, at: start } = this;
    const end = nameEnd(text, start);
    const name = text.slice(start, end);
    if (!isSpaced) this.fault(`no space comes before the attribute ${name}; one is assumed`, start);
    this.at = end;
    this.skipSpace();
    if (this.at === text.length) return false;
    if (text[this.at] !== '=') {
      this.fault(`the attribute ${name} has no value; it is empty`, start);
      this.attributes.push({ name, start, valueStart: end, valueEnd: end });
      this.at = end;
      return true;
    }
    this.at++;
    this.skipSpace();
    const isQuoted = isQuote(text.charCodeAt(this.at));
    const valueStart = this.at + Number(isQuoted);
    const valueEnd = isQuoted ? this.scanQuoted(name) : this.scanUnquoted(name);
    if (valueEnd < 0) return false;
    this.attributes.push({ name, start, valueStart, valueEnd });
    this.hasValue = true;
    return true;
  }

  // The scanners of values give where the value ends, or -1 if the text ends first.

  private scanUnquoted(name: string): number {
    const { text, at: start } = this;
    this.fault(`the value of ${name} has no quotes; it ends at the next space or ">"`, start);
    this.skip(/[^ \t\n\r<>]*/y);
    if (this.at === text.length) return -1;
    if (this.at > start && text.startsWith('/>', this.at - 1)) this.at--;
    return this.at > start && isQuote(text.charCodeAt(this.at - 1)) ? this.at - 1 : this.at;
  }

  private scanQuoted(name: string): number {
    const { text, at: opening } = this;
    const quote = text[opening];
    this.at++;
    this.skip(quote === '"' ? /[^"<]*/y : /[^'<]*/y);
    const stop = this.at;
    if (text[stop] === quote) return this.closeAt(stop, opening, name);
    const found = text.indexOf(quote, stop);
    const closing = found >= 0 && found < stop + QUOTE_REACH ? found : -1;
    if (this.lacks((closing < 0 ? stop + QUOTE_REACH : closing) + AFTER_VALUE_REACH)) return -1;
    if (closing >= 0 && text[closing - 1] !== '=' && this.endsValue(closing)) return this.pass(closing);
    const tagEnd = text.slice(opening, stop).search(/\/?>/);
    if (tagEnd < 0 && stop === text.length) return -1;
    return this.unclosed(name, opening, tagEnd < 0 ? stop : opening + tagEnd);
  }

  /** Decides whether the first quote after the opening one closes the value. */
  private closeAt(closing: number, opening: number, name: string): number {
    const { text } = this;
    this.at = closing + 1;
    if (this.sees(/[ \t\n\r<>/]|$/y)) return this.pass(closing);
    if (this.lacks(closing + INNER_QUOTE_REACH + AFTER_VALUE_REACH)) return -1;
    // As in <a href="x class="y">.
    const nextAttribute = text.slice(opening, closing).search(/\s[\w:.-]+=$/);
    if (nextAttribute >= 0) return this.unclosed(name, opening, opening + nextAttribute);
    const [ahead] = text.slice(closing, closing + INNER_QUOTE_REACH).split(/[<>]/, 1);
    if (/^.[\w:.-]+=/.test(ahead)) return this.pass(closing);
    for (let inner = ahead.indexOf(ahead[0], 1); inner > 0; inner = ahead.indexOf(ahead[0], inner + 1)) {
      if (!this.endsValue(closing + inner)) continue;
      this.fault(`the value of ${name} holds its own kind of quote; it is kept`, closing);
      return this.pass(closing + inner);
    }
    return this.pass(closing);
  }

  private endsValue(quote: number): boolean {
    return AFTER_VALUE.test(this.text.slice(quote + 1, quote + AFTER_VALUE_REACH));
  }

  private pass(closing: number): number {
    this.at = closing + 1;
    return closing;
  }

  private unclosed(name: string, opening: number, end: number): number {
    this.fault(`the value of ${name} has no closing quote; one is assumed`, opening);
    this.at = end;
    return end;
  }

  /** Whether a decision that looks this far must wait, so that it does not depend on how a stream was cut. */
  private lacks(index: number): boolean {
    return this.isPartial && index >= this.text.length;
  }

  private end(at: number): 'tag' {
    this.at = at;
    return 'tag';
  }

  private fault(problem: string, index: number): void {
    this.faults.push({ problem, index });
  }

  private sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.text);
  }

  private skip(pattern: RegExp): void {
    if (this.sees(pattern)) this.at = pattern.lastIndex;
  }

  private skipSpace(): boolean {
    const start = this.at;
    while (isSpace(this.text.charCodeAt(this.at))) this.at++;
    return this.at > start;
  }
}
