import { dictFull } from '../errors.js';
import { copyValue } from '../values/copy.js';
import { hashKey } from '../values/hash.js';
import { isObject, isOpaque } from '../values/kinds.js';
import { releaseWithin } from '../values/release.js';
import { type Cursor, type Entry, newCursor } from './cursor.js';
import { ABSENT, HashStore } from './hash-store.js';
import { NativeStore } from './native-store.js';

/**
 * The entries that all handles of one dictionary share. It owns its keys and values, and picks their store: a
 * `NativeStore` at first, and a `HashStore` from the first call that the former declines.
 *
 * All hashing happens below these methods. A table made by one build therefore keeps to that build's secret,
 * whichever build's functions call it. `caller` is the function that errors will name. No stored key or value is
 * `undefined`, which is left to mean "absent".
 */
export class Table {
  handles = 0;
  /** Counts changes, so that a handle can tell when it has missed one. */
  version = 0;
  /** Whether a key or value may hold a handle, which must end when it leaves. */
  holdsDicts = false;
  private clears = 0;
  /** Exactly one of the two stores is set. */
  private native: NativeStore | null = new NativeStore();
  private hashed: HashStore | null = null;

  constructor(
    private readonly sizeHint: number,
    private readonly limit: number,
  ) {}

  get size(): number {
    return this.native === null ? (this.hashed as HashStore).size : this.native.map.size;
  }

  /** The stored value itself, not a copy. */
  get(caller: string, key: unknown): unknown {
    if (this.native !== null) {
      const value = this.native.map.get(key ?? null);
      // A vector is not there, but a faulty one must be reported all the same.
      if (value === undefined && isObject(key) && !isOpaque(key)) hashKey(caller, key);
      return value;
    }
    const store = this.hashed as HashStore;
    const position = store.find(key, hashKey(caller, key));
    return position === ABSENT ? undefined : store.valueAt(position);
  }

  /** Stores a copy of a value, and gives the size. */
  put(caller: string, key: unknown, value: unknown): number {
    if (this.native?.admits(key)) return this.putNative(caller, this.native.map, key ?? null, value);
    const store = this.hashed ?? this.moveToHashStore();
    const hash = hashKey(caller, key);
    const position = store.find(key, hash);
    if (position === ABSENT) return this.append(caller, store, key, value, hash);
    const old = store.valueAt(position);
    store.setValueAt(position, copyValue(caller, 'value', value, this));
    this.discard(old);
    return store.size;
  }

  /** Stores `amount` under a new key, or `combine(value, amount)` under a known one, and gives the size. */
  merge<T>(caller: string, key: unknown, amount: T, combine: (value: unknown, amount: T) => T): number {
    if (this.native !== null) {
      const value = this.get(caller, key);
      return this.put(caller, key, value === undefined ? amount : combine(value, amount));
    }
    const store = this.hashed as HashStore;
    const hash = hashKey(caller, key);
    const position = store.find(key, hash);
    if (position === ABSENT) return this.append(caller, store, key, amount, hash);
    store.setValueAt(position, combine(store.valueAt(position), amount));
    return store.size;
  }

  /** Says whether the key was there. */
  remove(caller: string, key: unknown): boolean {
    if (this.native !== null) {
      const value = this.get(caller, key);
      if (value === undefined) return false;
      if (this.native.admitsRemoval()) {
        this.native.map.delete(key ?? null);
        this.discard(value);
        return true;
      }
    }
    const store = this.hashed ?? this.moveToHashStore();
    const position = store.find(key, hashKey(caller, key));
    if (position === ABSENT) return false;
    this.discard(this.takeKeyAt(store, position));
    return true;
  }

  /** Removes the oldest entry, which must exist, and moves its key out. */
  takeOldestKey(): unknown {
    const store = this.hashed ?? this.moveToHashStore();
    return this.takeKeyAt(store, store.oldest());
  }

  /** A copy of the entry at a cursor, which moves past it. */
  next(caller: string, cursor: Cursor): Entry | undefined {
    if (cursor.clears !== this.clears) Object.assign(cursor, newCursor(), { clears: this.clears });
    const store = this.native?.admitsCursor(cursor) ? this.native : (this.hashed ?? this.moveToHashStore());
    const entry = store.next(cursor);
    if (entry === undefined) return undefined;
    entry[0] = copyValue(caller, 'key', entry[0]);
    entry[1] = copyValue(caller, 'value', entry[1]);
    return entry;
  }

  /** The first stored entries themselves, not copies. */
  peek(count: number): Entry[] {
    const entries: Entry[] = [];
    for (const entry of this.native?.map ?? (this.hashed as HashStore)) {
      if (entries.length >= count) break;
      entries.push(entry);
    }
    return entries;
  }

  /** A new `[key, value, …]` of the stored keys and values themselves, not copies. */
  toVector(): unknown[] {
    return (this.native ?? (this.hashed as HashStore)).toVector();
  }

  /** Empties the table, and moves its keys and values out as `[key, value, …]`. */
  takeAll(): unknown[] {
    const vector = this.hashed?.intoVector() ?? this.toVector();
    this.reset();
    return vector;
  }

  /** The stored keys themselves, not copies. */
  keys(): unknown[] {
    return this.hashed?.keys() ?? [...(this.native as NativeStore).map.keys()];
  }

  /** Empties the table, and moves its keys out. */
  takeKeys(): unknown[] {
    const keys = this.keys();
    if (this.holdsDicts) releaseWithin(this.takeAll().filter((_, index) => index % 2 === 1));
    else this.reset();
    return keys;
  }

  clear(): void {
    if (this.holdsDicts) releaseWithin(this.takeAll());
    else this.reset();
  }

  /** An equal table with no handle yet. */
  clone(caller: string): Table {
    const clone = new Table(this.sizeHint, this.limit);
    const copy = (item: unknown) => copyValue(caller, 'dict', item, clone);
    clone.native = this.native?.clone(copy) ?? null;
    clone.hashed = this.hashed?.clone(copy) ?? null;
    return clone;
  }

  private putNative(caller: string, map: Map<unknown, unknown>, key: unknown, value: unknown): number {
    if (map.size >= this.limit && !map.has(key)) throw dictFull(caller, this.limit);
    const old = this.holdsDicts ? map.get(key) : undefined;
    map.set(key, copyValue(caller, 'value', value, this));
    this.discard(old);
    return map.size;
  }

  private append(caller: string, store: HashStore, key: unknown, value: unknown, hash: number): number {
    if (store.size >= this.limit) throw dictFull(caller, this.limit);
    // The value goes first, as its copy may fail. The key has been checked by hashing it.
    const storedValue = copyValue(caller, 'value', value, this);
    store.append(Object.is(key, -0) ? 0 : copyValue(caller, 'key', key, this), storedValue, hash);
    return store.size;
  }

  private takeKeyAt(store: HashStore, position: number): unknown {
    const key = store.keyAt(position);
    const value = store.valueAt(position);
    store.removeAt(position);
    this.discard(value);
    return key;
  }

  private discard(stored: unknown): void {
    if (this.holdsDicts && isObject(stored)) releaseWithin(stored);
  }

  private moveToHashStore(): HashStore {
    const { map, iterated } = this.native as NativeStore;
    const store = new HashStore(map.size, this.sizeHint, iterated);
    for (const [key, value] of map) store.append(key, value, hashKey('', key));
    this.native = null;
    this.hashed = store;
    return store;
  }

  /** No handle sees this change, not even the one that asked for it: every cursor needs a rewind. */
  private reset(): void {
    this.native = new NativeStore();
    this.hashed = null;
    this.holdsDicts = false;
    this.clears++;
    this.version++;
  }
}
