import { MAX_VECTOR_LENGTH } from '../limits.js';
import { sameKey } from '../values/same-key.js';
import { ensureSecret } from '../values/scramble.js';
import type { Cursor, Entry } from './cursor.js';
import { Serials } from './serials.js';

export const ABSENT = -1;

const EMPTY_BUCKET = 0;
/** Fits V8's limit of 64 bytes for a typed array on the heap, which is far cheaper to make. */
const MIN_CAPACITY = 8;
/** A size hint is believed only up to this multiple of the true size. */
const HINT_TRUST = 64;

/**
 * A hash table for keys of every kind, in insertion order.
 *
 * Entries lie in one flat array, and an entry's position is its pair's number. A removal leaves a gap, which the
 * next rebuild closes. The index over them is open addressing with linear probing, at most half full. A bucket is
 * one word: a position plus one in the low bits, and the rest of the hash above, so that a probe passes over other
 * keys without reading them.
 */
export class HashStore {
  size = 0;
  /** `[key, value, …]`. A gap has `undefined` for both. */
  private entries: unknown[] = emptyArrayOfAnything();
  /** By position, so that no key is hashed twice. Its length is the capacity. */
  private hashes: Int32Array;
  private buckets: Int32Array;
  /** There are only gaps before this position, so a dictionary that serves as a queue never rescans them. */
  private first = 0;
  /** Kept once a cursor has moved. */
  private serials: Serials | null;

  constructor(
    size: number,
    private readonly sizeHint: number,
    iterated: boolean,
  ) {
    ensureSecret();
    const capacity = this.capacityFor(size);
    this.hashes = newHashes(capacity);
    this.buckets = new Int32Array(2 * capacity);
    this.serials = iterated ? new Serials() : null;
  }

  /** The position of a key, or `ABSENT`. */
  find(key: unknown, hash: number): number {
    const { buckets, entries } = this;
    const mask = buckets.length - 1;
    for (let at = hash & mask; ; at = (at + 1) & mask) {
      const bucket = buckets[at];
      if (bucket === EMPTY_BUCKET) return ABSENT;
      if (((bucket ^ hash) & ~mask) === 0) {
        const position = (bucket & mask) - 1;
        if (sameKey(entries[2 * position], key)) return position;
      }
    }
  }

  keyAt(position: number): unknown {
    return this.entries[2 * position];
  }

  valueAt(position: number): unknown {
    return this.entries[2 * position + 1];
  }

  setValueAt(position: number, value: unknown): void {
    this.entries[2 * position + 1] = value;
  }

  /** Adds a key that is not there yet. */
  append(key: unknown, value: unknown, hash: number): void {
    if (this.entries.length === 2 * this.hashes.length) this.rebuild();
    const position = this.entries.length >> 1;
    this.entries.push(key, value);
    this.hashes[position] = hash;
    link(this.buckets, hash, position);
    this.size++;
  }

  removeAt(position: number): void {
    unlink(this.buckets, this.hashes, position);
    this.entries[2 * position] = undefined;
    this.entries[2 * position + 1] = undefined;
    this.size--;
    const positions = this.entries.length >> 1;
    if (positions > MIN_CAPACITY && 4 * this.size < positions) this.rebuild();
  }

  /** The position of the oldest entry, or the end of the list. */
  oldest(): number {
    this.first = this.skipGaps(this.first);
    return this.first;
  }

  /** The entry at a cursor, which moves past it. */
  next(cursor: Cursor): Entry | undefined {
    this.serials ??= new Serials();
    const position = this.skipGaps(Math.max(this.serials.positionOf(cursor), this.oldest()));
    if (2 * position === this.entries.length) return undefined;
    this.serials.movePast(cursor, position);
    return [this.keyAt(position), this.valueAt(position)];
  }

  *[Symbol.iterator](): Generator<Entry> {
    for (let at = this.oldest(); 2 * at < this.entries.length; at = this.skipGaps(at + 1)) {
      yield [this.keyAt(at), this.valueAt(at)];
    }
  }

  keys(): unknown[] {
    const keys: unknown[] = [];
    for (let at = this.oldest(); 2 * at < this.entries.length; at = this.skipGaps(at + 1)) keys.push(this.keyAt(at));
    return keys;
  }

  /** `[key, value, …]` in a new array. */
  toVector(): unknown[] {
    if (this.hasGaps()) this.rebuild();
    return this.entries.slice();
  }

  /** `[key, value, …]` in the store's own array. The store must not be used again. */
  intoVector(): unknown[] {
    if (this.hasGaps()) this.closeGaps();
    return this.entries;
  }

  /** An equal store, whose keys and values have gone through `copy`. */
  clone(copy: (item: unknown) => unknown): HashStore {
    const clone = new HashStore(0, this.sizeHint, false);
    clone.entries = this.toVector();
    for (let index = 0; index < clone.entries.length; index++) clone.entries[index] = copy(clone.entries[index]);
    clone.hashes = this.hashes.slice();
    clone.buckets = this.buckets.slice();
    clone.size = this.size;
    return clone;
  }

  private hasGaps(): boolean {
    return this.entries.length > 2 * this.size;
  }

  private skipGaps(from: number): number {
    const { entries } = this;
    let position = from;
    while (2 * position < entries.length && entries[2 * position] === undefined) position++;
    return position;
  }

  /** A power of two that leaves at least a third free, so that rebuilds cost constant time per change. */
  private capacityFor(size: number): number {
    const wanted = Math.max(MIN_CAPACITY, size + (size >> 1), Math.min(this.sizeHint, HINT_TRUST * size));
    return 1 << (32 - Math.clz32(wanted - 1));
  }

  /** Closes the gaps and fits the index to the size. */
  private rebuild(): void {
    if (this.hasGaps()) this.closeGaps();
    const { size } = this;
    const capacity = this.capacityFor(size);
    if (this.buckets.length === 2 * capacity) {
      this.buckets.fill(EMPTY_BUCKET);
    } else {
      const hashes = newHashes(capacity);
      hashes.set(size === this.hashes.length ? this.hashes : this.hashes.subarray(0, size));
      this.hashes = hashes;
      this.buckets = new Int32Array(2 * capacity);
    }
    const { buckets, hashes } = this;
    for (let position = 0; position < size; position++) link(buckets, hashes[position], position);
  }

  private closeGaps(): void {
    const { entries, hashes } = this;
    this.serials?.closeGaps(entries);
    let kept = 0;
    for (let position = this.first; 2 * position < entries.length; position++) {
      if (entries[2 * position] === undefined) continue;
      entries[2 * kept] = entries[2 * position];
      entries[2 * kept + 1] = entries[2 * position + 1];
      hashes[kept++] = hashes[position];
    }
    entries.length = 2 * kept;
    this.first = 0;
  }
}

/** V8 keeps arrays of integers and of fractions apart. Starting general gives the hot loops one kind to handle. */
function emptyArrayOfAnything(): unknown[] {
  const array = [null];
  array.pop();
  return array;
}

function newHashes(capacity: number): Int32Array {
  return new Int32Array(Math.min(capacity, MAX_VECTOR_LENGTH / 2));
}

function link(buckets: Int32Array, hash: number, position: number): void {
  const mask = buckets.length - 1;
  let at = hash & mask;
  while (buckets[at] !== EMPTY_BUCKET) at = (at + 1) & mask;
  buckets[at] = (hash & ~mask) | (position + 1);
}

/** Frees a bucket by moving later ones back. Tombstones would pile up where one key comes and goes. */
function unlink(buckets: Int32Array, hashes: Int32Array, position: number): void {
  const mask = buckets.length - 1;
  let free = hashes[position] & mask;
  while ((buckets[free] & mask) !== position + 1) free = (free + 1) & mask;
  for (let at = (free + 1) & mask; buckets[at] !== EMPTY_BUCKET; at = (at + 1) & mask) {
    const home = hashes[(buckets[at] & mask) - 1];
    // A bucket may move back as far as its home, and no further.
    if (((at - home) & mask) >= ((at - free) & mask)) {
      buckets[free] = buckets[at];
      free = at;
    }
  }
  buckets[free] = EMPTY_BUCKET;
}
