import { hashKey } from '../values/hash.js';
import { isObject, isOpaque } from '../values/kinds.js';
import { sameKey } from '../values/same-key.js';
import type { Cursor, Entry } from './cursor.js';

/** V8 hashes a longer string by its length alone. */
const MAX_HASHED_LENGTH = 16_383;
/** V8 hashes a string of up to this many digits by its value, and older releases do so without a seed. */
const MAX_INDEX_LENGTH = 10;
/**
 * No chain grows long in a `Map` this small, so it may take keys that V8 hashes without a seed, such as numbers.
 * It is a power of two, so that the move to a `HashStore` comes where the `Map` would have had to grow.
 */
const SMALL = 1024;
/** A larger one puts up with one such key, or deletion, for this many entries, and with `SMALL` in all. */
const ENTRIES_PER_CROWDING = 64;
/** A `Map` with gaps may have to double once more, and ends at 2^24. */
const MAX_SIZE = 8_388_608;

const DIGIT_0 = 0x30;
const DIGIT_9 = 0x39;

/**
 * A `Map`, for as long as a `Map` is a safe choice: the engine keeps a string's hash in the
 * string, which no table written in JavaScript can match.
 *
 * When one of the `admits` methods says no, the table moves to a `HashStore`.
 */
export class NativeStore extends Map<unknown, unknown> {
  /** Whether a cursor has moved. Cursors count entries, so from then on none may be removed. */
  iterated = false;
  /** Counts the changes that may have lengthened a chosen chain. */
  private crowding = 0;
  /** Serves a cursor that stands at `readerSerial`. */
  private reader: Iterator<Entry, undefined> | null = null;
  private readerSerial = 0;

  /** `get`, also for the keys that a `Map` compares otherwise than a dictionary does. */
  lookUp(caller: string, key: unknown): unknown {
    const value = this.get(key);
    return value !== undefined || typeof key === 'string' || typeof key === 'number'
      ? value
      : this.lookUpByValue(caller, key);
  }

  /** A quick form of `admits`, which passes most keys. */
  admitsAtOnce(key: unknown): boolean {
    const { size } = this;
    if (typeof key !== 'string') return typeof key === 'number' && size < SMALL;
    const { length } = key;
    if (length > MAX_HASHED_LENGTH) return false;
    if (size < SMALL) return true;
    return size < MAX_SIZE && (length > MAX_INDEX_LENGTH || (length > 0 && key.charCodeAt(0) > DIGIT_9));
  }

  /** Whether a key may be set. */
  admits(key: unknown): boolean {
    if (this.size >= MAX_SIZE) return false;
    if (typeof key === 'number' || isIndexLike(key)) return this.has(key) || this.admitsCrowding();
    if (typeof key === 'string') return key.length <= MAX_HASHED_LENGTH;
    return isObject(key) ? isOpaque(key) : typeof key !== 'bigint';
  }

  /** Whether a key may be deleted. V8 leaves it in its chain until the next rehash, once for every deletion. */
  admitsRemoval(key: unknown): boolean {
    return typeof key !== 'bigint' && !this.iterated && this.admitsCrowding();
  }

  /** Whether `next` can serve a cursor: a `Map` cannot be read from the middle. */
  admitsCursor({ serial }: Cursor): boolean {
    return serial === 0 || serial === this.size || serial === this.readerSerial;
  }

  /** The entry at a cursor, which moves past it. */
  next(cursor: Cursor): Entry | undefined {
    if (cursor.serial === this.size) return undefined;
    if (cursor.serial === 0 || this.reader === null) this.reader = this.entries();
    this.iterated = true;
    this.readerSerial = ++cursor.serial;
    cursor.position = cursor.serial;
    return this.reader.next().value;
  }

  listKeys(): unknown[] {
    return [...this.keys()];
  }

  /** `[key, value, …]` in a new array. */
  toVector(): unknown[] {
    const vector: unknown[] = new Array(2 * this.size);
    let index = 0;
    this.forEach((value, key) => {
      vector[index++] = key;
      vector[index++] = value;
    });
    return vector;
  }

  /** An equal store, whose values have gone through `copy`. */
  clone(copy: (item: unknown) => unknown): NativeStore {
    const clone = new NativeStore();
    for (const [key, value] of this) clone.set(key, copy(value));
    clone.crowding = this.crowding;
    return clone;
  }

  private admitsCrowding(): boolean {
    return this.size < SMALL || ++this.crowding <= Math.min(SMALL, this.size / ENTRIES_PER_CROWDING);
  }

  private lookUpByValue(caller: string, key: unknown): unknown {
    if (key === undefined) return this.get(null);
    if (typeof key === 'bigint') return sameKey(key, Number(key)) ? this.get(Number(key)) : undefined;
    // No vector is here, but a faulty one must be reported all the same.
    if (isObject(key) && !isOpaque(key)) hashKey(caller, key);
    return undefined;
  }
}

function isIndexLike(key: unknown): boolean {
  if (typeof key !== 'string' || key.length > MAX_INDEX_LENGTH) return false;
  for (let index = 0; index < key.length; index++) {
    const code = key.charCodeAt(index);
    if (code < DIGIT_0 || code > DIGIT_9) return false;
  }
  return true;
}
