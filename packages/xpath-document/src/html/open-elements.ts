import type { TreeBuilder } from '../tree/builder.js';
import type { Namespaces } from '../tree/namespaces.js';
import {
  BACK_TO_HTML,
  BLOCK,
  CHOICE_FENCE,
  ELEMENTS,
  type ElementRules,
  FOREIGN,
  type ImpliedEnd,
  IN_HEAD,
  LIST_FENCE,
  OPTIONAL_END,
  PARAGRAPH_FENCE,
  RAW_TEXT,
  TABLE_FENCE,
} from './elements.js';

// Two more traits, for elements that need their end tag.
const NEEDS_END = 2048;
const BLOCK_NEEDS_END = 4096;
const TRACKED = [
  TABLE_FENCE,
  PARAGRAPH_FENCE,
  LIST_FENCE,
  CHOICE_FENCE,
  FOREIGN,
  BACK_TO_HTML,
  NEEDS_END,
  BLOCK_NEEDS_END,
];

const INLINE: Readonly<ElementRules> = { traits: 0, ends: [], endsWithoutStart: null };

export function rulesFor(name: string): Readonly<ElementRules> {
  return ELEMENTS.get(name) ?? INLINE;
}

/**
 * Decides which elements each tag ends. It keeps the depths of the open elements by name and by trait, so that no
 * question needs a walk up the stack, however deep a page nests.
 */
export class OpenElements {
  private readonly builder: TreeBuilder;
  private readonly namespaces: Namespaces;
  /** Throws in the strict mode, and returns in the dirty one. */
  private readonly fault: (problem: string) => void;
  private readonly stack: { name: string; traits: number }[] = [];
  private readonly depths = new Map<string | number, number[]>();

  constructor(builder: TreeBuilder, namespaces: Namespaces, fault: (problem: string) => void) {
    this.builder = builder;
    this.namespaces = namespaces;
    this.fault = fault;
  }

  get isForeign(): boolean {
    return this.nearest(FOREIGN) > this.nearest(BACK_TO_HTML);
  }

  get isInRawText(): boolean {
    return ((this.stack.at(-1)?.traits ?? 0) & RAW_TEXT) !== 0 && !this.isForeign;
  }

  get isInHead(): boolean {
    return this.stack.at(-1)?.name === 'head';
  }

  /** Ends the elements that a start tag implies the end of. */
  makeRoomFor(name: string, { traits, ends }: Readonly<ElementRules>): void {
    if (this.isInHead && !(traits & IN_HEAD)) this.pop();
    for (const end of ends) this.endImplied(end, `<${name}>`);
  }

  push(name: string, rules: Readonly<ElementRules>): void {
    let { traits } = rules;
    if (!(traits & OPTIONAL_END)) traits |= traits & BLOCK ? NEEDS_END | BLOCK_NEEDS_END : NEEDS_END;
    const depth = this.stack.push({ name, traits });
    this.depthsOf(name).push(depth);
    for (const trait of TRACKED) if (traits & trait) this.depthsOf(trait).push(depth);
  }

  pop(): void {
    this.namespaces.leave(this.stack.length);
    this.builder.close();
    const { name, traits } = this.stack[this.stack.length - 1];
    this.stack.pop();
    this.depthsOf(name).pop();
    for (const trait of TRACKED) if (traits & trait) this.depthsOf(trait).pop();
  }

  /** Acts on an end tag. In the dirty mode one that is stray, or cannot reach its element, is dropped. */
  end(name: string): void {
    const { traits, endsWithoutStart } = rulesFor(name);
    const depth = this.nearest(name);
    const tag = `</${name}>`;
    if (depth === 0 || depth < this.nearest(fenceOfEndTag(name))) {
      if (endsWithoutStart === null) this.fault(`the end tag ${tag} has no open element to end`);
      else this.endImplied(endsWithoutStart, tag);
    } else if (traits & BLOCK) {
      this.endThrough(depth, tag);
    } else {
      const obstacle = this.nearest(name === 'a' ? BLOCK_NEEDS_END : NEEDS_END);
      if (obstacle <= depth) this.popTo(depth);
      else this.fault(`the end tag ${tag} crosses <${this.stack[obstacle - 1].name}>`);
    }
  }

  finish(): void {
    const unended = this.nearest(NEEDS_END);
    if (unended > 0) this.fault(`the text ends before </${this.stack[unended - 1].name}>`);
  }

  private endImplied({ names, fence }: ImpliedEnd, tag: string): void {
    let outermost = Number.POSITIVE_INFINITY;
    for (const name of names) {
      const depth = this.nearest(name);
      if (depth > 0 && depth < outermost && depth > this.nearest(fence)) outermost = depth;
    }
    if (outermost <= this.stack.length) this.endThrough(outermost, tag);
  }

  private endThrough(depth: number, tag: string): void {
    const unended = this.nearest(BLOCK_NEEDS_END);
    if (unended > depth) this.fault(`<${this.stack[unended - 1].name}> is not closed before ${tag}`);
    this.popTo(depth);
  }

  private popTo(depth: number): void {
    while (this.stack.length >= depth) this.pop();
  }

  /** The depth of the innermost open element with a name or trait, from 1, or 0. */
  private nearest(key: string | number): number {
    return this.depths.get(key)?.at(-1) ?? 0;
  }

  private depthsOf(key: string | number): number[] {
    let depths = this.depths.get(key);
    if (depths === undefined) {
      depths = [];
      this.depths.set(key, depths);
    }
    return depths;
  }
}

function fenceOfEndTag(name: string): number {
  if (name === 'p') return PARAGRAPH_FENCE;
  return name === 'li' || name === 'dt' || name === 'dd' ? LIST_FENCE : TABLE_FENCE;
}
