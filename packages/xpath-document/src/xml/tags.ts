import { EQUALS, GREATER_THAN, isQuote, nameEnd, QUOTE, SLASH } from '../source/characters.js';
import type { TreeBuilder } from '../tree/builder.js';
import { declarationFault, Namespaces } from '../tree/namespaces.js';
import { ownCopy } from '../tree/own-copy.js';
import { ATTRIBUTE, DECLARATION } from '../tree/tree.js';
import type { AttributeType, ElementType } from './model/dtd.js';
import { addLeaf, offsetOf, type ParseState } from './parse-state.js';
import { collapseSpaces, normalizeAttribute } from './syntax/attribute-value.js';
import type { Input } from './syntax/input.js';
import { standsAt, type TagName, TagNames } from './syntax/names.js';

export interface Prefixed {
  readonly name: TagName;
  readonly node: number;
  readonly start: number;
}

/** Reads start and end tags (§3.1), applying namespaces and the DTD's attribute declarations. */
export class Tags {
  readonly namespaces = new Namespaces();
  readonly names: TagNames;
  protected readonly state: ParseState;
  protected readonly builder: TreeBuilder;
  readonly maxDepth: number;
  /** The number of start tags so far. */
  count = 0;
  /** The names of the open elements, outermost first. */
  readonly open: TagName[] = [];
  /** This tag's prefixed attributes. They wait for its end, since a later one may declare their prefix. */
  protected readonly prefixed: Prefixed[] = [];

  constructor(state: ParseState) {
    this.state = state;
    this.builder = state.builder;
    this.maxDepth = state.document.reporter.job.settings.maxDepth;
    this.names = new TagNames(state.builder, this.namespaces, state.dtd);
  }

  get innermostName(): string {
    return this.open[this.open.length - 1].qname;
  }

  readStartTag(input: Input): void {
    const start = input.position++;
    const name = this.names.read(input, 'the name of an element (write "&lt;" for a less-than sign)');
    this.begin(name, input, start);
    if (input.peek() !== GREATER_THAN) this.readAttributes(input, name);
    if (name.type !== null) this.completeAttributes(name.type, input, start);
    if (name.hasPrefix && name.prefix === 'xmlns')
      throw input.error('an element may not have the prefix "xmlns"', start);
    this.resolveNames(name, input, start);
    if (input.peek() === SLASH) {
      input.position++;
      this.close(input, start);
    }
    if (input.peek() !== GREATER_THAN) throw input.unexpected(`">" to end the tag <${name.qname}>`);
    input.position++;
  }

  readEndTag(input: Input): void {
    const { text, position: start } = input;
    if (this.builder.depth === input.depth) throw this.mismatch(input, start);
    const name = this.open[this.open.length - 1];
    const end = start + '</'.length + name.codes.length;
    if (end > text.length || !standsAt(name, text, start + '</'.length)) throw this.mismatch(input, start);
    input.position = end;
    if (input.peek() !== GREATER_THAN) {
      if (nameEnd(text, end) > end) throw this.mismatch(input, start);
      input.skipSpace();
      if (input.peek() !== GREATER_THAN) throw input.unexpected(`">" to end the tag </${name.qname}>`);
    }
    input.position++;
    this.close(input, start);
  }

  private mismatch(input: Input, start: number): Error {
    const tag = `the end tag ${input.text.slice(start, nameEnd(input.text, start + '</'.length))}>`;
    if (this.builder.depth > input.depth) return input.error(`${tag} does not match <${this.innermostName}>`, start);
    return input.error(`${tag} has no start tag${input.entity === null ? '' : ' in the same entity'}`, start);
  }

  protected begin(name: TagName, input: Input, start: number): void {
    const { builder, state } = this;
    if (builder.depth >= this.maxDepth) throw input.reporter.tooDeep(input.place(start));
    builder.open(0, offsetOf(state, input, start));
    this.count++;
    this.open.push(name);
    state.validator?.startElement(name.qname, name.type, input, start);
  }

  protected resolveNames(element: TagName, input: Input, start: number): void {
    this.builder.rename(this.builder.current, this.names.resolve(element, input, start));
    if (this.prefixed.length > 0) this.resolvePrefixed(input);
  }

  protected close(input: Input, start: number): void {
    this.state.validator?.endElement(input, start);
    this.namespaces.leave(this.builder.depth);
    this.open.pop();
    this.builder.close();
  }

  private readAttributes(input: Input, element: TagName): void {
    for (;;) {
      const spaced = input.skipSpace();
      const code = input.peek();
      if (code === GREATER_THAN || code === SLASH) return;
      if (!spaced) throw input.unexpected(`a space or ">" in the tag <${element.qname}>`);
      this.readAttribute(input, element.type);
    }
  }

  private readAttribute(input: Input, type: ElementType | null): void {
    const start = input.position;
    const name = this.names.read(input, 'the name of an attribute, or ">"');
    if (name.lastTag === this.count) throw input.error(`the attribute ${name.qname} is repeated`, start);
    name.lastTag = this.count;
    input.skipSpace();
    if (input.peek() !== EQUALS) throw input.unexpected(`"=" after the attribute ${name.qname}`);
    input.position++;
    input.skipSpace();
    const quote = input.peek();
    if (!isQuote(quote)) throw input.unexpected('an attribute value in quotes');
    const valueStart = ++input.position;
    const valueEnd = input.text.indexOf(quote === QUOTE ? '"' : "'", valueStart);
    const isPlain = valueEnd >= 0 && input.isPlain(valueStart, valueEnd);
    const declared = type === null ? null : (type.attributes.get(name.qname) ?? null);
    // A span has the line of its value, which must then be that of the name.
    const isSpan = isPlain && valueStart - start === name.codes.length + '="'.length;
    if (isSpan && declared === null && this.state.validator === null && !name.isSpecial) {
      addLeaf(this.state, ATTRIBUTE, this.attributeIndex(name, start), input, valueStart, valueEnd);
    } else {
      const literal = isPlain ? input.text.slice(valueStart, valueEnd) : this.normalizeValue(input, valueEnd);
      this.addAttribute(name, declared, literal, input, start);
    }
    input.position = valueEnd + 1;
  }

  protected addAttribute(
    name: TagName,
    declared: AttributeType | null,
    literal: string,
    input: Input,
    start: number,
  ): void {
    const value = declared === null || declared.type === 'CDATA' ? literal : collapseSpaces(literal);
    this.state.validator?.attribute(name.qname, declared, value, value !== literal, input, start);
    this.addValue(name, declared, value, input, start);
  }

  /** The value at the cursor, whose closing quote stands at `closing` if anywhere. */
  private normalizeValue(input: Input, closing: number): string {
    const { text, position } = input;
    // A "<" is the fault whether or not a quote follows, so no more of a stream is needed than up to the next one.
    const end = closing >= 0 ? closing : text.indexOf('<', position) + 1;
    if (end === 0) throw input.error(`the quoted value is never closed by ${text[position - 1]}`, position - 1);
    return normalizeAttribute(this.state.entities, input.excerpt(position, end));
  }

  /** The name's index for the attribute about to be added, or 0 if it must wait. */
  private attributeIndex(name: TagName, start: number): number {
    if (!name.hasPrefix) return this.names.plain(name);
    this.prefixed.push({ name, node: this.builder.size, start });
    return 0;
  }

  /** Adds an attribute, and notes what it declares or identifies. */
  protected addValue(name: TagName, declared: AttributeType | null, value: string, input: Input, start: number): void {
    if (name.declares !== null) {
      const fault = declarationFault(name.declares, value);
      if (fault !== null) throw input.error(fault, start);
      this.namespaces.declare(name.declares, ownCopy(value), this.builder.depth);
    } else if (declared?.type === 'ID' || name.qname === 'xml:id') {
      const id = collapseSpaces(value);
      if (!this.state.ids.has(id)) this.state.ids.set(id, this.builder.current);
    }
    const kind = name.declares === null ? ATTRIBUTE : DECLARATION;
    this.builder.leaf(kind, this.attributeIndex(name, start), value, offsetOf(this.state, input, start));
  }

  /** Adds the defaults of attributes that the tag leaves out, and reports the required ones. */
  protected completeAttributes(type: ElementType, input: Input, start: number): void {
    const { validator, entities } = this.state;
    for (const declared of validator === null ? type.defaulted : type.expected) {
      const name = this.names.named(declared.name, input);
      if (name.lastTag === this.count) continue;
      validator?.absentAttribute(declared, input, start);
      const { value } = declared;
      entities.growth.countAdded(name.qname.length + ' =""'.length + (value?.length ?? 0), input, start);
      if (value !== null) this.addValue(name, declared, value, input, start);
    }
  }

  private resolvePrefixed(input: Input): void {
    const { prefixed } = this;
    let prefixesDiffer = false;
    for (const { name, node, start } of prefixed) {
      this.builder.rename(node, this.names.resolve(name, input, start));
      prefixesDiffer ||= name.binding !== prefixed[0].name.binding;
    }
    if (prefixesDiffer) this.assertDistinct(input);
    prefixed.length = 0;
  }

  /** Namespaces in XML §6.3: two prefixes for one namespace must not hide a repeated attribute. */
  private assertDistinct(input: Input): void {
    const seen = new Set<string>();
    for (const attribute of this.prefixed) {
      const { name } = attribute;
      const expanded = this.builder.namespaceOf(name.binding).id + name.qname.slice(name.prefix.length);
      if (seen.has(expanded)) this.repeatedUnderPrefix(attribute, input);
      seen.add(expanded);
    }
  }

  protected repeatedUnderPrefix({ name, start }: Prefixed, input: Input): void {
    throw input.error(`the attribute ${name.qname} is repeated under another prefix`, start);
  }
}
