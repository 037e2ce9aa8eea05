import { isBytes } from '@virtuoso-builtins/types/internal';
import type { DictObject } from '../handle.js';
import { isDate, isDict, isObject } from './kinds.js';
import { releaseWithin } from './release.js';
import { type Vector, Walk } from './walk.js';

/** Whoever keeps a copy, and so must end the handles in it one day. */
export interface Keeper {
  holdsDicts: boolean;
}

class CopyWalk extends Walk<Vector> {
  /** The handles opened so far. */
  opened: DictObject[] | null = null;
}

/**
 * A value as it goes into or comes out of a dictionary: vectors, bytes and dates are copied, a dictionary gives a
 * new handle, and `undefined` is NULL. If this throws, no handle has been opened.
 */
export function copyValue(caller: string, name: string, value: unknown, keeper?: Keeper): unknown {
  return isObject(value) ? copyRoot(caller, name, value, keeper) : (value ?? null);
}

/** Replaces each item of a vector by its copy. */
export function copyItems(caller: string, items: unknown[], keeper?: Keeper): unknown[] {
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (isObject(item)) items[index] = copyRoot(caller, 'dict', item, keeper);
  }
  return items;
}

function copyRoot(caller: string, name: string, value: object, keeper: Keeper | undefined): object {
  const walk = new CopyWalk(caller, name, copyVector);
  try {
    const copy = copyObject(value, walk);
    if (walk.opened !== null && keeper !== undefined) keeper.holdsDicts = true;
    return copy;
  } catch (error) {
    releaseWithin(walk.opened);
    throw error;
  }
}

function copyVector(vector: Vector, walk: Walk<Vector>): Vector {
  const copy = vector.slice();
  for (let index = 0; index < copy.length; index++) {
    const item = copy[index];
    if (isObject(item)) copy[index] = copyObject(item, walk as CopyWalk);
    else if (item === undefined) copy[index] = null;
  }
  return copy;
}

function copyObject(value: object, walk: CopyWalk): object {
  if (Array.isArray(value)) return walk.visit(value);
  // A Buffer's own `slice` would share its memory.
  if (isBytes(value)) return Uint8Array.prototype.slice.call(value);
  if (isDate(value)) return new Date(value.getTime());
  if (!isDict(value)) return value;
  const dict = value.share(walk.caller, walk.name);
  walk.opened ??= [];
  walk.opened.push(dict);
  return dict;
}
