import { isOpaque } from '../values/kinds.js';
import type { Cursor, Entry } from './cursor.js';

/** V8 hashes a longer string by its length alone. */
const MAX_HASHED_LENGTH = 16_383;
/** V8 hashes a string of up to this many digits by its value, and older releases do so without a seed. */
const MAX_INDEX_LENGTH = 10;
/** How many keys may crowd into one of the `Map`'s chains, at the very worst. */
const MAX_CHAIN = 256;
/** From this size on, cache misses cost more than hashing a short string does. */
const LARGE = 131_072;
const SHORT_KEY = 24;
/** A `Map` with gaps may have to double once more, and ends at 2^24. */
const MAX_SIZE = 8_388_608;

const DIGIT_0 = 0x30;
const DIGIT_9 = 0x39;

/**
 * A `Map`, for as long as a `Map` is both the faster choice and a safe one.
 *
 * The engine keeps a string's hash in the string, which no table written in JavaScript can match. Each method that
 * answers `false` asks the table to move to a `HashStore`.
 */
export class NativeStore {
  /** Whether a cursor has moved. Cursors count entries, so from then on none may be removed. */
  iterated = false;
  /** The size at which to think again. */
  private ceiling = LARGE;
  /** Counts the changes that may have lengthened a chosen chain. */
  private crowding = 0;
  /** Serves the cursor that moved last, if that is at `readerSerial`. */
  private reader: Iterator<Entry, undefined> | null = null;
  private readerSerial = 0;

  constructor(readonly map: Map<unknown, unknown> = new Map()) {}

  /** Whether a key may be set. */
  admits(key: unknown): boolean {
    if (this.map.size >= this.ceiling && !this.raiseCeiling()) return false;
    if (typeof key !== 'string') return comparesByIdentity(key);
    if (key.length > MAX_INDEX_LENGTH) return key.length <= MAX_HASHED_LENGTH;
    return !isDigits(key) || this.map.has(key) || ++this.crowding <= MAX_CHAIN;
  }

  /** Whether a key may be removed. V8 leaves it in its chain until the next rehash, once for every removal. */
  admitsRemoval(): boolean {
    return !this.iterated && (this.map.size <= MAX_CHAIN || ++this.crowding <= MAX_CHAIN);
  }

  /** Whether `next` can serve a cursor: a `Map` cannot be read from the middle. */
  admitsCursor({ serial }: Cursor): boolean {
    return serial === 0 || serial === this.map.size || serial === this.readerSerial;
  }

  /** The entry at a cursor, which moves past it. */
  next(cursor: Cursor): Entry | undefined {
    if (cursor.serial === this.map.size) return undefined;
    if (cursor.serial === 0 || this.reader === null) this.reader = this.map.entries();
    this.iterated = true;
    this.readerSerial = cursor.position = ++cursor.serial;
    return this.reader.next().value;
  }

  /** `[key, value, …]` in a new array. */
  toVector(): unknown[] {
    const vector: unknown[] = new Array(2 * this.map.size);
    let index = 0;
    this.map.forEach((value, key) => {
      vector[index++] = key;
      vector[index++] = value;
    });
    return vector;
  }

  /** An equal store, whose values have gone through `copy`. */
  clone(copy: (item: unknown) => unknown): NativeStore {
    const clone = new NativeStore();
    for (const [key, value] of this.map) clone.map.set(key, copy(value));
    clone.crowding = this.crowding;
    return clone;
  }

  /** Long strings and objects are dear to hash here, so they stay for as long as they can. */
  private raiseCeiling(): boolean {
    if (this.ceiling === MAX_SIZE) return false;
    let length = 0;
    for (const key of this.map.keys()) length += typeof key === 'string' ? key.length : 2 * SHORT_KEY;
    if (length <= SHORT_KEY * this.map.size) return false;
    this.ceiling = MAX_SIZE;
    return this.map.size < MAX_SIZE;
  }
}

/** Numbers are left out: V8 hashes them without a seed, and `1` must equal `1n`. */
function comparesByIdentity(key: unknown): boolean {
  if (typeof key === 'object') return key === null || isOpaque(key);
  return typeof key !== 'number' && typeof key !== 'bigint';
}

function isDigits(text: string): boolean {
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code < DIGIT_0 || code > DIGIT_9) return false;
  }
  return true;
}
