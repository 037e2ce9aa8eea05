import { isBytes } from '@virtuoso-builtins/types/internal';
import { listsTooDeep } from '../errors.js';
import { isNode } from './shape.js';

const MAX_DEPTH = 1000;

/** Appends a child to `into`, or the children in a list of them, without NULL and booleans. */
export function flattenInto(caller: string, into: unknown[], child: unknown, depth = 0): void {
  if (child === null || child === undefined || typeof child === 'boolean') return;
  if (!isList(child)) {
    into.push(child);
    return;
  }
  checkListDepth(caller, depth);
  for (const item of child) flattenInto(caller, into, item, depth + 1);
}

export function checkListDepth(caller: string, depth: number): void {
  if (depth === MAX_DEPTH) throw listsTooDeep(caller, MAX_DEPTH);
}

/** Nodes are arrays too, so an array is a list only where it cannot be read as a node. */
export function isList(value: unknown): value is Iterable<unknown> {
  if (!Array.isArray(value)) {
    return typeof value === 'object' && value !== null && Symbol.iterator in value && !isBytes(value);
  }
  if (!isNode(value)) return true;
  const head = value[0];
  for (let index = 1; index < head.length; index += 2) {
    if (typeof head[index] !== 'string' || Array.isArray(head[index + 1])) return true;
  }
  for (let index = 1; index < value.length; index++) {
    if (Array.isArray(value[index]) && !isNode(value[index])) return true;
  }
  return false;
}
