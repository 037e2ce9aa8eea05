import { isBytes, isDate } from '@virtuoso-builtins/types/internal';
import { MAX_NESTED_VECTORS } from '../limits.js';
import { isDict, isNumberOrString, isObject, TABLE } from './kinds.js';
import { Shape } from './shape.js';
import { isShortAndFlat, PLAIN_ITEMS, type Vector } from './walk.js';

/** Whether two keys are equal by value. `1` equals `1n`, `0` equals `-0`, and NaN and NULL each equal themselves. */
export function sameKey(a: unknown, b: unknown): boolean {
  if (typeof a === 'number' && typeof b === 'number') return sameNumber(a, b);
  if (typeof a === 'string') return a === b;
  return Array.isArray(a) ? Array.isArray(b) && sameVector(a, b) : sameOther(a, b);
}

function sameNumber(a: number, b: number): boolean {
  return a === b || (Number.isNaN(a) && Number.isNaN(b));
}

function sameOther(a: unknown, b: unknown): boolean {
  if ((a ?? null) === (b ?? null)) return true;
  if (typeof a === 'bigint') return sameInteger(a, b);
  if (typeof b === 'bigint') return sameInteger(b, a);
  if (!isObject(a) || !isObject(b)) return false;
  if (a instanceof Shape) return b instanceof Shape && a.signature === b.signature;
  if (isBytes(a)) return isBytes(b) && sameBytes(a, b);
  if (isDate(a)) return isDate(b) && sameNumber(a.getTime(), b.getTime());
  return isDict(a) && isDict(b) && a[TABLE] !== null && a[TABLE] === b[TABLE];
}

function sameInteger(integer: bigint, other: unknown): boolean {
  return typeof other === 'number' && Number.isInteger(other) && BigInt(other) === integer;
}

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) {
    if (a[index] !== b[index]) return false;
  }
  return true;
}

function sameVector(a: Vector, b: Vector): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) {
    const item = a[index];
    if (isNumberOrString(item) && item === b[index]) continue;
    if (Array.isArray(item)) return sameNestedVector(a, b);
    if (!sameKey(item, b[index])) return false;
  }
  return true;
}

/** Works through pairs of vectors without recursion. */
function sameNestedVector(first: Vector, second: Vector): boolean {
  let pending: Vector[] | undefined;
  let matched: Map<Vector, Vector> | undefined;
  let items = 0;
  for (
    let a: Vector | undefined = first, b = second;
    a !== undefined;
    b = pending?.pop() as Vector, a = pending?.pop()
  ) {
    if (a.length !== b.length) return false;
    items += a.length;
    if (items > PLAIN_ITEMS && !isShortAndFlat(a)) {
      matched ??= new Map();
      if (!matchAnew(matched, a, b)) continue;
    }
    for (let index = 0; index < a.length; index++) {
      const left = a[index];
      const right = b[index];
      if (Array.isArray(left) && Array.isArray(right)) {
        pending ??= [];
        pending.push(left, right);
      } else if (!sameKey(left, right)) return false;
    }
  }
  return true;
}

/**
 * Notes that two vectors must be equal, and says whether that is news. The notes form a union-find, so shared
 * vectors are compared about once each, however the sharing differs between the two keys.
 */
function matchAnew(matched: Map<Vector, Vector>, a: Vector, b: Vector): boolean {
  const leaderOfA = leaderOf(matched, a);
  const leaderOfB = leaderOf(matched, b);
  if (leaderOfA === leaderOfB) return false;
  if (matched.size < MAX_NESTED_VECTORS) matched.set(leaderOfA, leaderOfB);
  return true;
}

function leaderOf(matched: Map<Vector, Vector>, vector: Vector): Vector {
  let current = vector;
  for (let parent = matched.get(current); parent !== undefined; parent = matched.get(current)) {
    // Skipping a generation on the way keeps later searches short.
    const grandparent = matched.get(parent) ?? parent;
    matched.set(current, grandparent);
    current = grandparent;
  }
  return current;
}
