import type { CharSet } from './char-set.js';

/** The part of PCRE's syntax that can run without PCRE2. Options are already applied, and calls written out. */
export type Node = Characters | Anchor | Sequence | Choice | Capture | Atomic | Look | Repeat | Reference;

export interface Characters {
  kind: 'characters';
  set: CharSet;
}

/** `anchors.ts` says what each means. */
export type AnchorName =
  | 'start'
  | 'end'
  | 'lastLineEnd'
  | 'lineStart'
  | 'lineEnd'
  | 'wordEdge'
  | 'notWordEdge'
  | 'unicodeWordEdge'
  | 'notUnicodeWordEdge'
  | 'graphemeEdge'
  | 'notGraphemeEdge'
  | 'notBeforeLineFeed'
  | 'searchStart';

export interface Anchor {
  kind: 'anchor';
  name: AnchorName;
}

export interface Sequence {
  kind: 'sequence';
  items: Node[];
}

export interface Choice {
  kind: 'choice';
  items: Node[];
}

export interface Capture {
  kind: 'capture';
  /** The group's number; 0 for one that only measures. */
  index: number;
  body: Node;
  /** Set on the empty group that stands for a `\K`. */
  keep?: true;
}

export interface Atomic {
  kind: 'atomic';
  body: Node;
}

export interface Look {
  kind: 'look';
  behind: boolean;
  negated: boolean;
  body: Node;
}

export interface Repeat {
  kind: 'repeat';
  min: number;
  max: number;
  lazy: boolean;
  body: Node;
}

/** A case-sensitive back-reference to a group that closed before it. */
export interface Reference {
  kind: 'reference';
  index: number;
  /** What the group holds, in place of which the analysis reads the reference. */
  target: Node;
  /** Whether the group can be empty. Kept here, as references to references would make it costly to work out. */
  optional: boolean;
}

export function childrenOf(node: Node): readonly Node[] {
  if (node.kind === 'sequence' || node.kind === 'choice') return node.items;
  return 'body' in node ? [node.body] : [];
}

/** Whether the node or any below it passes the test. */
export function contains(node: Node, test: (node: Node) => boolean): boolean {
  if (test(node)) return true;
  if (node.kind === 'characters') return false;
  const children = childrenOf(node);
  for (let index = 0; index < children.length; index++) if (contains(children[index], test)) return true;
  return false;
}

export function hasCapture(node: Node): boolean {
  return contains(node, ({ kind }) => kind === 'capture');
}

export function hasReference(node: Node): boolean {
  return contains(node, ({ kind }) => kind === 'reference');
}

/** Whether a node might match without consuming anything. */
export function mayBeEmpty(node: Node): boolean {
  switch (node.kind) {
    case 'characters':
      return false;
    case 'anchor':
    case 'look':
      return true;
    case 'reference':
      return node.optional;
    case 'choice':
      return node.items.some(mayBeEmpty);
    case 'repeat':
      return node.min === 0 || mayBeEmpty(node.body);
    default:
      return childrenOf(node).every(mayBeEmpty);
  }
}

/** The length of every match of a node, given that of one character of a set; `NaN` if there is no one length. */
export function fixedLength(node: Node, lengthOf: (set: CharSet) => number): number {
  switch (node.kind) {
    case 'characters':
      return lengthOf(node.set);
    case 'anchor':
    case 'look':
      return 0;
    case 'reference':
    case 'choice':
      return Number.NaN;
    case 'repeat':
      return node.min === node.max ? node.min * fixedLength(node.body, lengthOf) : Number.NaN;
    default:
      return childrenOf(node).reduce((sum, child) => sum + fixedLength(child, lengthOf), 0);
  }
}
