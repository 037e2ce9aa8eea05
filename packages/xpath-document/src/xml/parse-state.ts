import type { Dtd } from '../dtd/dtd.js';
import type { Validator } from '../dtd/validator.js';
import type { TreeBuilder } from '../tree/builder.js';
import type { Entities } from './entities.js';
import type { Input } from './input.js';

/** What the readers of content share. */
export interface ParseState {
  /** The document entity, whose text the tree keeps. */
  readonly document: Input;
  readonly builder: TreeBuilder;
  readonly dtd: Dtd;
  readonly entities: Entities;
  /** `null` unless a check is on. */
  readonly validator: Validator | null;
  readonly ids: Map<string, number>;
}

/** Adds a leaf whose value is a part of `input`: in place for the document's own text, else as a string. */
export function addLeaf(
  { builder, document }: Pick<ParseState, 'builder' | 'document'>,
  kind: number,
  name: number,
  input: Input,
  start: number,
  end: number,
): void {
  if (input === document) builder.span(kind, name, start, end);
  else builder.leaf(kind, name, input.text.slice(start, end));
}
