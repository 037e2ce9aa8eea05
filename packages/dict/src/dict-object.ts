import { handleOf } from './arguments.js';
import { releasedHandle } from './errors.js';
import { type DictObject, HANDLE, type Handle } from './handle.js';
import { type Inspect, type InspectOptions, printTable } from './print.js';
import { newCursor } from './table/cursor.js';
import type { Table } from './table/table.js';
import { releaseWithin } from './values/release.js';

const ITERATING = 'for…of';

// Computed keys other than well-known symbols would keep bundlers from dropping the class, hence the wrapper.
const DictClass = /* @__PURE__ */ (() => {
  // Where the engine lacks `using`, compilers fall back on this registered symbol.
  const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for('Symbol.dispose');

  return class Dict {
    declare readonly [HANDLE]: Handle;

    constructor(table: Table) {
      this[HANDLE] = { table, version: table.version, cursor: null };
      table.handles++;
    }

    get [Symbol.toStringTag](): 'Dict' {
      return 'Dict';
    }

    share(caller: string, name: string): DictObject {
      const { table } = this[HANDLE];
      if (table === null) throw releasedHandle('SR090', caller, name);
      return new Dict(table);
    }

    [Symbol.iterator](): IterableIterator<[unknown, unknown]> {
      return entriesOf(this);
    }

    [DISPOSE](): void {
      releaseWithin(this);
    }

    [Symbol.for('nodejs.util.inspect.custom')](depth: number | null, options: InspectOptions, inspect: Inspect) {
      return printTable(this[HANDLE].table, depth, options, inspect);
    }
  };
})();

/** A new handle to a table. */
export function openDict(table: Table): DictObject {
  return new DictClass(table);
}

function* entriesOf(dict: DictObject): IterableIterator<[unknown, unknown]> {
  const cursor = newCursor();
  for (;;) {
    const entry = handleOf(ITERATING, dict).table.next(ITERATING, cursor);
    if (entry === undefined) return;
    yield entry;
  }
}
