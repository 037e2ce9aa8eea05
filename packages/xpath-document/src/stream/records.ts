import type { TreeBuilder, TreeFacts } from '../tree/builder.js';
import { ownCopy } from '../tree/own-copy.js';
import { ELEMENT, type Tree } from '../tree/tree.js';
import type { Content, Pause } from '../xml/content.js';
import { factsOf } from '../xml/parse-xml.js';
import { type Growth, MAX_STRING_LENGTH } from '../xml/syntax/growth.js';
import type { Input } from '../xml/syntax/input.js';
import { Ancestors } from './ancestors.js';
import type { RecordPath } from './record-path.js';
import { Snapshots } from './snapshot.js';
import type { Window } from './window.js';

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
  private readonly snapshots: Snapshots;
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
    this.snapshots = new Snapshots(state.builder);
    this.facts = { ...factsOf(state), ids: new Map() };
    this.maxLength = Math.min(state.document.reporter.job.settings.maxBytes, MAX_STRING_LENGTH);
  }

  /** The next record, or `null` if there is a pause or an end first. */
  next(): Tree | null {
    if (this.record === 0 && !this.findRecord()) return null;
    this.pause = this.content.readTo(this.depth);
    return this.pause === null ? this.finishRecord() : null;
  }

  /** Saves what the record at hand needs of the window, moves that on, and has the builder follow. */
  async across(advance: () => Promise<void>): Promise<void> {
    const { builder, document } = this;
    if (this.record !== 0) {
      builder.detachText();
      this.earlier += this.takeText();
    }
    await advance();
    builder.source = document.text;
    this.start = document.position;
  }

  /** Drops the comments and instructions that have followed the top element. */
  prune(): void {
    this.ancestors.prune();
  }

  private findRecord(): boolean {
    const { builder, content, document, ancestors } = this;
    while (builder.depth > 0 || !this.hasBegun) {
      const { size, depth } = builder;
      const start = document.position;
      this.growth.held = 0;
      this.pause = content.step();
      if (this.pause !== null) return false;
      this.hasBegun = true;
      if (builder.size === size || builder.columns.kind[size] !== ELEMENT) {
        ancestors.prune();
        continue;
      }
      const name = builder.names[builder.columns.name[size]];
      const steps = this.path.advance(ancestors.innermost.steps, name, content.tags.namespaces);
      if (steps === null) {
        this.record = this.unmoved = size;
        this.depth = depth;
        this.start = start;
        this.line = this.window.lines.lineAt(start);
        return true;
      }
      if (builder.depth > depth) ancestors.push(steps);
      else ancestors.prune();
    }
    this.pause = null;
    return false;
  }

  private finishRecord(): Tree {
    const { builder, ancestors } = this;
    const source = ownCopy(this.earlier + this.takeText());
    builder.flushText();
    const { strings } = builder;
    for (let index = ancestors.innermost.stringCount; index < strings.length; index++) {
      strings[index] = ownCopy(strings[index]);
    }
    const ids = ancestors.ids();
    const facts = ids === null ? this.facts : { ...this.facts, ids };
    const tree = this.snapshots.take(this.record, source, { first: this.line, outer: ancestors.lines }, facts);
    this.record = 0;
    this.earlier = '';
    ancestors.prune();
    return tree;
  }

  /** The record's text in this window. The offsets of its nodes there are made to count from the record's start. */
  private takeText(): string {
    const { builder, document, start, earlier } = this;
    if (earlier.length + document.position - start + this.growth.held > this.maxLength) {
      throw this.window.tooLarge('the record', this.line);
    }
    const { valueStart, valueEnd, kind } = builder.columns;
    const shift = earlier.length - start;
    for (let node = this.unmoved; node < builder.size; node++) {
      if (valueStart[node] >= 0 && kind[node] !== ELEMENT) valueStart[node] += shift;
      valueEnd[node] += shift;
    }
    this.unmoved = builder.size;
    return document.text.slice(start, document.position);
  }
}
