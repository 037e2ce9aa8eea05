import type { Dict } from './dict.js';
import type { Cursor } from './table/cursor.js';
import type { Table } from './table/table.js';

/**
 * Where a dictionary keeps its handle. The symbol is registered, so that the ESM and CJS builds accept each other's
 * dictionaries. Its number must change whenever `Handle` or the public members of `Table` do.
 */
export const HANDLE: unique symbol = /* @__PURE__ */ Symbol.for('virtuoso-builtins.Dict.1');

/** What one PL variable holds: a share in a table, and a cursor. */
export interface Handle {
  /** `null` once released. */
  table: Table | null;
  /** Falls behind the table's version with every change that this handle did not make. */
  version: number;
  /** `null` stands before the first entry. */
  cursor: Cursor | null;
}

/** A handle that has not been released. */
export interface LiveHandle extends Handle {
  table: Table;
}

/** A `Dict` seen from inside the package. */
export interface DictObject extends Dict {
  readonly [HANDLE]: Handle;
  /** A new handle to the same table, rewound. */
  share(caller: string, name: string): DictObject;
}

/** Records a change made through a handle. Its own cursor stays valid, if it was; those of other handles do not. */
export function noteChange(handle: LiveHandle): void {
  handle.version++;
  handle.table.version++;
}
