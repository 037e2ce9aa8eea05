import { type DefaultTreeAdapterMap, InsertionMode, type Parser, type Token, Tokenizer } from 'parse5';
import { asciiLowerCase } from '../tree/tree.js';
import type { PageLimits } from './limits.js';

/** One of parse5's nodes, with the offset in the source at which it starts. */
export type Placed<T> = T & { at: number };

const SPACE = 0x20;
const SCRIPT_RUN = /[^<\0]+/y;
const TEXT_RUN = /[^<&\0]+/y;
const VALUE_RUN = /[^"&\0]+/y;
const TAG_NAME_RUN = /[^\t\n\f />]+/y;
const ATTRIBUTE_NAME_RUN = /[^\t\n\f />=]+/y;
/** Past this length, V8 spends 32 bytes on each character that is appended to a string. */
const LONG_NAME = 12;

/**
 * Notes where tokens start, and takes runs of ordinary characters at once. parse5 alone keeps a piece of string for
 * each word, and for each letter of a name. The pieces that remain are counted.
 */
export class PageTokenizer extends Tokenizer {
  /** Where the latest start tag or comment begins. */
  markupStart = 0;
  textStart = 0;
  private readonly parser: Parser<DefaultTreeAdapterMap>;
  private readonly limits: PageLimits;

  constructor(parser: Parser<DefaultTreeAdapterMap>, limits: PageLimits) {
    super(parser.options, parser);
    this.parser = parser;
    this.limits = limits;
  }

  protected override _createStartTagToken(): void {
    super._createStartTagToken();
    this.markupStart = this.preprocessor.offset - '<'.length;
  }

  protected override _createCommentToken(offset: number): void {
    super._createCommentToken(offset);
    this.markupStart = this.preprocessor.offset - offset;
  }

  protected override _createDoctypeToken(initialName: string | null): void {
    super._createDoctypeToken(initialName);
    const { html, pos, offset } = this.preprocessor;
    const end = html.indexOf('>', pos);
    this.limits.countPieces((end < 0 ? html.length : end) - pos, offset);
  }

  protected override _createAttr(firstCharacter: string): void {
    super._createAttr(firstCharacter);
    this.limits.checkAttributes((this.currentToken as Token.TagToken).attrs, this.preprocessor.offset);
    (this.currentAttr as Placed<Token.Attribute>).at = this.preprocessor.offset;
  }

  protected override _createCharacterToken(type: Token.CharacterToken['type']): void {
    super._createCharacterToken(type);
    this.textStart = this.preprocessor.offset;
    this.limits.countPieces(1, this.textStart);
  }

  protected override _flushRun(text: string): void {
    super._flushRun(text);
    if (text !== '') this.limits.countPieces(1, this.preprocessor.offset);
  }

  protected override _stateData(codePoint: number): void {
    super._stateData(codePoint);
    if (codePoint > SPACE && !keepsOnlyWhiteSpace(this.parser.insertionMode)) this.takeRun(codePoint, TEXT_RUN);
  }

  protected override _stateRawtext(codePoint: number): void {
    super._stateRawtext(codePoint);
    this.takeRun(codePoint, SCRIPT_RUN);
  }

  protected override _stateScriptData(codePoint: number): void {
    super._stateScriptData(codePoint);
    this.takeRun(codePoint, SCRIPT_RUN);
  }

  protected override _stateAttributeValueDoubleQuoted(codePoint: number): void {
    super._stateAttributeValueDoubleQuoted(codePoint);
    this.takeRun(codePoint, VALUE_RUN);
  }

  protected override _stateTagName(codePoint: number): void {
    const token = this.currentToken as Token.TagToken;
    const rest = this.takeRestOf(token.tagName, TAG_NAME_RUN);
    if (rest === null) super._stateTagName(codePoint);
    else token.tagName += rest;
  }

  protected override _stateAttributeName(codePoint: number): void {
    const rest = this.takeRestOf(this.currentAttr.name, ATTRIBUTE_NAME_RUN);
    if (rest === null) super._stateAttributeName(codePoint);
    else this.currentAttr.name += rest;
  }

  /** After one ordinary character, adds all that follow it to the same token. */
  private takeRun(codePoint: number, run: RegExp): void {
    const { preprocessor } = this;
    run.lastIndex = preprocessor.pos;
    if (codePoint <= 0 || !run.test(preprocessor.html)) return;
    this.runEnd = run.lastIndex;
    preprocessor.pos = run.lastIndex - 1;
  }

  /** The rest of a long name from the current character on, if there is any. */
  private takeRestOf(name: string, run: RegExp): string | null {
    if (name.length < LONG_NAME) return null;
    const { preprocessor } = this;
    run.lastIndex = preprocessor.codePointStart;
    const rest = run.exec(preprocessor.html)?.[0];
    if (rest === undefined) return null;
    preprocessor.pos = run.lastIndex - 1;
    return asciiLowerCase(rest).replace(/\0/g, '\uFFFD');
  }
}

/** These may drop words but keep what lies between them. */
function keepsOnlyWhiteSpace(mode: InsertionMode): boolean {
  return (
    mode === InsertionMode.IN_COLUMN_GROUP ||
    mode === InsertionMode.IN_FRAMESET ||
    mode === InsertionMode.AFTER_FRAMESET ||
    mode === InsertionMode.AFTER_AFTER_FRAMESET
  );
}
