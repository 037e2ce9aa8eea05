import { MAX_VECTOR_LENGTH } from '../limits.js';
import { hashKey, hashPair, hashTriple, witnessOf, witnessOfPair, witnessOfTriple } from '../values/hash.js';
import { isInt32, isNumberOrString } from '../values/kinds.js';
import { sameKey } from '../values/same-key.js';
import { scramble } from '../values/scramble.js';
import type { Cursor, Entry } from './cursor.js';
import { Entries } from './entries.js';
import { HashIndex } from './hash-index.js';
import { KeyItems, MAX_WIDTH } from './key-items.js';
import { Serials } from './serials.js';

/** Its index fits in 64 bytes, up to which V8 makes a typed array cheaply: worth 50% with three keys. */
const MIN_CAPACITY = 4;
/** Below this size, growing costs more in allocation than spare room does in memory. */
const SMALL = 512;
/** A table of up to this capacity fits in the processor's cache. */
const CACHED = 4096;
/** A size hint is believed only up to this multiple of the true size. */
const HINT_TRUST = 64;

/**
 * A hash table for keys of every kind, in insertion order.
 *
 * A removal leaves a gap among the entries, which the next rebuild closes.
 */
export class HashStore extends HashIndex {
  size = 0;
  private readonly entries = new Entries();
  /** The positions in use, gaps included. */
  private used = 0;
  private capacity = 0;
  /** There are only gaps before this position, so a dictionary that serves as a queue never rescans them. */
  private first = 0;
  /** The first `run` keys are the integers from `runStart` up, as row numbers and IDs often are. */
  private run = 0;
  private runStart = 0;
  /** What the last search in vain found out, for `append` to go on from. */
  private missedHash = 0;
  private missedWitness = 0;
  private missedBucket = 0;
  /** Kept once a cursor has moved. */
  private serials: Serials | null = null;
  /** Kept once there is a short vector without a witness in a large table. */
  private keyItems: KeyItems | null = null;
  private sizeHint = 0;
  /** V8 does not inline a `call` on a field, which leaves `dict_get` small enough to be inlined itself: worth 20%. */
  private readonly findOutOfLine = this.findAny;

  /** A store with the entries of a `Map`. `iterated` says whether cursors already stand among them. */
  static from(map: Map<unknown, unknown>, sizeHint: number, iterated: boolean): HashStore {
    const store = new HashStore();
    store.sizeHint = sizeHint;
    store.resizeFor(map.size);
    if (iterated) store.serials = new Serials();
    map.forEach((value, key) => {
      // No key of a Map can fail to hash, so there is no caller to name.
      store.find('', key);
      store.append(key, value);
    });
    return store;
  }

  lookUp(caller: string, key: unknown): unknown {
    const position = this.find(caller, key);
    return position < 0 ? undefined : this.valueAt(position);
  }

  /** The position of a key, or -1. */
  find(caller: string, key: unknown): number {
    if (typeof key === 'number' && (key | 0) === key) return this.findInt32(key | 0);
    return this.findOutOfLine.call(this, caller, key);
  }

  /** `findAny` for the commonest keys, apart so that the compiler sees nothing but integers in it: worth 40%. */
  private findInt32(key: number): number {
    // In the run, a key is found without hashing and without a look at the index.
    const offset = (key - this.runStart) >>> 0;
    if (offset < this.run) return offset;
    const { words, mask } = this;
    const hash = scramble(key);
    for (let at = hash & mask; ; at = (at + 1) & mask) {
      const bucket = words[at];
      if (bucket === 0) return this.miss(hash, 0, at);
      if (((bucket ^ hash) & ~mask) !== 0) continue;
      const position = (bucket - 1) & mask;
      const stored = this.keyAt(position);
      if (typeof stored === 'number' ? stored === key : sameKey(stored, key)) return position;
    }
  }

  private findAny(caller: string, key: unknown): number {
    if (!Array.isArray(key)) return this.probe(key, hashKey(caller, key), witnessOf(key));
    // The commonest vectors are hashed with no loop over their items.
    if (key.length === 2) {
      const first = key[0];
      const second = key[1];
      if (isNumberOrString(first) && isNumberOrString(second)) {
        return this.probe(key, hashPair(first, second), witnessOfPair(first, second));
      }
    } else if (key.length === 3) {
      const first = key[0];
      const second = key[1];
      const third = key[2];
      if (isInt32(first) && isInt32(second) && isInt32(third)) {
        return this.probe(key, hashTriple(first, second, third), witnessOfTriple(first, second));
      }
    }
    return this.probe(key, hashKey(caller, key), 0);
  }

  private probe(key: unknown, hash: number, witness: number): number {
    const { words, mask } = this;
    for (let at = hash & mask; ; at = (at + 1) & mask) {
      const bucket = words[at];
      if (bucket === 0) return this.miss(hash, witness, at);
      if (((bucket ^ hash) & ~mask) !== 0) continue;
      const position = (bucket - 1) & mask;
      const known =
        witness === 0
          ? Array.isArray(key) && this.keyItems?.has(position, key)
          : this.witnessAt(position) === witness && this.hashAt(position) === hash;
      if (known || sameKey(this.keyAt(position), key)) return position;
    }
  }

  private miss(hash: number, witness: number, bucket: number): number {
    this.missedHash = hash;
    this.missedWitness = witness;
    this.missedBucket = bucket;
    return -1;
  }

  keyAt(position: number): unknown {
    return this.entries.keyAt(position);
  }

  valueAt(position: number): unknown {
    return this.entries.valueAt(position);
  }

  setValueAt(position: number, value: unknown): void {
    this.entries.setValueAt(position, value);
  }

  /** Adds the key that `find` has just missed. */
  append(key: unknown, value: unknown): void {
    if (this.used === this.capacity) {
      this.rebuild();
      this.missedBucket = this.freeBucketFor(this.missedHash);
    }
    const position = this.used++;
    this.entries.set(position, key, value);
    this.describe(position, this.missedHash, this.missedWitness);
    this.link(this.missedBucket, position, this.missedHash);
    this.size++;
    if (position === this.run) this.extendRun(key);
    if (this.capacity > CACHED && this.missedWitness === 0 && Array.isArray(key)) this.noteItems(position, key);
  }

  private noteItems(position: number, key: unknown[]): void {
    if (key.length > 0 && key.length <= MAX_WIDTH) this.keyItems ??= new KeyItems(key.length);
    this.keyItems?.set(position, key);
  }

  private extendRun(key: unknown): void {
    if (!isInt32(key)) return;
    if (this.run === 0) this.runStart = key | 0;
    if (key === this.runStart + this.run) this.run++;
  }

  removeAt(position: number): void {
    this.unlink(position);
    this.entries.set(position, undefined, undefined);
    this.keyItems?.delete(position);
    this.size--;
    if (position < this.run) this.run = position;
    if (this.used > SMALL && 8 * this.size < this.used) this.rebuild();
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
    if (position === this.used) return undefined;
    this.serials.movePast(cursor, position);
    return [this.keyAt(position), this.valueAt(position)];
  }

  *[Symbol.iterator](): Generator<Entry> {
    for (let at = this.oldest(); at < this.used; at = this.skipGaps(at + 1)) yield [this.keyAt(at), this.valueAt(at)];
  }

  listKeys(): unknown[] {
    const keys: unknown[] = [];
    for (let at = this.oldest(); at < this.used; at = this.skipGaps(at + 1)) keys.push(this.keyAt(at));
    return keys;
  }

  /** `[key, value, …]` in a new array. */
  toVector(): unknown[] {
    if (this.used > this.size) this.rebuild();
    return this.entries.toVector(this.size);
  }

  /** `[key, value, …]`, in the store's own array where it has one. The store must not be used again. */
  intoVector(): unknown[] {
    if (this.used > this.size) this.closeGaps();
    return this.entries.intoVector(this.size);
  }

  /** An equal store, whose keys and values have gone through `copy`. */
  clone(copy: (item: unknown) => unknown): HashStore {
    const clone = new HashStore();
    if (this.used > this.size) this.rebuild();
    clone.entries.reserve(this.capacity, 0);
    for (let at = 0; at < this.size; at++) clone.entries.set(at, copy(this.keyAt(at)), copy(this.valueAt(at)));
    this.copyIndexTo(clone);
    clone.size = this.size;
    clone.used = this.size;
    clone.run = this.run;
    clone.runStart = this.runStart;
    clone.sizeHint = this.sizeHint;
    clone.capacity = this.capacity;
    return clone;
  }

  private skipGaps(from: number): number {
    let position = from;
    while (position < this.used && this.keyAt(position) === undefined) position++;
    return position;
  }

  /** Closes the gaps and fits the capacity to the size. */
  private rebuild(): void {
    if (this.used > this.size) this.closeGaps();
    this.resizeFor(this.size);
  }

  /** Leaves at least a third free, so that rebuilds cost constant time per change. */
  private resizeFor(size: number): void {
    const roomy = size < SMALL ? 8 * size : size + (size >> 1);
    const wanted = Math.max(MIN_CAPACITY, roomy, Math.min(this.sizeHint, HINT_TRUST * size));
    const capacity = 1 << (32 - Math.clz32(wanted - 1));
    this.reindex(capacity, this.used);
    this.capacity = Math.min(capacity, MAX_VECTOR_LENGTH / 2);
    this.entries.reserve(capacity, this.used);
  }

  /** Leaves the buckets out of date. */
  private closeGaps(): void {
    const { entries, used } = this;
    this.serials?.closeGaps(entries, used);
    this.keyItems?.closeGaps(entries, used);
    let kept = 0;
    for (let position = this.first; position < used; position++) {
      const key = entries.keyAt(position);
      if (key === undefined) continue;
      entries.set(kept, key, entries.valueAt(position));
      this.describe(kept++, this.hashAt(position), this.witnessAt(position));
    }
    entries.truncate(kept);
    this.used = kept;
    this.first = 0;
  }
}
