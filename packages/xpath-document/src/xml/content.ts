import type { Task } from '../io/task.js';
import { AMPERSAND, EXCLAMATION, LESS_THAN, QUESTION, SLASH } from '../source/characters.js';
import type { TreeBuilder } from '../tree/builder.js';
import { COMMENT, INSTRUCTION } from '../tree/tree.js';
import type { Entity } from './model/dtd.js';
import { addLeaf, type ParseState } from './parse-state.js';
import type { Input } from './syntax/input.js';
import { COMMENT_OPEN, readComment, readEntityName, readEscape, readInstruction } from './syntax/markup.js';
import { Tags } from './tags.js';

/** Reads elements and all that they hold (§3.1, production 43), with a stack of inputs in place of recursion. */
export class Content {
  private readonly state: ParseState;
  private readonly builder: TreeBuilder;
  private readonly tags: Tags;
  private input: Input;

  constructor(state: ParseState) {
    this.state = state;
    this.builder = state.builder;
    this.tags = new Tags(state);
    this.input = state.document;
  }

  /** Reads the element at the cursor. */
  *readElement(): Task<void> {
    this.tags.readStartTag(this.input);
    yield* this.read(0);
  }

  /** Reads text and any number of elements, to the end of the document. */
  *readFragment(): Task<void> {
    yield* this.read(-1);
  }

  private *read(stopDepth: number): Task<void> {
    for (let next = this.readLocally(stopDepth); next !== null; next = this.readLocally(stopDepth)) {
      const { entity, start } = next;
      if (!this.input.reporter.job.options.config.readsEntities) {
        throw this.input.error(`${entity.label} is external, and Include=DISABLE leaves it unread`, start);
      }
      yield* this.state.entities.load(entity);
      this.enter(this.state.entities.open(entity, this.input, start));
    }
  }

  /** The hot loop. It is no generator, so it returns when it meets a reference to an external entity. */
  private readLocally(stopDepth: number): ExternalReference | null {
    while (this.builder.depth > stopDepth) {
      const { input } = this;
      const code = input.peek();
      if (code === LESS_THAN) {
        this.readMarkup(input);
      } else if (code === AMPERSAND) {
        const external = this.readReference(input);
        if (external !== null) return external;
      } else if (code >= 0) {
        this.readText(input);
      } else if (!this.leave(input)) {
        break;
      }
    }
    return null;
  }

  private readMarkup(input: Input): void {
    const code = input.text.charCodeAt(input.position + 1);
    if (code === SLASH) this.tags.readEndTag(input);
    else if (code !== EXCLAMATION && code !== QUESTION) this.tags.readStartTag(input);
    else if (input.sees('<![CDATA[')) this.readSection(input);
    else this.readAside(input);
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
    if (input.nextSectionEnd < end) throw input.error('text may not hold "]]>" (write "]]&gt;")', input.nextSectionEnd);
    this.state.validator?.text(input, start, end);
    this.addText(input, start, end);
    input.position = end;
  }

  private readSection(input: Input): void {
    const opening = input.position;
    const start = opening + '<![CDATA['.length;
    input.position = start;
    this.state.validator?.characterData(input, opening);
    this.addText(input, start, input.skipPast(']]>', 'the CDATA section', opening));
  }

  private addText(input: Input, start: number, end: number): void {
    if (input === this.state.document) this.builder.textSpan(start, end);
    else this.builder.text(input.text.slice(start, end));
  }

  private readReference(input: Input): ExternalReference | null {
    const start = input.position;
    const { entities, validator } = this.state;
    const character = readEscape(input);
    if (character !== null) {
      validator?.characterData(input, start);
      this.builder.text(character);
      return null;
    }
    const entity = entities.general(readEntityName(input), input, start);
    validator?.otherContent(input, start);
    if (entity.value === null) return { entity, start };
    this.enter(entities.open(entity, input, start));
    return null;
  }

  private enter(input: Input): void {
    input.depth = this.builder.depth;
    this.input = input;
  }

  /** Ends an input, in which every element must have ended (§4.3.2). Whether there is one to go on with. */
  private leave(input: Input): boolean {
    if (this.builder.depth > input.depth) throw input.error(`the text ends before </${this.tags.innermostName}>`);
    if (input.parent === null) return false;
    this.input = this.state.entities.close(input);
    return true;
  }
}

interface ExternalReference {
  readonly entity: Entity;
  readonly start: number;
}

/** Adds the comment or processing instruction at the cursor. Whether there was one. */
export function readCommentOrInstruction(state: ParseState, input: Input): boolean {
  if (input.sees(COMMENT_OPEN)) {
    const start = input.position + COMMENT_OPEN.length;
    addLeaf(state, COMMENT, 0, input, start, readComment(input));
  } else if (input.sees('<?')) {
    const { target, start, end } = readInstruction(input);
    addLeaf(state, INSTRUCTION, state.builder.internName(target, ''), input, start, end);
  } else {
    return false;
  }
  return true;
}
