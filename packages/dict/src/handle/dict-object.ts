import { notAFunction, releasedHandle } from '../errors.js';
import { type Entry, type EntryPart, newCursor } from '../table/cursor.js';
import type { Table } from '../table/table.js';
import { TABLE } from '../values/kinds.js';
import { releaseWithin } from '../values/release.js';
import { tableOf } from './arguments.js';
import { type Handle, ITERATION, type Iteration, noteChange, rewind } from './handle.js';
import { entriesForJson } from './json.js';
import { type Inspect, type InspectOptions, printTable } from './print.js';

/** `structuredClone` cannot be taught a class, and would give `{}`. It refuses a symbol, and quotes it in its error. */
const NO_CLONE = /* @__PURE__ */ Symbol.for('a Dict: clone [...dict] and rebuild it with dict_from');
const ABSENT = /* @__PURE__ */ Symbol('absent');

// Computed keys other than well-known symbols would keep bundlers from dropping the class, hence the wrapper.
const DictClass = /* @__PURE__ */ (() => {
  // Where the engine lacks `using`, compilers fall back on this registered symbol.
  const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for('Symbol.dispose');

  return class Dict {
    declare [TABLE]: Table | null;
    declare [ITERATION]: Iteration;
    readonly noClone = NO_CLONE;

    constructor(table: Table) {
      this[TABLE] = table;
      this[ITERATION] = { version: 0, cursor: null };
      rewind(this[ITERATION], table);
      table.handles++;
    }

    get [Symbol.toStringTag](): 'Dict' {
      return 'Dict';
    }

    get size(): number {
      return tableOf('Dict.size', this).size;
    }

    get(key: unknown): unknown {
      const value = tableOf('Dict.get', this).read('Dict.get', key, ABSENT);
      return value === ABSENT ? undefined : value;
    }

    has(key: unknown): boolean {
      return tableOf('Dict.has', this).get('Dict.has', key) !== undefined;
    }

    set(key: unknown, value: unknown): this {
      const table = tableOf('Dict.set', this);
      table.put('Dict.set', key, value);
      noteChange(this, table);
      return this;
    }

    delete(key: unknown): boolean {
      const table = tableOf('Dict.delete', this);
      const removed = table.remove('Dict.delete', key);
      if (removed) noteChange(this, table);
      return removed;
    }

    clear(): void {
      tableOf('Dict.clear', this).clear();
    }

    keys() {
      return iterate('Dict.keys', this, 0);
    }

    values() {
      return iterate('Dict.values', this, 1);
    }

    entries() {
      return iterate<Entry>('Dict.entries', this);
    }

    forEach(callback: (value: unknown, key: unknown, dict: Handle) => void, thisArg?: unknown): void {
      if (typeof callback !== 'function') throw notAFunction('Dict.forEach', 'callback', callback);
      for (const [key, value] of iterate<Entry>('Dict.forEach', this)) callback.call(thisArg, value, key, this);
    }

    toJSON(): Entry[] {
      return entriesForJson(this);
    }

    share(caller: string, name: string): Handle {
      const table = this[TABLE];
      if (table === null) throw releasedHandle('SR090', caller, name);
      return new Dict(table);
    }

    [Symbol.iterator]() {
      return iterate<Entry>('for…of', this);
    }

    [DISPOSE](): void {
      releaseWithin(this);
    }

    [Symbol.for('nodejs.util.inspect.custom')](depth: number | null, options: InspectOptions, inspect: Inspect) {
      return printTable(this[TABLE], depth, options, inspect);
    }
  };
})();

/** A new handle to a table. */
export function openDict(table: Table): Handle {
  return new DictClass(table);
}

/** Gives each entry, or `only` its key or its value. */
function iterate<Item>(caller: string, dict: object, only?: EntryPart): Generator<Item, undefined> {
  const iterator = generate<Item>(caller, dict, only);
  // A Map's iterator goes on after `break` or destructuring, which would close a generator.
  (iterator as Iterator<Item>).return = undefined;
  return iterator;
}

function* generate<Item>(caller: string, dict: object, only?: EntryPart): Generator<Item, undefined> {
  const cursor = newCursor();
  for (;;) {
    const entry = tableOf(caller, dict).next(caller, cursor, only);
    if (entry === undefined) return;
    yield (only === undefined ? entry : entry[only]) as Item;
  }
}
