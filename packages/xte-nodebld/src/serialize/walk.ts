import { cyclicTree, notATree, SERIALIZER } from '../errors.js';
import { isNode, type LooseHead, type LooseNode } from '../tree/shape.js';
import { toChild } from '../tree/text.js';
import { IN_TEXT } from './characters.js';
import { Layout } from './layout.js';
import { Namespaces } from './namespaces.js';
import { Output } from './output.js';
import { writePseudoElement } from './pseudo-elements.js';
import { StartTags } from './start-tag.js';
import { readStyle, type Style } from './style.js';

const SPACE = 0x20;

// When the last object of a class is collected, V8 drops the code compiled for it. So one walk is always made ahead,
// and one layout is kept. Its style is not a caller's, whose strings may be slices that keep a large text alive.
let nextWalk: Walk | undefined;
const layouts: Layout[] = [];

export function writeTree(tree: unknown, style: Style | null): string {
  const walk = nextWalk ?? new Walk();
  nextWalk = new Walk();
  const top = toChild(SERIALIZER, tree);
  if (style !== null) walk.use(style, top);
  walk.write(top);
  return walk.output.take();
}

/** Writes one tree depth first. The open nodes are kept in arrays, so that depth costs no call stack. */
export class Walk {
  readonly output = new Output();
  private readonly namespaces = new Namespaces();
  private readonly startTags = new StartTags(this.output, this.namespaces);
  private readonly open: LooseNode[] = [];
  /** For each open node, the index of the child to write next. */
  private readonly nextChild: number[] = [];
  private readonly endTags: string[] = [];
  private layout: Layout | null = null;

  /** Comes before any writing. */
  use(style: Style, tree: unknown): void {
    if (style.declaration) this.output.add('<?xml version="1.0" encoding="UTF-8"?>\n');
    this.layout = new Layout(style, tree);
    layouts[0] ??= new Layout(readStyle(SERIALIZER, {}) as Style, null);
  }

  write(tree: unknown): void {
    const { open, nextChild, output } = this;
    const base = open.length;
    this.enter(tree);
    output.compact();
    while (open.length > base) {
      const top = open.length - 1;
      const index = nextChild[top]++;
      if (index < open[top].length) this.enter(open[top][index]);
      else this.ascend();
      output.compact();
    }
  }

  /** Opens an element whose children are still to come. `ascend` closes it. */
  begin(head: LooseHead): void {
    this.descend([head], this.writeStartTag(head, false));
  }

  ascend(): void {
    this.open.pop();
    this.nextChild.pop();
    const endTag = this.endTags.pop() as string;
    if (this.layout !== null && endTag !== '') this.output.add(this.layout.leave());
    this.close(endTag);
  }

  /** Adds no more white space inside the open element. */
  stopIndenting(): void {
    this.layout?.stopIndenting();
  }

  private enter(item: unknown): void {
    const child = toChild(SERIALIZER, item);
    if (typeof child === 'string') this.writeText(child, this.layout?.inCdata);
    else if (!isNode(child)) throw notATree(child);
    else if (child[0][0].charCodeAt(0) !== SPACE) this.enterElement(child);
    else if (child[0][0] === ' root') this.descend(child, '');
    else {
      if (this.layout !== null) this.output.add(this.layout.margin());
      writePseudoElement(this.output, this.namespaces, this.open.length, child);
    }
  }

  private enterElement(node: LooseNode): void {
    const empty = node.length === 1;
    const endTag = this.writeStartTag(node[0], empty);
    if (empty) {
      this.close('');
    } else if (node.length === 2 && typeof node[1] === 'string') {
      // Most elements hold one text, and need no place on the stacks.
      this.writeText(node[1], this.layout?.takesCdata(node[0]));
      this.close(endTag);
    } else {
      this.descend(node, endTag);
    }
  }

  private writeStartTag(head: LooseHead, empty: boolean): string {
    const { layout } = this;
    if (layout !== null) this.output.add(layout.margin());
    return this.startTags.write(layout === null ? head : layout.declaring(head), this.open.length, empty);
  }

  private writeText(text: string, asCdata: boolean | undefined): void {
    if (asCdata) this.output.writeCdata(text);
    else this.output.write(text, IN_TEXT);
  }

  private descend(node: LooseNode, endTag: string): void {
    const { open } = this;
    // Floyd's test: the path down a cyclic tree repeats, so it soon meets the node at half its depth.
    if (open.length > 0 && open[open.length >> 1] === node) throw cyclicTree(node[0][0]);
    open.push(node);
    this.nextChild.push(1);
    this.endTags.push(endTag);
    if (endTag !== '') this.layout?.enter(node);
  }

  private close(endTag: string): void {
    this.output.add(endTag);
    this.namespaces.leave(this.open.length);
  }
}
