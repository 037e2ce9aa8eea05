import { releasedHandle } from '../errors.js';
import { newCursor } from '../table/cursor.js';
import type { Table } from '../table/table.js';
import { TABLE } from '../values/kinds.js';
import { releaseWithin } from '../values/release.js';
import { tableOf } from './arguments.js';
import { type Handle, ITERATION, type Iteration, rewind } from './handle.js';
import { type Inspect, type InspectOptions, printTable } from './print.js';

const ITERATING = 'for…of';

// Computed keys other than well-known symbols would keep bundlers from dropping the class, hence the wrapper.
const DictClass = /* @__PURE__ */ (() => {
  // Where the engine lacks `using`, compilers fall back on this registered symbol.
  const DISPOSE: typeof Symbol.dispose = Symbol.dispose ?? Symbol.for('Symbol.dispose');

  return class Dict {
    declare [TABLE]: Table | null;
    declare [ITERATION]: Iteration;

    constructor(table: Table) {
      this[TABLE] = table;
      this[ITERATION] = { version: 0, cursor: null };
      rewind(this[ITERATION], table);
      table.handles++;
    }

    get [Symbol.toStringTag](): 'Dict' {
      return 'Dict';
    }

    share(caller: string, name: string): Handle {
      const table = this[TABLE];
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
      return printTable(this[TABLE], depth, options, inspect);
    }
  };
})();

/** A new handle to a table. */
export function openDict(table: Table): Handle {
  return new DictClass(table);
}

function* entriesOf(dict: Handle): IterableIterator<[unknown, unknown]> {
  const cursor = newCursor();
  for (;;) {
    const entry = tableOf(ITERATING, dict).next(ITERATING, cursor);
    if (entry === undefined) return;
    yield entry;
  }
}
