import { isBytes, isInt64 } from '@virtuoso-builtins/types/internal';
import { releasedHandle } from '../errors.js';
import { HANDLE } from '../handle.js';
import { isDate, isDict, isObject } from './kinds.js';
import { scramble } from './scramble.js';
import { type Vector, Walk } from './walk.js';

// Each kind of key starts from a state of its own, so that kinds do not collide with each other.
const NULL = 1;
const FALSE = 2;
const TRUE = 3;
const INT64 = 4;
const DOUBLE = 5;
const STRING = 6;
const BYTES = 7;
const DATE = 8;
const VECTOR = 9;
const IDENTITY = 10;

const WORD = 2 ** 32;
const INT64_END = 2 ** 63;

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));
const identities = /* @__PURE__ */ new WeakMap<WeakKey, number>();
let lastIdentity = 0;

/** A 32-bit hash, equal for keys that `sameKey` calls equal. Throws for what cannot be a key. */
export function hashKey(caller: string, key: unknown): number {
  if (typeof key === 'number') return hashNumber(key);
  if (typeof key === 'string') return hashString(key);
  if (Array.isArray(key)) return new Walk(caller, 'key', hashVector).visit(key);
  return isObject(key) ? hashObject(caller, key) : hashOther(key);
}

function start(kind: number, word: number): number {
  return scramble(scramble(kind) ^ word);
}

function hashVector(vector: Vector, walk: Walk<number>): number {
  let hash = start(VECTOR, vector.length);
  for (let index = 0; index < vector.length; index++) {
    const item = vector[index];
    hash = scramble(hash ^ (Array.isArray(item) ? walk.visit(item) : hashKey(walk.caller, item)));
  }
  return hash;
}

function hashNumber(value: number): number {
  return (value | 0) === value ? scramble(value | 0) : hashWideNumber(value);
}

function hashWideNumber(value: number): number {
  if (Number.isInteger(value) && value >= -INT64_END && value < INT64_END) {
    return hashWords(INT64, Math.floor(value / WORD) | 0, value | 0);
  }
  // NaN has many bit patterns.
  if (Number.isNaN(value)) return start(DOUBLE, 0);
  bits.setFloat64(0, value);
  return hashWords(DOUBLE, bits.getInt32(0), bits.getInt32(4));
}

/** Agrees with `hashNumber` wherever a `number` has the same value. */
function hashBigInt(value: bigint): number {
  if (!isInt64(value)) {
    const rounded = Number(value);
    const exact = Number.isFinite(rounded) && BigInt(rounded) === value;
    return exact ? hashWideNumber(rounded) : start(INT64, hashString((value as bigint).toString(16)));
  }
  bits.setBigInt64(0, value);
  const high = bits.getInt32(0);
  const low = bits.getInt32(4);
  return high === low >> 31 ? scramble(low) : hashWords(INT64, high, low);
}

function hashWords(kind: number, high: number, low: number): number {
  return scramble(scramble(start(kind, high) ^ low));
}

function hashString(text: string): number {
  const { length } = text;
  let hash = start(STRING, length);
  let index = 0;
  for (; index + 1 < length; index += 2) {
    hash = scramble(hash ^ text.charCodeAt(index) ^ (text.charCodeAt(index + 1) << 16));
  }
  return scramble(index < length ? hash ^ text.charCodeAt(index) : hash);
}

function hashBytes(bytes: Uint8Array): number {
  const { length } = bytes;
  let hash = start(BYTES, length);
  let index = 0;
  for (; index + 3 < length; index += 4) {
    hash = scramble(
      hash ^ bytes[index] ^ (bytes[index + 1] << 8) ^ (bytes[index + 2] << 16) ^ (bytes[index + 3] << 24),
    );
  }
  let tail = 0;
  for (; index < length; index++) tail = (tail << 8) | bytes[index];
  return scramble(hash ^ tail);
}

function hashObject(caller: string, value: object): number {
  if (isBytes(value)) return hashBytes(value);
  if (isDate(value)) return start(DATE, hashNumber(value.getTime()));
  if (!isDict(value)) return hashIdentity(value);
  const { table } = value[HANDLE];
  if (table === null) throw releasedHandle('SR090', caller, 'key');
  return hashIdentity(table);
}

function hashOther(value: unknown): number {
  if (typeof value === 'bigint') return hashBigInt(value);
  if (value === null || value === undefined) return start(NULL, 0);
  if (typeof value === 'boolean') return start(value ? TRUE : FALSE, 0);
  // A registered symbol cannot go in a WeakMap, but its name identifies it.
  const name = typeof value === 'symbol' ? Symbol.keyFor(value) : undefined;
  return name === undefined ? hashIdentity(value as WeakKey) : start(IDENTITY, hashString(name));
}

function hashIdentity(value: WeakKey): number {
  let identity = identities.get(value);
  if (identity === undefined) {
    identity = ++lastIdentity;
    identities.set(value, identity);
  }
  return start(IDENTITY, identity);
}
