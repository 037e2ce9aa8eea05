import { SqlError } from '@virtuoso-builtins/types';
import { characterEntitiesHtml4 } from 'character-entities-html4';
import { decodeXml } from '../../encoding/decode-xml.js';
import { isUnreadable, reasonOf } from '../../errors/loading.js';
import type { Resource } from '../../io/resource.js';
import type { Task } from '../../io/task.js';
import { REJECT } from '../../options/validator-config.js';
import { normalizeLineEnds } from '../../source/characters.js';
import type { Reporter } from '../../source/reporter.js';
import { createEntity, type Dtd, type Entity } from '../model/dtd.js';
import { beginFile } from './declaration.js';
import { Growth } from './growth.js';
import { Input } from './input.js';

/** An external entity that has been read. */
interface EntityFile {
  readonly text: string;
  readonly uri: string;
  /** Where its text declaration ends, or `null` until its first use. */
  start: number | null;
}

/** Finds, reads, opens and closes a document's entities. */
export class Entities {
  readonly growth: Growth;
  private readonly reporter: Reporter;
  private readonly dtd: Dtd;
  private readonly files = new Map<Entity, EntityFile | SqlError>();
  /** A file is input only once, under however many names and URIs it is declared. */
  private readonly countedTexts = new Set<string>();

  constructor({ reporter, text }: Input, dtd: Dtd) {
    this.reporter = reporter;
    this.dtd = dtd;
    this.growth = new Growth(reporter.job.settings, dtd, text.length);
  }

  find(name: string): Entity | null {
    return this.dtd.generalEntities.get(name) ?? this.builtIn(name);
  }

  /** The parsed general entity that a reference at `index` names (§4.1). */
  general(name: string, input: Input, index: number): Entity {
    const entity = this.find(name);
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

  /** Reads an external entity, once. Gives the error if that fails, for the caller may go on without it. */
  *load(entity: Entity): Task<SqlError | null> {
    const file = this.files.get(entity) ?? (yield* this.read(entity));
    this.files.set(entity, file);
    return file instanceof SqlError ? file : null;
  }

  /** Starts on the text of an entity that is referred to at `index`. An external one must have been through `load`. */
  open(entity: Entity, input: Input, index: number): Input {
    const { maxDepth } = this.reporter.job.settings;
    if (entity.isOpen) throw input.error(`the entity ${entity.label} refers to itself`, index);
    if (input.nesting >= maxDepth) throw input.refusal(`entities nest deeper than maxDepth (${maxDepth})`, index);
    entity.isOpen = true;
    if (entity.value === null) return this.openFile(entity, input, index);
    this.growth.countAdded(entity.value.length, input, index);
    return new Input(this.reporter, entity.value, null, input, index, entity);
  }

  /** Ends an entity, and gives the input to go on with. */
  close(input: Input): Input {
    (input.entity as Entity).isOpen = false;
    return input.parent as Input;
  }

  private *read({ systemId, base }: Entity): Task<EntityFile | SqlError> {
    let resource: Resource;
    try {
      resource = yield* this.reporter.job.readEntity(systemId as string, base);
    } catch (error) {
      if (isUnreadable(error)) return error;
      throw error;
    }
    const text = decodeXml(this.reporter, { ...resource, isEntity: true }, null);
    return { text: normalizeLineEnds(text), uri: resource.uri, start: null };
  }

  private openFile(entity: Entity, input: Input, index: number): Input {
    const file = this.files.get(entity) as EntityFile | SqlError;
    if (file instanceof SqlError) throw input.refusal(this.unreadProblem(entity, file), index, file);
    const opened = new Input(this.reporter, file.text, file.uri, input, index, entity);
    if (this.countedTexts.has(file.text)) this.growth.countAdded(file.text.length, input, index);
    else this.growth.countRead(file.text.length, input, index);
    this.countedTexts.add(file.text);
    if (file.start !== null) {
      opened.position = file.start;
      return opened;
    }
    if (beginFile(opened)?.version === '1.1' && this.dtd.version !== '1.1') {
      throw opened.error('an XML 1.0 document may not use an XML 1.1 entity', 0);
    }
    file.start = opened.position;
    return opened;
  }

  private unreadProblem({ label, isParameter }: Entity, cause: SqlError): string {
    const isDispensable = isParameter && this.reporter.job.options.config.validation !== REJECT;
    const advice = isDispensable ? ' (Include=IGNORE in dtd_validator_config would go on without it)' : '';
    return `${label} is not read: ${reasonOf(cause)}${advice}`;
  }

  /** The XHTML entity sets stand in for a DTD that was not read. */
  private builtIn(name: string): Entity | null {
    if (this.dtd.unread === null || this.dtd.standalone || !Object.hasOwn(characterEntitiesHtml4, name)) return null;
    const entity = createEntity(`&${name};`, { value: characterEntitiesHtml4[name] });
    this.dtd.generalEntities.set(name, entity);
    return entity;
  }
}
