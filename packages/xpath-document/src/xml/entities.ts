import { SqlError } from '@virtuoso-builtins/types';
import { characterEntitiesHtml4 } from 'character-entities-html4';
import { OFF } from '../dtd/config.js';
import { createEntity, type Dtd, type Entity } from '../dtd/dtd.js';
import { decodeXml } from '../encoding/decode-xml.js';
import { isNotAllowed, isUnreadable, reasonOf } from '../load/errors.js';
import type { Resource } from '../load/resource.js';
import type { Task } from '../load/task.js';
import { normalizeLineEnds } from './characters.js';
import { beginFile } from './declaration.js';
import { Growth } from './growth.js';
import { Input } from './input.js';
import type { Job } from './job.js';

export function predefinedEntity(name: string): string | null {
  switch (name) {
    case 'amp':
      return '&';
    case 'lt':
      return '<';
    case 'gt':
      return '>';
    case 'quot':
      return '"';
    case 'apos':
      return "'";
    default:
      return null;
  }
}

/** Finds, opens and closes a document's entities. */
export class Entities {
  readonly growth: Growth;
  private readonly job: Job;
  private readonly dtd: Dtd;
  private readonly files = new Map<Entity, { text: string; uri: string; start: number }>();

  constructor(job: Job, dtd: Dtd, size: number) {
    this.job = job;
    this.dtd = dtd;
    this.growth = new Growth(job.settings, dtd, size);
  }

  /** The parsed general entity that a reference at `index` names (§4.1). */
  general(name: string, input: Input, index: number): Entity {
    const entity = this.dtd.generalEntities.get(name) ?? this.builtIn(name);
    if (entity === null) {
      const reason = this.dtd.unread === null ? '' : `, and ${this.dtd.unread}`;
      throw input.error(`the entity &${name}; is not declared${reason}`, index);
    }
    if (entity.notation !== null) throw input.error(`${entity.label} is unparsed, and has no text`, index);
    if (this.dtd.standalone && entity.declaredOutside && !input.isOutside) {
      throw input.error(`a standalone document may not use ${entity.label}, which is declared outside it`, index);
    }
    this.growth.foresee(entity, input, index);
    return entity;
  }

  /** Starts on an internal entity's text. */
  openInternal(entity: Entity, value: string, input: Input, index: number): Input {
    this.growth.countAdded(value.length, input, index);
    return this.enter(new Input(input.reporter, value, null, input, index, entity));
  }

  /** Starts on any entity's text, reading it first if it is external. */
  *open(entity: Entity, input: Input, index: number): Task<Input> {
    if (entity.value !== null) return this.openInternal(entity, entity.value, input, index);
    const file = this.files.get(entity);
    if (file === undefined) return this.openFile(entity, yield* this.read(entity, input, index), input, index);
    this.growth.countAdded(file.text.length, input, index);
    const opened = new Input(input.reporter, file.text, file.uri, input, index, entity);
    opened.position = file.start;
    return this.enter(opened);
  }

  /** Ends an entity or literal, and gives the input to go on with. */
  close(input: Input): Input {
    if (input.entity !== null) input.entity.isOpen = false;
    return input.parent as Input;
  }

  private *read(entity: Entity, input: Input, index: number): Task<Resource> {
    try {
      return yield* this.job.readEntity(entity.systemId as string, entity.base);
    } catch (error) {
      if (!isUnreadable(error)) throw error;
      const isRequiredDtd = entity.isParameter && this.job.options.config.validation === OFF && !isNotAllowed(error);
      const advice = isRequiredDtd ? ' (Include=IGNORE in dtd_validator_config would go on without it)' : '';
      throw input.error(`${entity.label} is not read: ${reasonOf(error)}${advice}`, index, error);
    }
  }

  private openFile(entity: Entity, resource: Resource, input: Input, index: number): Input {
    const text = normalizeLineEnds(decodeXml(input.reporter, resource, null));
    this.growth.countRead(text.length, input, index);
    const opened = new Input(input.reporter, text, resource.uri, input, index, entity);
    const version = beginFile(opened)?.version;
    if (version === '1.1' && this.dtd.version !== version) {
      throw opened.error('an XML 1.0 document may not use an XML 1.1 entity', 0);
    }
    this.files.set(entity, { text, uri: resource.uri, start: opened.position });
    return this.enter(opened);
  }

  private enter(input: Input): Input {
    const entity = input.entity as Entity;
    const { maxDepth } = this.job.settings;
    if (entity.isOpen) throw input.error(`the entity ${entity.label} refers to itself`);
    if (input.nesting > maxDepth) throw input.error(`entities nest deeper than maxDepth (${maxDepth})`);
    entity.isOpen = true;
    return input;
  }

  /** The XHTML entity sets stand in for a DTD that was not read. */
  private builtIn(name: string): Entity | null {
    if (this.dtd.unread === null || this.dtd.standalone || !Object.hasOwn(characterEntitiesHtml4, name)) return null;
    const entity = createEntity(`&${name};`, { value: characterEntitiesHtml4[name] });
    this.dtd.generalEntities.set(name, entity);
    return entity;
  }
}

/** Why `open` could not read an entity, or `null` if the error is of another kind. */
export function unreadCause(error: unknown): SqlError | null {
  return isUnreadable(error) && error.cause instanceof SqlError ? error.cause : null;
}
