import { QuoteType, Tokenizer, type TokenizerCallbacks } from 'htmlparser2';
import { normalizeLineEnds } from '../source/characters.js';
import type { Reporter } from '../source/reporter.js';
import { Pieces } from '../tree/pieces.js';
import { COMMENT, INSTRUCTION, type Tree } from '../tree/tree.js';
import { type HtmlAttribute, HtmlBuilder } from './html-builder.js';
import { scriptEnd } from './script-end.js';

/** Each unended tag costs a pass over the rest of the source. After this many, the rest is text. */
const MAX_UNENDED_TAGS = 16;

/** Parses HTML with htmlparser2's tokenizer. Its own parser cannot tell a stray tag, and is quadratic in depth. */
export function parseHtml(reporter: Reporter, text: string): Tree {
  return new HtmlReader(reporter, normalizeLineEnds(text)).read();
}

/** Turns the tokenizer's events, whose indexes count from `offset`, into whole tags and text. */
export class HtmlReader implements TokenizerCallbacks {
  private readonly source: string;
  private readonly builder: HtmlBuilder;
  private readonly tokenizer = new Tokenizer({ recognizeSelfClosing: true }, this);
  /** Where the tokenizer was last started. */
  private offset = 0;
  /** The end of the last whole tag or text. */
  private done = 0;
  private tagName = '';
  private attributes = new Map<string, HtmlAttribute>();
  private attribute: HtmlAttribute = { name: '', at: -1, value: '', start: -1 };
  private readonly value = new Pieces();
  private valuePieces = 0;
  private quoteEnd = -1;
  private unendedTags = 0;

  constructor(reporter: Reporter, source: string) {
    this.source = source;
    this.builder = new HtmlBuilder(reporter, source);
  }

  read(): Tree {
    while (this.done < this.source.length) {
      this.offset = this.done;
      this.tokenizer.reset();
      this.tokenizer.write(this.source.slice(this.offset));
      this.tokenizer.end();
    }
    return this.builder.finish();
  }

  isInForeignContext(): boolean {
    return this.builder.open.isForeign;
  }

  ontext(start: number, end: number): void {
    // The tokenizer reports some unended tags as text from -1.
    if (start < 0) return;
    const from = this.begin();
    if (this.source[from] === '<' && !this.builder.open.isInRawText) {
      this.builder.fault('"<" begins no tag; write "&lt;"');
    }
    this.addText(from, this.offset + end);
  }

  ontextentity(codePoint: number, end: number): void {
    this.begin();
    this.builder.character(codePoint);
    this.done = this.offset + end;
  }

  oncdata(start: number, end: number, endOffset: number): void {
    this.begin();
    this.builder.text(this.offset + start, this.offset + end - endOffset);
    this.done = this.offset + end + 1;
  }

  onopentagname(start: number, end: number): void {
    this.begin();
    this.tagName = this.slice(start, end).toLowerCase();
    if (this.attributes.size > 0) this.attributes = new Map();
  }

  onattribname(start: number, end: number): void {
    const from = this.offset + start;
    if (from === this.quoteEnd) this.builder.fault('attributes need a space between them', from);
    this.attribute = { name: this.slice(start, end).toLowerCase(), at: from, value: '', start: -1 };
    this.valuePieces = 0;
  }

  onattribdata(start: number, end: number): void {
    if (start === end) return;
    this.attribute.start = this.valuePieces++ === 0 ? this.offset + start : -1;
    this.value.add(this.slice(start, end));
  }

  onattribentity(codePoint: number): void {
    this.valuePieces++;
    this.attribute.start = -1;
    this.value.add(String.fromCodePoint(codePoint));
  }

  onattribend(quote: QuoteType, end: number): void {
    const { attribute } = this;
    attribute.value = quote === QuoteType.NoValue ? attribute.name : this.value.take();
    if (quote === QuoteType.Single || quote === QuoteType.Double) this.quoteEnd = this.offset + end;
    this.attributes.set(attribute.name, attribute);
  }

  onopentagend(end: number): void {
    this.builder.startTag(this.tagName, this.attributes, false);
    this.done = this.offset + end + 1;
    if (this.tagName !== 'script' || !this.builder.open.isInRawText) return;
    this.addText(this.done, scriptEnd(this.source, this.done));
    this.tokenizer.pause();
  }

  onselfclosingtag(end: number): void {
    this.builder.startTag(this.tagName, this.attributes, true);
    this.done = this.offset + end + 1;
  }

  onclosetag(start: number, end: number): void {
    this.begin();
    const closing = this.source.indexOf('>', this.offset + end);
    if (closing < 0) return;
    this.builder.endTag(this.slice(start, end).toLowerCase());
    this.done = closing + 1;
  }

  /** Also called for all that browsers would make a comment: instructions, `<![if x]>`, `</ x>`. */
  oncomment(start: number, end: number, endOffset: number): void {
    const from = this.begin();
    const closing = this.offset + end;
    if (closing >= this.source.length) {
      this.builder.fault('this markup is never closed');
      this.addText(from, this.source.length);
    } else if (this.source.startsWith('<!--', from)) {
      this.builder.tree.span(COMMENT, 0, this.offset + start, closing - endOffset);
      this.done = closing + 1;
    } else if (!this.addInstruction(from, closing)) {
      this.builder.fault('this is no tag, comment or DOCTYPE');
      this.addText(from, closing + 1);
    }
  }

  ondeclaration(_start: number, end: number): void {
    this.begin();
    this.done = this.offset + end + 1;
  }

  onprocessinginstruction(): void {
    // The tokenizer calls this for XML only.
  }

  /** What is left is an unended tag. It becomes text, and reading goes on at the next tag. */
  onend(): void {
    const from = this.begin();
    if (from >= this.source.length) return;
    this.builder.fault('this tag, or a quote in it, is never closed');
    this.value.take();
    const next = ++this.unendedTags > MAX_UNENDED_TAGS ? -1 : this.source.indexOf('<', from + 1);
    this.addText(from, next < 0 ? this.source.length : next);
  }

  /** Gives where the event at hand starts. The tokenizer passes over `</>` in silence, so that is dealt with here. */
  private begin(): number {
    while (this.source.startsWith('</>', this.done) && !this.builder.open.isInRawText) {
      this.builder.fault('the end tag has no name', this.done);
      this.done += '</>'.length;
    }
    this.builder.position = this.done;
    return this.done;
  }

  /** An instruction runs to `?>` as in XML and PHP, or if it has none to `>` as in SGML. Whether there was one. */
  private addInstruction(from: number, closing: number): boolean {
    const { source, builder } = this;
    const [opening, target] = /^<\?([A-Za-z_][\w.:-]*)\s*/.exec(source.slice(from, closing)) ?? [];
    if (opening === undefined) return false;
    const start = from + opening.length;
    const marks = /\?>|<\?/g;
    marks.lastIndex = start;
    const hasQuestionMark = marks.exec(source)?.[0] === '?>';
    this.done = hasQuestionMark ? marks.lastIndex : closing + 1;
    const end = this.done - (hasQuestionMark ? '?>' : '>').length;
    builder.tree.span(INSTRUCTION, builder.tree.internName(target, ''), start, end);
    if (this.done !== closing + 1) this.tokenizer.pause();
    return true;
  }

  private addText(start: number, end: number): void {
    this.builder.text(start, end);
    this.done = end;
  }

  private slice(start: number, end: number): string {
    return this.source.slice(this.offset + start, this.offset + end);
  }
}
