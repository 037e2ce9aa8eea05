import { nodeAt, type XmlNode } from '../node/xml-node.js';
import { createTree, type TreeBuilder, type TreeFacts } from '../tree/builder.js';
import { ownCopy } from '../tree/own-copy.js';
import { ELEMENT, type Offsets } from '../tree/tree.js';
import type { Content, Pause } from '../xml/content.js';
import { factsOf } from '../xml/parse-xml.js';
import { type Growth, MAX_STRING_LENGTH } from '../xml/syntax/growth.js';
import type { Input } from '../xml/syntax/input.js';
import { Ancestors } from './ancestors.js';
import { Pool } from './pool.js';
import type { RecordPath } from './record-path.js';
import { Shapes } from './shapes.js';
import type { Window } from './window.js';

const NO_STRINGS: string[] = [];

/** Drives the parser through the top element: step by step outside records, and at full speed inside them. */
export class Records {
  /** What the parser waits for, when `next` has given nothing. `null` after the top element. */
  pause: Pause | null = null;
  private readonly content: Content;
  private readonly window: Window;
  private readonly document: Input;
  private readonly builder: TreeBuilder;
  private readonly growth: Growth;
  private readonly path: RecordPath;
  private readonly ancestors: Ancestors;
  private readonly pool = new Pool();
  private readonly shapes: Shapes;
  private readonly facts: Partial<TreeFacts>;
  private readonly maxLength: number;
  private hasBegun = false;

  /** The record being read, or 0, with the number of its ancestors and its line. */
  private record = 0;
  private depth = 0;
  private line = 0;
  /** Its text from earlier windows, and where it goes on in this one. */
  private earlier = '';
  private start = 0;
  /** The first of its nodes whose offsets still count from the window. */
  private unmoved = 0;

  constructor(content: Content, window: Window, path: RecordPath) {
    const { state, tags } = content;
    this.content = content;
    this.window = window;
    this.document = state.document;
    this.builder = state.builder;
    this.growth = state.entities.growth;
    this.growth.subject = 'a record';
    this.path = path;
    this.ancestors = new Ancestors(state, window, path.start, () => tags.names.forget());
    this.shapes = new Shapes(state.builder, this.pool);
    this.facts = { ...factsOf(state), ids: new Map() };
    this.maxLength = Math.min(state.document.reporter.job.settings.maxBytes, MAX_STRING_LENGTH);
  }

  /** The next record, or `null` if there is a pause or an end first. */
  next(): XmlNode | null {
    if (this.record === 0 && !this.findRecord()) return null;
    this.pause = this.content.readTo(this.depth);
    return this.pause === null ? this.finishRecord() : null;
  }

  /** Saves what the record at hand needs of the window, moves that on, and has the builder follow. */
  async across(advance: () => Promise<void>): Promise<void> {
    const { builder, document } = this;
    if (this.record !== 0) {
      builder.detachText();
      this.earlier += this.takeText(this.unmoved, builder.columns.valueStart, builder.columns.valueEnd);
    }
    await advance();
    builder.source = document.text;
    this.pool.forgetText();
    this.start = document.position;
  }

  /** Drops the comments and instructions that have followed the top element. */
  prune(): void {
    this.ancestors.prune();
  }

  private findRecord(): boolean {
    const { builder, content, ancestors } = this;
    while (builder.depth > 0 || !this.hasBegun) {
      const { size, depth } = builder;
      this.growth.held = 0;
      this.pause = this.hasBegun ? content.skim() : content.step();
      if (this.pause !== null) return false;
      this.hasBegun = true;
      if (builder.size === size || builder.columns.kind[size] !== ELEMENT) {
        ancestors.prune();
        continue;
      }
      const name = builder.names[builder.columns.name[size]];
      const steps = this.path.advance(ancestors.innermost.steps, name, content.tags.namespaces);
      if (steps === null) {
        this.record = this.unmoved = content.state.lastFixed = size;
        this.depth = depth;
        this.start = builder.columns.valueEnd[size];
        this.line = this.window.lines.lineAt(this.start);
        return true;
      }
      if (builder.depth > depth) ancestors.push(steps);
      else ancestors.prune();
    }
    this.pause = null;
    return false;
  }

  private finishRecord(): XmlNode {
    const { builder, ancestors, record, pool } = this;
    const shape = this.shapes.of(record);
    builder.flushText();
    const valueStart = pool.offsets(shape.size);
    const valueEnd = pool.offsets(shape.size);
    const source = this.earlier + this.takeText(0, valueStart, valueEnd);
    const strings = builder.strings.length === 0 ? NO_STRINGS : builder.strings.slice();
    for (let index = ancestors.innermost.stringCount; index < strings.length; index++) {
      strings[index] = ownCopy(strings[index]);
    }
    const lines = { first: this.line, outer: ancestors.lines };
    const ids = ancestors.ids();
    const facts = ids === null ? this.facts : { ...this.facts, ids };
    const tree = createTree(shape, { valueStart, valueEnd, source, strings, lines }, facts);
    this.record = 0;
    this.earlier = '';
    ancestors.prune();
    return nodeAt(tree, record);
  }

  /** Gives the record's text in this window, and writes the offsets of the nodes from `first` on as they lie in all its text. */
  private takeText(first: number, starts: Offsets, ends: Offsets): string {
    const { builder, document, start, earlier, unmoved } = this;
    if (earlier.length + document.position - start + this.growth.held > this.maxLength) {
      throw this.window.tooLarge('the record', this.line);
    }
    const { size, columns } = builder;
    const { valueStart, valueEnd } = columns;
    for (let node = first; node < size; node++) {
      const shift = node < unmoved ? 0 : earlier.length - start;
      // An element's start is 0 and means nothing. A leaf's is never 0, as the window keeps text before the cursor.
      starts[node] = valueStart[node] > 0 ? valueStart[node] + shift : valueStart[node];
      ends[node] = valueEnd[node] + shift;
    }
    this.unmoved = size;
    return this.pool.text(document.text, start, document.position);
  }
}
