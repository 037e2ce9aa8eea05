import { TreeBuilder } from '../tree/builder.js';
import type { Validator } from './dtd/validator.js';
import { createDtd, type Dtd } from './model/dtd.js';
import type { Declaration } from './syntax/declaration.js';
import { Entities } from './syntax/entities.js';
import type { Input } from './syntax/input.js';

/** What the readers of content share. */
export interface ParseState {
  /** The document entity, whose text the tree keeps. */
  readonly document: Input;
  readonly builder: TreeBuilder;
  readonly dtd: Dtd;
  readonly entities: Entities;
  /** `null` unless a check is on. */
  validator: Validator | null;
  readonly ids: Map<string, number>;
  /** No repair may move the children of this node or an earlier one: in a stream, the record at hand. */
  lastFixed: number;
}

export function createState(document: Input, declaration: Declaration | null): ParseState {
  const dtd = createDtd(declaration?.version ?? '1.0', declaration?.standalone ?? false);
  const entities = new Entities(document, dtd);
  return {
    document,
    builder: new TreeBuilder(document.text),
    dtd,
    entities,
    validator: null,
    ids: new Map(),
    lastFixed: 0,
  };
}

/** Adds a leaf whose value is a part of `input`: in place for the document's own text, else as a string. */
export function addLeaf(
  { builder, document }: ParseState,
  kind: number,
  name: number,
  input: Input,
  start: number,
  end: number,
): void {
  if (input === document) builder.span(kind, name, start, end);
  else builder.leaf(kind, name, input.text.slice(start, end), document.position);
}

/** Where in the document a place in `input` counts as lying: for an entity, just past the reference. */
export function offsetOf({ document }: ParseState, input: Input, index: number): number {
  return input === document ? index : document.position;
}
