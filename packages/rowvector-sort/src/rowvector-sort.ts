import { checkData } from './arguments/blocks.js';
import { checkColumn, type SortColumn } from './arguments/column.js';
import { readColumnKeys } from './arguments/column-keys.js';
import { badColumn } from './errors.js';
import { orderByColumns } from './mixed/columns.js';

/**
 * Sorts objects or arrays in place by one or more columns, the first the most significant. The sort is stable in
 * both directions, and orders keys as `gvector_sort` does: strings by code point, not by locale.
 *
 * @param data - The rows. A row that lacks a column has NULL there.
 * @param columns - Each is an index, a property name, a function that is called once with each row, or
 * `{ key, descending?, nulls? }` around one of those.
 * @returns `data`.
 * @throws {@link SqlError} `SRT05` if no row has a column, `SRT04` if a column is malformed or none is given, `SR572`
 * if a key has no order, `SR012` if `data` is not an array. `data` is then unchanged, as it is if a function throws.
 *
 * @example
 * ```ts
 * import { rowvector_sort } from '@virtuoso-builtins/rowvector-sort';
 *
 * const players = [
 *   { name: 'cy', score: 7 },
 *   { name: 'bob', score: 9 },
 *   { name: 'ann', score: 7 },
 * ];
 * rowvector_sort(players, { key: 'score', descending: true }, 'name');
 * players.map(({ name }) => name); // => ['bob', 'ann', 'cy']
 * ```
 */
export function rowvector_sort<Data extends unknown[]>(data: Data, ...columns: SortColumn<Data[number]>[]): Data {
  checkData('rowvector_sort', 'SR012', data);
  if (columns.length === 0) throw badColumn('the number of columns', 'at least 1', 0);
  const checked = columns.map(checkColumn);
  const rows = data.slice();
  const keys = checked.flatMap((column) => readColumnKeys(rows, column));
  const order = orderByColumns(keys, rows.length);
  for (let rank = 0; rank < order.length; rank++) data[rank] = rows[order[rank]];
  return data;
}
