import type { Settings } from '../../options/settings.js';
import type { Dtd, Entity } from '../model/dtd.js';
import type { Input } from './input.js';

/** Smaller documents may grow as much as one of this size. */
const MIN_COUNTED_SIZE = 100_000;
/** V8's limit, the lowest of the engines'. */
export const MAX_STRING_LENGTH = 536_870_888;

/** Keeps what entities and attribute defaults add to a document within the limits. */
export class Growth {
  private readonly settings: Settings;
  private readonly dtd: Dtd;
  private readonly expandedLengths = new Map<Entity, number>();
  /** Characters read, from the document and from each external entity once. */
  private size: number;
  /** Characters that references and defaults have added. */
  private added = 0;
  /** Of both, those that must be in memory together. */
  held: number;
  /** What they make up, for a message. */
  subject = 'the document';

  constructor(settings: Settings, dtd: Dtd, size: number) {
    this.settings = settings;
    this.dtd = dtd;
    this.size = size;
    this.held = size;
  }

  /** Counts the next part of a streamed document, which earns it more room to grow but is not kept. */
  countPassing(length: number): void {
    this.size += length;
  }

  countRead(length: number, input: Input, index: number): void {
    this.size += length;
    this.held += length;
    this.assertRoom(0, input, index);
  }

  countAdded(length: number, input: Input, index: number): void {
    this.assertRoom(length, input, index);
    this.added += length;
    this.held += length;
  }

  /** Refuses a general entity that would burst the limits before any work is spent on expanding it. */
  foresee(entity: Entity, input: Input, index: number): void {
    this.assertRoom(this.expandedLengths.get(entity) ?? this.measure(entity), input, index);
  }

  private assertRoom(length: number, input: Input, index: number): void {
    const { maxEntityRatio, maxBytes } = this.settings;
    const added = this.added + length;
    if (added > maxEntityRatio * Math.max(this.size, MIN_COUNTED_SIZE)) {
      const limit = `maxEntityRatio (${maxEntityRatio})`;
      throw input.refusal(`entities and attribute defaults expand the document beyond the limit ${limit}`, index);
    }
    if (this.held + length > Math.min(maxBytes, MAX_STRING_LENGTH)) {
      const limit = maxBytes > MAX_STRING_LENGTH ? 'the longest string' : `maxBytes (${maxBytes})`;
      throw input.refusal(`with its entities ${this.subject} is larger than ${limit}`, index);
    }
  }

  /** Sums the lengths of all the replacement texts that an entity leads to, depth first. */
  private measure(root: Entity): number {
    const lengths = this.expandedLengths;
    const stack = [this.begin(root)];
    for (;;) {
      const top = stack[stack.length - 1];
      const next = top.references.at(-1);
      if (next === undefined) {
        lengths.set(top.entity, top.length);
        stack.pop();
        if (stack.length === 0) return top.length;
      } else if (lengths.has(next)) {
        top.length += lengths.get(next) as number;
        top.references.pop();
      } else {
        stack.push(this.begin(next));
      }
    }
  }

  private begin(entity: Entity): { entity: Entity; references: Entity[]; length: number } {
    // Until it is known. A cycle thus ends here, and is reported when the parser gets to it.
    this.expandedLengths.set(entity, 0);
    const value = entity.value ?? '';
    const names = value.match(/(?<=&)[^&;]+(?=;)/g) ?? [];
    return {
      entity,
      references: names.flatMap((name) => this.dtd.generalEntities.get(name) ?? []),
      length: value.length,
    };
  }
}
