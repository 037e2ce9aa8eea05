import { isBytes, isDate, isInt64 } from '@virtuoso-builtins/types/internal';
import { releasedHandle } from '../errors.js';
import { identityOf } from './identity.js';
import { isDict, isInt32, isObject, TABLE } from './kinds.js';
import { scramble } from './scramble.js';
import { Shape } from './shape.js';
import { assertLength, type Vector, Walk } from './walk.js';

// Each kind of key starts from a state of its own, so that kinds do not collide with each other.
const NULL = 0;
const BOOLEAN = 1;
const INT64 = 2;
const HUGE_INTEGER = 3;
const DOUBLE = 4;
const STRING = 5;
const BYTES = 6;
const DATE = 7;
const VECTOR = 8;
const SYMBOL = 9;
const IDENTITY = 10;
const SHAPE = 11;
const KIND_BITS = 4;

const WORD = 0x1_0000_0000;
const INT64_END = /* @__PURE__ */ Number(0x8000_0000_0000_0000n);

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

/** A 32-bit hash, equal for keys that `sameKey` calls equal. Throws for what cannot be a key. */
export function hashKey(caller: string, key: unknown): number {
  if (typeof key === 'number') return scramble(wordOfNumber(key));
  if (typeof key === 'string') return hashString(key);
  return Array.isArray(key) ? hashVector(caller, key, null) : scramble(wordOf(caller, key));
}

/** `hashKey([first, second])`. */
export function hashPair(first: number | string, second: number | string): number {
  const hash = scramble(start(VECTOR, 2) ^ (typeof first === 'number' ? wordOfNumber(first) : hashString(first)));
  return scramble(hash ^ (typeof second === 'number' ? wordOfNumber(second) : hashString(second)));
}

/** `hashKey([first, second, third])` for 32-bit integers. */
export function hashTriple(first: number, second: number, third: number): number {
  return scramble(scramble(scramble(start(VECTOR, 3) ^ first) ^ second) ^ third);
}

/**
 * A word that, together with its hash, identifies a key; or 0 if the key has too many bits for that. Comparing
 * these two words spares a look at the stored key, which in a large table means two cache misses and 50% more time.
 *
 * The last step of every hash is a permutation of the key's last word, so the witness need only hold the rest: the
 * high half of an integer, or the first integers of a pair or triple. Its low bits say which.
 */
export function witnessOf(key: unknown): number {
  const wide = typeof key === 'number' && Number.isSafeInteger(key) && (key | 0) !== key;
  return wide ? (Math.floor(key / WORD) << 2) | 1 : 0;
}

export function witnessOfPair(first: unknown, second: unknown): number {
  return typeof first === 'number' && (first << 2) >> 2 === first && isInt32(second) ? (first << 2) | 2 : 0;
}

export function witnessOfTriple(first: number, second: number): number {
  const fit = (first << 17) >> 17 === first && (second << 17) >> 17 === second;
  return fit ? (first << 17) | ((second & 0x7fff) << 2) | 3 : 0;
}

/** Stands for anything but a vector: a 32-bit integer by itself, and the rest by a secret hash. */
function wordOf(caller: string, value: unknown): number {
  if (typeof value === 'number') return wordOfNumber(value);
  if (typeof value === 'string') return hashString(value);
  if (typeof value === 'bigint') return wordOfBigInt(value);
  if (value === null || value === undefined) return start(NULL, 0);
  if (typeof value === 'boolean') return start(BOOLEAN, Number(value));
  if (isObject(value)) return hashObject(caller, value);
  // A registered symbol cannot go in a WeakMap, but its name identifies it.
  const name = typeof value === 'symbol' ? Symbol.keyFor(value) : undefined;
  return name === undefined ? hashIdentity(value as WeakKey) : hashWord(SYMBOL, hashString(name));
}

function start(kind: number, length: number): number {
  return scramble((length << KIND_BITS) | kind);
}

function hashWord(kind: number, word: number): number {
  return scramble(start(kind, 1) ^ word);
}

/** Whoever takes this word scrambles it once more. */
function wordOfHalves(kind: number, high: number, low: number): number {
  return scramble(start(kind, 2) ^ high) ^ low;
}

/** Most vectors are flat, and need no walk. */
function hashVector(caller: string, vector: Vector, outerWalk: Walk<number> | null): number {
  assertLength(caller, 'key', vector);
  let walk = outerWalk;
  let hash = start(VECTOR, vector.length);
  for (let index = 0; index < vector.length; index++) {
    const item = vector[index];
    if (isInt32(item)) {
      hash = scramble(hash ^ item);
    } else if (Array.isArray(item)) {
      walk ??= new Walk(caller, 'key', hashNested);
      hash = scramble(hash ^ walk.visit(item));
    } else {
      hash = scramble(hash ^ wordOf(caller, item));
    }
  }
  return hash;
}

function hashNested(vector: Vector, walk: Walk<number>): number {
  return hashVector(walk.caller, vector, walk);
}

function wordOfNumber(value: number): number {
  return (value | 0) === value ? value | 0 : wordOfWideNumber(value);
}

function wordOfWideNumber(value: number): number {
  if (Math.floor(value) === value && value >= -INT64_END && value < INT64_END) {
    return wordOfHalves(INT64, Math.floor(value / WORD) | 0, value | 0);
  }
  // NaN has many bit patterns.
  if (Number.isNaN(value)) return start(DOUBLE, 0);
  bits.setFloat64(0, value);
  return wordOfHalves(DOUBLE, bits.getInt32(0), bits.getInt32(4));
}

/** Agrees with `wordOfNumber` wherever a `number` has the same value. */
function wordOfBigInt(value: bigint): number {
  if (!isInt64(value)) return wordOfHugeInteger(value);
  bits.setBigInt64(0, value);
  const high = bits.getInt32(0);
  const low = bits.getInt32(4);
  return high === low >> 31 ? low : wordOfHalves(INT64, high, low);
}

function wordOfHugeInteger(value: bigint): number {
  const rounded = Number(value);
  if (Number.isFinite(rounded) && BigInt(rounded) === value) return wordOfNumber(rounded);
  return hashWord(HUGE_INTEGER, hashString(value.toString(16)));
}

function hashString(text: string): number {
  const { length } = text;
  let hash = start(STRING, length);
  let index = 0;
  for (; index + 1 < length; index += 2) {
    hash = scramble(hash ^ text.charCodeAt(index) ^ (text.charCodeAt(index + 1) << 16));
  }
  return index < length ? scramble(hash ^ text.charCodeAt(index)) : hash;
}

function hashBytes(bytes: Uint8Array): number {
  const { length } = bytes;
  let hash = start(BYTES, length);
  let index = 0;
  for (; index + 3 < length; index += 4) {
    const word = bytes[index] | (bytes[index + 1] << 8) | (bytes[index + 2] << 16) | (bytes[index + 3] << 24);
    hash = scramble(hash ^ word);
  }
  let tail = 0;
  for (; index < length; index++) tail = (tail << 8) | bytes[index];
  return scramble(hash ^ tail);
}

function hashObject(caller: string, value: object): number {
  if (value instanceof Shape) {
    value.hash ??= hashWord(SHAPE, hashString(value.signature));
    return value.hash;
  }
  if (isBytes(value)) return hashBytes(value);
  if (isDate(value)) return hashWord(DATE, wordOfNumber(value.getTime()));
  if (!isDict(value)) return hashIdentity(value);
  const table = value[TABLE];
  if (table === null) throw releasedHandle('SR090', caller, 'key');
  return hashIdentity(table);
}

function hashIdentity(value: WeakKey): number {
  return hashWord(IDENTITY, identityOf(value));
}
