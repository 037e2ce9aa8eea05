import type { Task } from '../io/task.js';
import { AMPERSAND, EXCLAMATION, LESS_THAN, QUESTION, SLASH } from '../source/characters.js';
import type { TreeBuilder } from '../tree/builder.js';
import { ownCopy } from '../tree/own-copy.js';
import { COMMENT, INSTRUCTION } from '../tree/tree.js';
import type { Entity } from './model/dtd.js';
import { addLeaf, type ParseState } from './parse-state.js';
import { PlainContent } from './plain-content.js';
import type { Input } from './syntax/input.js';
import {
  COMMENT_OPEN,
  readComment,
  readEntityName,
  readEscape,
  readInstruction,
  SECTION_OPEN,
} from './syntax/markup.js';
import { Tags } from './tags.js';

/** The document's text has been read up to its limit. */
export const AT_LIMIT = 'limit';

export interface ExternalReference {
  readonly entity: Entity;
  readonly start: number;
}

/** What the reader cannot go on without: more text, or an external entity. */
export type Pause = typeof AT_LIMIT | ExternalReference;

/** Reads elements and all that they hold (§3.1, production 43), with a stack of inputs in place of recursion. */
export class Content {
  readonly state: ParseState;
  readonly tags: Tags;
  protected readonly builder: TreeBuilder;
  /** `null` where every construct must be looked at. */
  protected plain: PlainContent | null;
  private input: Input;

  constructor(state: ParseState, tags = new Tags(state)) {
    this.state = state;
    this.builder = state.builder;
    this.tags = tags;
    this.input = state.document;
    this.plain = state.validator === null ? new PlainContent(state.document, state.builder, tags) : null;
  }

  /** Reads the element at the cursor. */
  *readElement(): Task<void> {
    this.step();
    yield* this.read(0);
  }

  /** Reads text and any number of elements, to the end of the document. */
  *readFragment(): Task<void> {
    yield* this.read(-1);
  }

  private *read(stopDepth: number): Task<void> {
    for (let pause = this.readTo(stopDepth); pause !== null && pause !== AT_LIMIT; pause = this.readTo(stopDepth)) {
      yield* this.enterExternal(pause);
    }
  }

  *enterExternal({ entity, start }: ExternalReference): Task<void> {
    if (!this.input.reporter.job.options.config.readsEntities) {
      throw this.input.refusal(`${entity.label} is external, and Include=DISABLE leaves it unread`, start);
    }
    yield* this.state.entities.load(entity);
    this.enter(this.state.entities.open(entity, this.input, start));
  }

  /** The hot loop: reads until only so many elements are open. It is no generator, so it returns in order to wait. */
  readTo(stopDepth: number): Pause | null {
    while (this.builder.depth > stopDepth) {
      if (this.plain !== null && this.input === this.state.document) {
        this.plain.readTo(Math.max(stopDepth, 0));
        if (this.builder.depth <= stopDepth) break;
      }
      const pause = this.step();
      if (pause !== null) return pause;
    }
    return null;
  }

  /** A step inside the top element for one who keeps no text: it may pass over some first. */
  skim(): Pause | null {
    return this.input === this.state.document && this.plain?.skipToElement() ? null : this.step();
  }

  /** Reads one tag, reference or run of text. */
  step(): Pause | null {
    const { input } = this;
    if (input.position >= input.limit) return this.leave(input);
    const code = input.text.charCodeAt(input.position);
    if (code === LESS_THAN) return this.readMarkup(input);
    if (code === AMPERSAND) return this.readReference(input);
    this.readText(input);
    return null;
  }

  protected readMarkup(input: Input): Pause | null {
    const code = input.text.charCodeAt(input.position + 1);
    if (code === SLASH) this.tags.readEndTag(input);
    else if (code !== EXCLAMATION && code !== QUESTION) this.tags.readStartTag(input);
    else if (input.sees(SECTION_OPEN)) this.readSection(input);
    else this.readAside(input);
    return null;
  }

  private readAside(input: Input): void {
    this.state.validator?.otherContent(input, input.position);
    if (!readCommentOrInstruction(this.state, input)) throw input.error('"<!" must begin "<!--" or "<![CDATA[" here');
  }

  private readText(input: Input): void {
    const start = input.position;
    if (input.nextTag < start) input.nextTag = input.find('<');
    if (input.nextReference < start) input.nextReference = input.find('&');
    if (input.nextSectionEnd < start) input.nextSectionEnd = input.find(']]>');
    const end = Math.min(input.nextTag, input.nextReference);
    if (input.nextSectionEnd < end) this.sectionEndInText(input, end);
    this.state.validator?.text(input, start, end);
    this.addText(input, start, end);
    input.position = end;
  }

  private readSection(input: Input): void {
    const opening = input.position;
    const start = opening + SECTION_OPEN.length;
    input.position = start;
    this.state.validator?.characterData(input, opening);
    this.addText(input, start, input.skipPast(']]>', 'the CDATA section', opening));
  }

  protected addText(input: Input, start: number, end: number): void {
    const { document } = this.state;
    if (input === document) this.builder.textSpan(start, end);
    else this.builder.text(input.text.slice(start, end), document.position);
  }

  protected readReference(input: Input): Pause | null {
    const start = input.position;
    const meaning = readEscape(input) ?? this.state.entities.general(readEntityName(input), input, start);
    return this.addReference(meaning, input, start);
  }

  protected addReference(meaning: string | Entity, input: Input, start: number): Pause | null {
    const { entities, validator, document } = this.state;
    if (typeof meaning === 'string') {
      validator?.characterData(input, start);
      this.builder.text(meaning, document.position);
      return null;
    }
    validator?.otherContent(input, start);
    if (meaning.value === null) return { entity: meaning, start };
    this.enter(entities.open(meaning, input, start));
    return null;
  }

  private enter(input: Input): void {
    input.depth = this.builder.depth;
    this.input = input;
  }

  /** Ends an input, in which every element must have ended (§4.3.2). */
  private leave(input: Input): Pause | null {
    if (input.isPartial) return AT_LIMIT;
    if (this.builder.depth > input.depth) {
      this.endsTooSoon(input);
      return null;
    }
    if (input.parent === null) return AT_LIMIT;
    this.input = this.state.entities.close(input);
    return null;
  }

  protected endsTooSoon(input: Input): void {
    throw input.error(`the text ends before </${this.tags.innermostName}>`);
  }

  protected sectionEndInText(input: Input, _end: number): void {
    throw input.error('text may not hold "]]>" (write "]]&gt;")', input.nextSectionEnd);
  }
}

/** Adds the comment or processing instruction at the cursor. Whether there was one. */
export function readCommentOrInstruction(state: ParseState, input: Input): boolean {
  if (input.sees(COMMENT_OPEN)) {
    const start = input.position + COMMENT_OPEN.length;
    addLeaf(state, COMMENT, 0, input, start, readComment(input));
  } else if (input.sees('<?')) {
    const { target, start, end } = readInstruction(input);
    addLeaf(state, INSTRUCTION, state.builder.internName(ownCopy(target), ''), input, start, end);
  } else {
    return false;
  }
  return true;
}
