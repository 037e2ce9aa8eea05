import { notNodes } from '../../errors/xpath.js';
import { stringValue } from '../../node/navigate.js';
import { nodeAt, type TreeNode } from '../../node/xml-node.js';
import type { Tree } from '../../tree/tree.js';
import { ALL, NodeSet } from './node-set.js';
import { numberValue } from './node-value.js';
import { formatNumber, parseNumber } from './number.js';

export type Atom = string | number | boolean;
export type Item = Atom | TreeNode;

/** Items in their own order: nodes of several documents, or what Virtuoso's sequence functions give. */
export type Sequence = readonly Item[];

export type Value = Atom | NodeSet | Sequence;

export function isAtom(value: Value | Item): value is Atom {
  return typeof value !== 'object';
}

/** Not by `instanceof`: the ESM and CJS builds share a tree's indexes, which make sets of their own class. */
export function isNodeSet(value: Value): value is NodeSet {
  return typeof value === 'object' && !Array.isArray(value);
}

export function singleton(tree: Tree, node: number): NodeSet {
  return new NodeSet(tree, [node]);
}

export function fromItem(item: Item): Value {
  return isAtom(item) ? item : singleton(item.tree, item.index);
}

export function sizeOf(value: Value): number {
  if (isAtom(value)) return 1;
  return isNodeSet(value) ? value.size : value.length;
}

export function itemAt(value: Value, index: number): Item | undefined {
  if (index >= sizeOf(value)) return undefined;
  if (isAtom(value)) return value;
  return isNodeSet(value) ? nodeAt(value.tree, value.nodes[value.from + index]) : value[index];
}

/** The items of a value, in an array that the caller may keep. */
export function toItems(value: Value, limit = ALL): Item[] {
  if (isAtom(value)) return [value];
  if (!isNodeSet(value)) return value.slice(0, limit);
  const items: Item[] = [];
  const to = Math.min(value.to, value.from + limit);
  for (let index = value.from; index < to; index++) items.push(nodeAt(value.tree, value.nodes[index]));
  return items;
}

/** @param use - What needs the nodes, for the message. */
export function toNodes(value: Value, use: string, limit = ALL): TreeNode[] {
  const items = toItems(value, limit);
  const atom = items.find(isAtom);
  if (atom !== undefined) throw notNodes(use, atom);
  return items as TreeNode[];
}

function atomize(item: Item): Atom {
  return isAtom(item) ? item : item.textContent;
}

/** The items of a value, with each node as its string-value. */
export function toAtoms(value: Value): Atom[] {
  if (!isNodeSet(value)) return toItems(value).map(atomize);
  const atoms: Atom[] = [];
  for (let index = value.from; index < value.to; index++) atoms.push(stringValue(value.tree, value.nodes[index]));
  return atoms;
}

export function toText(value: Value): string {
  if (typeof value === 'string') return value;
  if (isAtom(value)) return typeof value === 'number' ? formatNumber(value) : String(value);
  if (isNodeSet(value)) return value.size === 0 ? '' : stringValue(value.tree, value.first);
  return value.length === 0 ? '' : toText(atomize(value[0]));
}

export function toNumber(value: Value): number {
  if (typeof value === 'number') return value;
  if (isAtom(value)) return typeof value === 'string' ? parseNumber(value) : Number(value);
  if (isNodeSet(value)) return value.size === 0 ? Number.NaN : numberValue(value.tree, value.first);
  return value.length === 0 ? Number.NaN : toNumber(atomize(value[0]));
}

export function toBoolean(value: Value): boolean {
  if (isAtom(value)) return Boolean(value);
  return isNodeSet(value) ? value.size > 0 : Boolean(value[0]);
}

/** Folds the numbers of a value's items from left to right. */
export function foldNumbers(value: Value, fold: (total: number, next: number) => number, initial: number): number {
  let total = initial;
  if (isNodeSet(value)) {
    const { tree, nodes, from, to } = value;
    for (let index = from; index < to; index++) total = fold(total, numberValue(tree, nodes[index]));
  } else {
    for (const atom of toAtoms(value)) total = fold(total, toNumber(atom));
  }
  return total;
}
