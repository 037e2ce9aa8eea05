import { isRefusal, reasonOf } from '../../errors/loading.js';
import type { Task } from '../../io/task.js';
import { REJECT, type ValidatorConfig } from '../../options/validator-config.js';
import { AMPERSAND, HASH, isQuote, nameEnd, PERCENT, startsName } from '../../source/characters.js';
import { Pieces } from '../../tree/pieces.js';
import type { Dtd, Entity } from '../model/dtd.js';
import type { Entities } from '../syntax/entities.js';
import type { Input } from '../syntax/input.js';
import { readCharacterReference, readEntityName } from '../syntax/markup.js';
import { type Token, Tokens } from './tokens.js';

/** The `depth` of an entity that was opened inside a declaration, and so need not hold whole ones. */
export const INSIDE_DECLARATION = -1;

const ORDINARY = /[^&%]*/y;

/** The part of DTD parsing that meets parameter entities, and so may have to wait for one. */
export class DtdScanner {
  readonly dtd: Dtd;
  readonly entities: Entities;
  input: Input;

  constructor(document: Input, dtd: Dtd, entities: Entities) {
    this.input = document;
    this.dtd = dtd;
    this.entities = entities;
  }

  /** Reads up to and including the `>` that ends a declaration, or the `[` that opens a subset or section. */
  *readTokens(): Task<Tokens> {
    const first = this.input;
    const tokens: Token[] = [];
    let spaced = false;
    for (;;) {
      const { input } = this;
      if (input.skipSpace()) spaced = true;
      if (input.atEnd) {
        this.leaveInsideDeclaration('">" to end the declaration');
        spaced = true;
      } else if (input.peek() === PERCENT && startsName(input.text, input.position + 1)) {
        assertExternal(input);
        yield* this.enterReference(INSIDE_DECLARATION);
        spaced = true;
      } else {
        const token = readToken(input, spaced);
        tokens.push(token);
        if (token.text === '>' || token.text === '[' || token.text === '<') return new Tokens(first, tokens);
        spaced = false;
      }
    }
  }

  /** Goes on in the parameter entity that the cursor refers to, unless that is skipped. */
  *enterReference(depth: number): Task<void> {
    const opened = yield* this.openReference(this.input);
    if (opened === null) return;
    opened.depth = depth;
    this.input = opened;
  }

  /** Leaves an entity in mid-markup, which one that stands between declarations may not do (§2.8). */
  leaveInsideDeclaration(wanted: string): void {
    if (this.input.depth !== INSIDE_DECLARATION) throw this.input.unexpected(wanted);
    this.input = this.entities.close(this.input);
  }

  /** Makes an entity's replacement text from its literal (§4.5). General entities wait until it is used. */
  *readEntityValue(literal: Input): Task<string> {
    const value = new Pieces();
    let input = literal;
    for (;;) {
      value.add(input.match(ORDINARY));
      const start = input.position;
      if (input.atEnd) {
        if (input === literal) return value.take();
        input = this.entities.close(input);
      } else if (input.peek() === AMPERSAND) {
        value.add(input.sees('&#') ? readCharacterReference(input) : `&${readEntityName(input)};`);
      } else {
        assertExternal(input);
        const opened = yield* this.openReference(input);
        if (opened === null) throw input.error(`${input.text.slice(start, input.position)} has no known text`, start);
        input = opened;
      }
    }
  }

  /** Opens the external subset or a parameter entity. Gives `null`, with a warning, if it is skipped. */
  *open(entity: Entity, input: Input, start: number): Task<Input | null> {
    const { config } = input.reporter.job.options;
    const problem = entity.value === null ? yield* this.reasonToSkip(entity, config) : null;
    if (problem === null) return this.entities.open(entity, input, start);
    if (config.validation === REJECT) throw input.refusal(`${problem}, so the document cannot be validated`, start);
    if (config.readsEntities) input.warn(problem, start);
    this.dtd.unread ??= problem;
    return null;
  }

  private *reasonToSkip(entity: Entity, { dtd }: ValidatorConfig): Task<string | null> {
    if (dtd === 'unread') return `${entity.label} is not read without Include=ERROR in dtd_validator_config`;
    const failure = yield* this.entities.load(entity);
    const isSkipped = failure !== null && (isRefusal(failure) || dtd === 'optional');
    return isSkipped ? `${entity.label} is skipped: ${reasonOf(failure)}` : null;
  }

  private *openReference(input: Input): Task<Input | null> {
    const start = input.position;
    const name = readEntityName(input);
    const entity = this.dtd.parameterEntities.get(name);
    if (entity !== undefined) return yield* this.open(entity, input, start);
    const problem = `the parameter entity %${name}; is not declared`;
    if (this.dtd.standalone && input.parent === null) throw input.error(problem, start);
    // Elsewhere this only makes the document invalid (§4.1).
    if (input.reporter.job.options.config.levels.VcDtd === REJECT) input.failCheck('VcDtd', problem, start);
    input.warn(problem, start);
    return null;
  }
}

/** Whether the text comes from the external subset or an external parameter entity. */
export function isExternal(input: Input): boolean {
  return input.file.parent !== null;
}

function assertExternal(input: Input): void {
  if (!isExternal(input)) throw input.error('in the internal subset, "%" may not stand inside a declaration');
}

function readToken(input: Input, spaced: boolean): Token {
  const { text, position: start } = input;
  const code = input.peek();
  if (isQuote(code)) input.quoted();
  else input.position = Math.max(nameEnd(text, code === HASH ? start + 1 : start), start + 1);
  return { text: text.slice(start, input.position), spaced, input, start };
}
