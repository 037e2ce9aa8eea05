import type { SqlError } from '@virtuoso-builtins/types';
import type { Check } from '../../options/validator-config.js';
import { codePointLabel, isQuote, isSpace, nameEnd, startsName } from '../../source/characters.js';
import type { Place, Reporter } from '../../source/reporter.js';
import type { Entity } from '../model/dtd.js';

/** A cursor over the document, an entity or a literal. Inputs form a stack through `parent`. */
export class Input {
  readonly reporter: Reporter;
  /** Of a streamed document, only the part at hand. */
  text: string;
  position = 0;
  /** No construct that starts here or later is read. It lies before the end only while more text is to come. */
  limit = 0;
  /** Whether more text is to come. */
  isPartial = false;
  /** Where `text` starts in its file, if not at the top. */
  start: Place['start'] = undefined;
  /** The input to go on with at the end of this one. */
  readonly parent: Input | null;
  /** The entity whose replacement text this is. */
  readonly entity: Entity | null;
  /** The innermost document or external entity: it gives errors their place, and system ids their base. */
  readonly file: Input;
  readonly uri: string | null;
  /** Where in `file` this literal, or the reference that led to this internal entity, starts. */
  private readonly origin: number;
  /** The innermost internal entity since `file`. */
  private readonly internalEntity: Entity | null;
  /** Whether it lies in the external subset or a parameter entity (§2.9). */
  readonly isOutside: boolean;
  /** The number of entities open, this one included. */
  readonly nesting: number;
  /** How many elements, or conditional sections, were open at its start. -1 for an entity inside a declaration. */
  depth = 0;
  // The next "<", "&" and "]]>", remembered so that no stretch of text is searched twice.
  nextTag = -1;
  nextReference = -1;
  nextSectionEnd = -1;
  // Likewise, the white space that attribute values must be rid of, and the first of all that they may not keep.
  private nextLineFeed = -1;
  private nextTab = -1;
  private nextReturn = -1;
  private plainEnd = -1;

  constructor(
    reporter: Reporter,
    text: string,
    uri: string | null,
    parent: Input | null = null,
    origin = 0,
    entity: Entity | null = null,
  ) {
    this.reporter = reporter;
    this.text = text;
    this.limit = text.length;
    this.uri = uri;
    this.parent = parent;
    this.entity = entity;
    const holder = uri === null ? parent : null;
    this.file = holder?.file ?? this;
    this.origin = holder?.indexInFile(origin) ?? 0;
    this.internalEntity = holder && (entity ?? holder.internalEntity);
    this.isOutside = entity?.isParameter || (parent?.isOutside ?? false);
    this.nesting = (parent?.nesting ?? 0) + (entity === null ? 0 : 1);
  }

  get atEnd(): boolean {
    return this.position >= this.text.length;
  }

  /** Goes on in the next part of a streamed document. */
  continueIn(text: string, position: number, start: Place['start']): void {
    this.text = text;
    this.position = position;
    this.start = start;
    this.nextTag = this.nextReference = this.nextSectionEnd = -1;
    this.nextLineFeed = this.nextTab = this.nextReturn = this.plainEnd = -1;
  }

  /** An input over a part of this one. */
  excerpt(start: number, end: number): Input {
    return new Input(this.reporter, this.text.slice(start, end), null, this, start);
  }

  /** The code at the cursor, or -1 at the end. */
  peek(): number {
    return this.position < this.text.length ? this.text.charCodeAt(this.position) : -1;
  }

  sees(expected: string): boolean {
    return this.text.startsWith(expected, this.position);
  }

  accept(expected: string): boolean {
    if (!this.sees(expected)) return false;
    this.position += expected.length;
    return true;
  }

  expect(expected: string, purpose: string): void {
    if (!this.accept(expected)) throw this.unexpected(`"${expected}" ${purpose}`);
  }

  /** Whether there was any. */
  skipSpace(): boolean {
    const start = this.position;
    while (isSpace(this.peek())) this.position++;
    return this.position > start;
  }

  /** Reads what a sticky pattern, which must accept the empty string, matches at the cursor. */
  match(pattern: RegExp): string {
    const start = this.position;
    pattern.lastIndex = start;
    pattern.test(this.text);
    this.position = pattern.lastIndex;
    return this.text.slice(start, this.position);
  }

  name(wanted: string): string {
    const start = this.position;
    if (!startsName(this.text, start)) throw this.unexpected(wanted);
    this.position = nameEnd(this.text, start);
    return this.text.slice(start, this.position);
  }

  /** Reads a quoted string as it stands. */
  quoted(): string {
    if (!isQuote(this.peek())) throw this.unexpected('a quoted value');
    const start = this.position++;
    return this.text.slice(start + 1, this.skipPast(this.text[start], 'the quoted value', start));
  }

  /** Moves past the end of a construct that began at `start`, and gives where the terminator stood. */
  skipPast(terminator: string, construct: string, start: number): number {
    const end = this.text.indexOf(terminator, this.position);
    if (end < 0) throw this.error(`${construct} is never closed by ${terminator}`, start);
    this.position = end + terminator.length;
    return end;
  }

  /** The index of the next `sought`, or the limit. */
  find(sought: string, from = this.position): number {
    const index = this.text.indexOf(sought, from);
    return index < 0 || index > this.limit ? this.limit : index;
  }

  /** Whether an attribute value can stay as it is written. Values must be asked about in order. */
  isPlain(start: number, end: number): boolean {
    if (this.plainEnd < start) {
      if (this.nextTag < start) this.nextTag = this.find('<', start);
      if (this.nextReference < start) this.nextReference = this.find('&', start);
      if (this.nextLineFeed < start) this.nextLineFeed = this.find('\n', start);
      if (this.nextTab < start) this.nextTab = this.find('\t', start);
      if (this.nextReturn < start) this.nextReturn = this.find('\r', start);
      this.plainEnd = Math.min(this.nextTag, this.nextReference, this.nextLineFeed, this.nextTab, this.nextReturn);
    }
    return end < this.plainEnd;
  }

  unexpected(wanted: string): SqlError {
    const found = this.text.codePointAt(this.position);
    if (found === undefined) return this.error(`expected ${wanted}, but the text ends`);
    const character = String.fromCodePoint(found);
    const shown = /[^\p{C}\p{Z}]| /u.test(character) ? JSON.stringify(character) : codePointLabel(found);
    return this.error(`expected ${wanted}, but found ${shown}`);
  }

  /** The text is not well-formed. */
  error(problem: string, index = this.position): SqlError {
    return this.reporter.malformed(problem, this.place(index));
  }

  /** The text may be sound, but a limit, the loading rule or the configuration is against it. */
  refusal(problem: string, index: number, cause?: unknown): SqlError {
    return this.reporter.error(problem, this.place(index), cause);
  }

  warn(problem: string, index = this.position): void {
    this.reporter.warn(problem, this.place(index));
  }

  failCheck(check: Check, problem: string, index = this.position): void {
    this.reporter.failCheck(check, problem, this.place(index));
  }

  place(position: number): Place {
    const { text, uri, start } = this.file;
    return { text, start, index: this.indexInFile(position), uri, entity: this.internalEntity?.label };
  }

  /** An internal entity has no lines of its own, so a fault in it lies where it is referred to. */
  private indexInFile(position: number): number {
    return this.internalEntity === null ? this.origin + position : this.origin;
  }
}
