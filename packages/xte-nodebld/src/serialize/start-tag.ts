import { badNamespace, duplicateAttribute, SERIALIZER } from '../errors.js';
import { isLoaded } from '../tree/entity.js';
import { indexOfAttribute, type LooseHead, SHORT_HEAD } from '../tree/shape.js';
import { toAttributeValue } from '../tree/text.js';
import { IN_ATTRIBUTE } from './characters.js';
import { type Name, nameOf, respell } from './name-cache.js';
import type { Namespaces } from './namespaces.js';
import type { Output } from './output.js';

const ELEMENT = "an element's name";
const ATTRIBUTE = "an attribute's name";

/** Writes start tags, with the namespace declarations that they need. */
export class StartTags {
  /** The attribute names of the head in hand, each at its index in the head halved. */
  private readonly names: Name[] = [];
  /** Whether the last thing written is an attribute's value, whose closing quote comes with the next piece. */
  private inValue = false;

  constructor(
    private readonly output: Output,
    private readonly namespaces: Namespaces,
  ) {}

  /** Writes the start tag, or the whole of an empty element. Returns the end tag. */
  write(given: LooseHead, depth: number, empty: boolean): string {
    const { output, namespaces } = this;
    const leavesDefault = namespaces.hasDefault && isLoaded(given) && indexOfAttribute(given, 'xmlns') === -1;
    const head: LooseHead = leavesDefault ? [...given, 'xmlns', ''] : given;
    const element = nameOf(ELEMENT, head[0]);
    if (element.declares) throw badNamespace(head[0], 'cannot be an element: the prefix xmlns is reserved');
    if (head.length > 1) this.readAttributes(head, depth);

    const declaration = this.resolve(element, depth);
    const { spelling } = element;
    if (head.length === 1 && declaration === undefined && !empty) {
      output.add(spelling.startTag);
      return spelling.endTag;
    }
    output.add(spelling.opening);
    this.inValue = false;
    if (declaration) this.writeAttribute(declaration, element.qualifier);
    this.writeAttributes(head, depth);
    if (empty) output.add(this.inValue ? '" />' : ' />');
    else output.add('">');
    return spelling.endTag;
  }

  /** Comes before any writing, as a declaration also applies to the names before it. */
  private readAttributes(head: LooseHead, depth: number): void {
    const { names } = this;
    // Only attributes that share a local name can be the same one.
    let suspect = head.length > SHORT_HEAD;
    for (let index = 1; index < head.length; index += 2) {
      const name = nameOf(ATTRIBUTE, head[index]);
      if (name.declares !== undefined)
        this.namespaces.declare(depth, name.declares, attributeText(name, head[index + 1]));
      for (let earlier = 0; earlier < index >> 1 && !suspect; earlier++) suspect = names[earlier].local === name.local;
      names[index >> 1] = name;
    }
    if (suspect) this.checkDistinct(head);
  }

  private checkDistinct(head: LooseHead): void {
    const seen = new Set<string>();
    for (const { whole, qualifier, local } of this.names.slice(0, head.length >> 1)) {
      const expanded = qualifier ? `${this.namespaces.uriOf(qualifier) ?? qualifier}:${local}` : local;
      if (seen.has(expanded)) throw duplicateAttribute(head[0], whole);
      seen.add(expanded);
    }
  }

  private writeAttributes(head: LooseHead, depth: number): void {
    for (let index = 1; index < head.length; index += 2) {
      const name = this.names[index >> 1];
      const declaration = this.resolve(name, depth);
      if (declaration) this.writeAttribute(declaration, name.qualifier);
      this.writeAttribute(name, head[index + 1]);
    }
  }

  private writeAttribute(name: Name, value: unknown): void {
    const { spelling } = name;
    this.output.add(this.inValue ? spelling.nextAttribute : spelling.firstAttribute);
    this.output.write(attributeText(name, value), IN_ATTRIBUTE);
    this.inValue = true;
  }

  /** Brings a name's spelling up to date. If its URI gets a new prefix, returns the attribute that must declare it. */
  private resolve(name: Name, depth: number): Name | undefined {
    const { namespaces } = this;
    if (name.qualifier === undefined || name.scope === namespaces.scope) return undefined;
    const known = namespaces.prefixFor(name.qualifier);
    const prefix = known ?? namespaces.invent(depth, name.qualifier);
    respell(name, prefix, namespaces.scope);
    return known === undefined ? nameOf(ATTRIBUTE, `xmlns:${prefix}`) : undefined;
  }
}

/** In a head made by hand, NULL is an empty value, as on the server. */
function attributeText(name: Name, value: unknown): string {
  return toAttributeValue(SERIALIZER, name.whole, value) ?? '';
}
