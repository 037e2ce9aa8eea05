import type { Cursor } from '../table/cursor.js';
import type { Table } from '../table/table.js';
import { type StoredDict, TABLE } from '../values/kinds.js';
import type { Dict } from './dict.js';

export const ITERATION: unique symbol = /* @__PURE__ */ Symbol.for('virtuoso-builtins.Dict.1.iteration');

/** How far `dict_iter_next` has come on one handle. */
export interface Iteration {
  /** Falls behind the table's version when the table changes by another way than this handle. */
  version: number;
  /** `null` stands before the first entry. */
  cursor: Cursor | null;
}

/** A `Dict` seen from inside the package: what one PL variable holds. */
export interface Handle extends Dict, StoredDict {
  [TABLE]: Table | null;
  readonly [ITERATION]: Iteration;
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
