import { dictFull } from '../errors.js';
import { copyItems, copyLastingKey, copyValue, type Keeper } from '../values/copy.js';
import { isOpaque } from '../values/kinds.js';
import { releaseWithin } from '../values/release.js';
import { ensureSecret } from '../values/scramble.js';
import { type Cursor, type Entry, type EntryPart, restart } from './cursor.js';
import { HashStore } from './hash-store.js';
import { NativeStore } from './native-store.js';

/** A table of this size takes long enough to fill that its keys survive a collection. */
const LARGE = 65_536;

/**
 * The entries that all handles of one dictionary share. It owns its keys and values, and picks their store: a
 * `NativeStore` at first, and a `HashStore` from the first call that the former declines.
 *
 * All hashing happens below these methods. A table made by one build therefore keeps to that build's secret,
 * whichever build's functions call it. `caller` is the function that errors will name. No stored key or value is
 * `undefined`, which is left to mean "absent".
 */
export class Table implements Keeper {
  handles = 0;
  /** Goes up with a change, unless `writer` made it, so that a handle can tell when it has missed one. */
  version = 0;
  /** The handle that made the last change, as long as no handle has been rewound since. */
  writer: object | null = null;
  holdsCopies = false;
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
    return this.store().size;
  }

  /** A copy of a key's value, else `fallback`, else NULL. */
  read(caller: string, key: unknown, fallback: unknown): unknown {
    const value = this.get(caller, key);
    if (value === undefined) return fallback ?? null;
    return !this.holdsCopies || typeof value !== 'object' ? value : copyValue(caller, 'value', value);
  }

  /** The stored value itself, not a copy. */
  get(caller: string, key: unknown): unknown {
    const { native } = this;
    return native === null ? (this.hashed as HashStore).lookUp(caller, key) : native.lookUp(caller, key);
  }

  /** Stores a copy of a value, and gives the size. */
  put(caller: string, key: unknown, value: unknown): number {
    const { native } = this;
    if (native === null) return this.putHashed(caller, this.hashed as HashStore, key, value);
    // The commonest call of all, kept as close to a bare `Map` as it can be: worth 20 to 40%.
    const asItIs = typeof value !== 'object' || value === null || isOpaque(value);
    if (asItIs && !this.holdsDicts && native.size < this.limit && native.admitsAtOnce(key)) {
      native.set(key, value ?? null);
      return native.size;
    }
    return this.putNative(caller, native, key ?? null, value);
  }

  /** Stores `amount` under a new key, or `combine(value, amount)` under a known one, and gives the size. */
  merge<T>(caller: string, key: unknown, amount: T, combine: (value: unknown, amount: T) => T): number {
    const { hashed } = this;
    if (hashed === null) {
      const value = this.get(caller, key);
      return this.put(caller, key, value === undefined ? amount : combine(value, amount));
    }
    const position = hashed.find(caller, key);
    if (position < 0) return this.append(caller, hashed, key, amount);
    hashed.setValueAt(position, combine(hashed.valueAt(position), amount));
    return hashed.size;
  }

  /** Says whether the key was there. */
  remove(caller: string, key: unknown): boolean {
    const { native } = this;
    if (native !== null) {
      const value = native.lookUp(caller, key);
      if (value === undefined) return false;
      if (native.admitsRemoval(key)) {
        native.delete(key ?? null);
        this.discard(value);
        return true;
      }
    }
    const store = this.hashStore();
    const position = store.find(caller, key);
    if (position < 0) return false;
    this.discard(this.takeKeyAt(store, position));
    return true;
  }

  /** Removes the oldest entry, which must exist, and moves its key out. */
  takeOldestKey(): unknown {
    const store = this.hashStore();
    return this.takeKeyAt(store, store.oldest());
  }

  /** A copy of the entry at a cursor, which moves past it. With `only`, the other part is no copy. */
  next(caller: string, cursor: Cursor, only?: EntryPart): Entry | undefined {
    if (cursor.clears !== this.clears) restart(cursor, this.clears);
    const entry = this.native?.admitsCursor(cursor) ? this.native.next(cursor) : this.hashStore().next(cursor);
    if (entry === undefined || !this.holdsCopies) return entry;
    if (only === undefined) copyItems(caller, entry);
    else entry[only] = copyValue(caller, 'dict', entry[only]);
    return entry;
  }

  /** The first entries, with what `view` makes of each stored key and value: by default no copy. */
  peek(count: number, view = (stored: unknown) => stored): Entry[] {
    const entries: Entry[] = [];
    for (const [key, value] of this.store()) {
      if (entries.length >= count) break;
      entries.push([view(key), view(value)]);
    }
    return entries;
  }

  /** `[key, value, …]`, copied. */
  copyAll(caller: string): unknown[] {
    return this.copiedOut(caller, this.store().toVector());
  }

  copyKeys(caller: string): unknown[] {
    return this.copiedOut(caller, this.store().listKeys());
  }

  /** Empties the table, and moves its keys and values out as `[key, value, …]`. Only subclasses have two forms. */
  takeAll(_form?: 'as stored'): unknown[] {
    const vector = this.hashed?.intoVector() ?? this.store().toVector();
    this.reset();
    return vector;
  }

  /** Empties the table, and moves its keys out. */
  takeKeys(): unknown[] {
    const keys = this.store().listKeys();
    if (this.holdsDicts) releaseWithin(this.takeAll('as stored').filter((_, index) => index % 2 === 1));
    else this.reset();
    return keys;
  }

  clear(): void {
    if (this.holdsDicts) releaseWithin(this.takeAll('as stored'));
    else this.reset();
  }

  /** An equal table with no handle yet. */
  clone(caller: string): Table {
    const clone = new (this.constructor as typeof Table)(this.sizeHint, this.limit);
    const copy = (item: unknown) => (this.holdsCopies ? copyValue(caller, 'dict', item, clone) : item);
    clone.native = this.native?.clone(copy) ?? null;
    clone.hashed = this.hashed?.clone(copy) ?? null;
    return clone;
  }

  private putNative(caller: string, native: NativeStore, key: unknown, value: unknown): number {
    if (!native.admits(key)) return this.putHashed(caller, this.hashStore(), key, value);
    if (native.size >= this.limit && !native.has(key)) throw dictFull(caller, this.limit);
    const old = this.holdsDicts ? native.get(key) : undefined;
    native.set(key, this.copiedIn(caller, 'value', value));
    this.discard(old);
    return native.size;
  }

  private putHashed(caller: string, store: HashStore, key: unknown, value: unknown): number {
    const position = store.find(caller, key);
    if (position < 0) return this.append(caller, store, key, value);
    const old = store.valueAt(position);
    store.setValueAt(position, this.copiedIn(caller, 'value', value));
    this.discard(old);
    return store.size;
  }

  private append(caller: string, store: HashStore, key: unknown, value: unknown): number {
    if (store.size >= this.limit) throw dictFull(caller, this.limit);
    // The value goes first, as its copy may fail. The key has been checked by hashing it.
    const storedValue = this.copiedIn(caller, 'value', value);
    // -0 becomes 0, as in a Map.
    store.append(typeof key === 'number' ? (key === 0 ? 0 : key) : this.copiedKey(caller, store, key), storedValue);
    return store.size;
  }

  private copiedKey(caller: string, store: HashStore, key: unknown): unknown {
    return store.size < LARGE ? this.copiedIn(caller, 'key', key) : copyLastingKey(caller, key, this);
  }

  private takeKeyAt(store: HashStore, position: number): unknown {
    const key = store.keyAt(position);
    const value = store.valueAt(position);
    store.removeAt(position);
    this.discard(value);
    return key;
  }

  private copiedIn(caller: string, name: string, item: unknown): unknown {
    return typeof item === 'object' ? copyValue(caller, name, item, this) : (item ?? null);
  }

  private copiedOut(caller: string, items: unknown[]): unknown[] {
    return this.holdsCopies ? copyItems(caller, items) : items;
  }

  private discard(stored: unknown): void {
    if (this.holdsDicts && typeof stored === 'object') releaseWithin(stored);
  }

  private store(): NativeStore | HashStore {
    return this.native ?? (this.hashed as HashStore);
  }

  /** The hash store, after moving the entries to one if need be. */
  private hashStore(): HashStore {
    if (this.hashed === null) {
      const native = this.native as NativeStore;
      ensureSecret();
      this.hashed = HashStore.from(native, this.sizeHint, native.iterated);
      this.native = null;
    }
    return this.hashed;
  }

  /** No handle sees this change, not even the one that asked for it: every cursor needs a rewind. */
  private reset(): void {
    this.native = new NativeStore();
    this.hashed = null;
    this.holdsCopies = false;
    this.holdsDicts = false;
    this.clears++;
    this.version++;
  }
}
