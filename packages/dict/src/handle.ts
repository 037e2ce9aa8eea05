import type { Dict } from './dict.js';
import type { Cursor } from './table/cursor.js';
import type { Table } from './table/table.js';

// The symbols are registered, so that the ESM and CJS builds accept each other's dictionaries. Their number must
// change whenever `Handle` or the public members of `Table` do.
export const TABLE: unique symbol = /* @__PURE__ */ Symbol.for('virtuoso-builtins.Dict.1.table');
export const ITERATION: unique symbol = /* @__PURE__ */ Symbol.for('virtuoso-builtins.Dict.1.iteration');

/** How far `dict_iter_next` has come on one handle. */
export interface Iteration {
  /** Falls behind the table's version when the table changes by another way than this handle. */
  version: number;
  /** `null` stands before the first entry. */
  cursor: Cursor | null;
}

/** A `Dict` seen from inside the package: what one PL variable holds. */
export interface Handle extends Dict {
  /** `null` once released. */
  [TABLE]: Table | null;
  readonly [ITERATION]: Iteration;
  /** A new handle to the same table, rewound. */
  share(caller: string, name: string): Handle;
}

export function iterationOf(dict: Dict): Iteration {
  return (dict as Handle)[ITERATION];
}

/** Puts an iteration at the start. The next change through any other handle will make it stale. */
export function rewind(iteration: Iteration, table: Table): void {
  iteration.version = table.version;
  iteration.cursor = null;
  table.writer = null;
}

/** Records a change made through `dict`. Its own iteration stays valid, if it was; those of other handles do not. */
export function noteChange(dict: Dict, table: Table): void {
  // After one change the others are stale already.
  if (table.writer === dict) return;
  table.writer = dict;
  table.version++;
  iterationOf(dict).version++;
}
