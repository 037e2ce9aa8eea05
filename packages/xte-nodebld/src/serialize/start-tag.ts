import { badNamespace, duplicateAttribute, SERIALIZER } from '../errors.js';
import { isLoaded } from '../tree/entity.js';
import { indexOfAttribute, type LooseHead, SHORT_HEAD } from '../tree/shape.js';
import { toAttributeValue } from '../tree/text.js';
import { Ascii, IN_ATTRIBUTE } from './characters.js';
import { type Name, splitName } from './names.js';
import { Namespaces } from './namespaces.js';
import type { Output } from './output.js';
import { writePlainTag } from './plain-tag.js';

const KEPT_NAMES = 4096;

interface Attribute {
  name: Name;
  value: string;
}

/** Writes start tags, all but the closing bracket, and keeps track of the namespaces that they declare. */
export class StartTags {
  readonly namespaces = new Namespaces();
  /** A document has few distinct names, so each is split and checked once. */
  private names: Map<unknown, Name> | undefined;

  constructor(private readonly output: Output) {}

  /** Returns the name as written, for the end tag. */
  write(head: LooseHead, depth: number): string {
    const leavesDefault = this.namespaces.hasDefault && isLoaded(head) && indexOfAttribute(head, 'xmlns') === -1;
    if (leavesDefault) return this.writeAny([...head, 'xmlns', ''], depth);
    return writePlainTag(this.output, head) ? head[0] : this.writeAny(head, depth);
  }

  private writeAny(head: LooseHead, depth: number): string {
    // Declarations come first, as they also apply to the names before them.
    const attributes = this.readAttributes(head, depth);
    const element = this.nameOf("an element's name", head[0]);
    if (element.qualifier === 'xmlns')
      throw badNamespace(head[0], 'cannot be an element: the prefix xmlns is reserved');
    const declaration = this.needsPrefix(element) ? this.namespaces.invent(depth, element.qualifier) : undefined;
    const written = this.spell(element);
    this.output.put(Ascii.LessThan);
    this.output.markup(written);
    if (declaration) this.writeAttribute(declaration, element.qualifier);
    if (attributes.length > 0) this.writeAttributes(head, attributes, depth);
    return written;
  }

  private readAttributes(head: LooseHead, depth: number): Attribute[] {
    const attributes: Attribute[] = [];
    for (let index = 1; index < head.length; index += 2) {
      const name = this.nameOf("an attribute's name", head[index]);
      const value = toAttributeValue(SERIALIZER, name.whole, head[index + 1]) ?? '';
      if (name.qualifier === 'xmlns') this.namespaces.declare(depth, name.local, value);
      else if (name.whole === 'xmlns') this.namespaces.declare(depth, '', value);
      attributes.push({ name, value });
    }
    return attributes;
  }

  private writeAttributes(head: LooseHead, attributes: readonly Attribute[], depth: number): void {
    // Only attributes that share a local name can be the same one.
    if (head.length > SHORT_HEAD || sharesALocalName(attributes)) this.checkDistinct(head[0], attributes);
    for (const { name, value } of attributes) {
      const declaration = this.needsPrefix(name) ? this.namespaces.invent(depth, name.qualifier) : undefined;
      if (declaration) this.writeAttribute(declaration, name.qualifier);
      this.writeAttribute(this.spell(name), value);
    }
  }

  private checkDistinct(element: string, attributes: readonly Attribute[]): void {
    const seen = new Set<string>();
    for (const { name } of attributes) {
      const expanded =
        name.qualifier === '' ? name.local : `${this.namespaces.uriOf(name.qualifier) ?? name.qualifier}:${name.local}`;
      if (seen.has(expanded)) throw duplicateAttribute(element, name.whole);
      seen.add(expanded);
    }
  }

  private writeAttribute(name: string, value: string): void {
    const { output } = this;
    output.put(Ascii.Space);
    output.markup(name);
    output.put(Ascii.Equals);
    output.put(Ascii.Quote);
    output.write(value, IN_ATTRIBUTE);
    output.put(Ascii.Quote);
  }

  /** Whether a name is `uri:local`, and its URI has no prefix yet. */
  private needsPrefix({ qualifier }: Name): boolean {
    return this.hasUri(qualifier) && this.namespaces.inventedFor(qualifier) === undefined;
  }

  private spell(name: Name): string {
    if (!this.hasUri(name.qualifier)) return name.whole;
    const prefix = this.namespaces.inventedFor(name.qualifier);
    if (name.prefix !== prefix) {
      name.prefix = prefix;
      // Joined, as `+` would give a rope, which is slower to read.
      name.prefixed = [prefix, name.local].join(':');
    }
    return name.prefixed;
  }

  private hasUri(qualifier: string): boolean {
    return qualifier !== '' && this.namespaces.uriOf(qualifier) === undefined;
  }

  private nameOf(what: string, whole: unknown): Name {
    this.names ??= new Map();
    let name = this.names.get(whole);
    if (name === undefined) {
      name = splitName(what, whole);
      if (this.names.size < KEPT_NAMES) this.names.set(whole, name);
    }
    return name;
  }
}

function sharesALocalName(attributes: readonly Attribute[]): boolean {
  for (let later = 1; later < attributes.length; later++) {
    for (let earlier = 0; earlier < later; earlier++) {
      if (attributes[earlier].name.local === attributes[later].name.local) return true;
    }
  }
  return false;
}
