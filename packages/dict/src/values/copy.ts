import { isBytes, isDate } from '@virtuoso-builtins/types/internal';
import { MAX_VECTOR_LENGTH } from '../limits.js';
import { isDict, isObject, isOpaque, type StoredDict } from './kinds.js';
import { releaseWithin } from './release.js';
import { type Vector, Walk } from './walk.js';

/** Whoever keeps copies. The flags let it skip work until it has been given a value that needs it. */
export interface Keeper {
  /** Whether a key or value may have to be copied on its way out. */
  holdsCopies: boolean;
  /** Whether a key or value may hold a handle, which must end when it leaves. */
  holdsDicts: boolean;
}

export class CopyWalk extends Walk<Vector> {
  /** The handles opened so far. */
  opened: StoredDict[] | null = null;
}

/**
 * A value as it goes into or comes out of a dictionary: vectors, bytes and dates are copied, a dictionary gives a
 * new handle, and `undefined` is NULL. If this throws, no handle has been opened.
 */
export function copyValue(caller: string, name: string, value: unknown, keeper?: Keeper): unknown {
  if (!isObject(value) || isOpaque(value)) return value ?? null;
  if (keeper !== undefined) keeper.holdsCopies = true;
  if (!Array.isArray(value) || !holdsOnlyScalars(value)) return copyDeeply(caller, name, value, keeper);
  // Only `slice` keeps a subclass.
  if (value.constructor !== Array) return value.slice();
  // V8 builds a literal in line, where `slice` is a call: worth 10 to 15% with pairs for keys.
  if (value.length === 2) return [value[0], value[1]];
  return value.length === 3 ? [value[0], value[1], value[2]] : value.slice();
}

/**
 * `copyValue` for a key of a large table. V8 learns that the arrays of this literal live long, and spares them two
 * copies by the garbage collector: worth up to 30% with a million pairs.
 */
export function copyLastingKey(caller: string, key: unknown, keeper: Keeper): unknown {
  const isPair = Array.isArray(key) && key.length === 2 && key.constructor === Array && holdsOnlyScalars(key);
  if (!isPair) return copyValue(caller, 'key', key, keeper);
  keeper.holdsCopies = true;
  return [key[0], key[1]];
}

/** Replaces each item of a vector by its copy. */
export function copyItems(caller: string, items: unknown[]): unknown[] {
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (typeof item === 'object') items[index] = copyValue(caller, 'dict', item);
  }
  return items;
}

function holdsOnlyScalars(vector: Vector): boolean {
  if (vector.length > MAX_VECTOR_LENGTH) return false;
  for (let index = 0; index < vector.length; index++) {
    const item = vector[index];
    if (isObject(item) || item === undefined) return false;
  }
  return true;
}

function copyDeeply(caller: string, name: string, value: object, keeper: Keeper | undefined): object {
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
