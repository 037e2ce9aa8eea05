import type { SqlFlag, SqlInteger } from '@virtuoso-builtins/types';
import { checkData, readAscending, readAtLeast } from './arguments/blocks.js';
import { putInteger } from './digits/keys.js';
import { moveItems } from './digits/move.js';
import { rankKeys } from './digits/rank.js';
import { releaseWorkspace, takeWorkspace, type Workspace } from './digits/workspace.js';
import { badRow } from './errors.js';

const CALLER = 'rowvector_digit_sort';

/**
 * Sorts rows in place by an integer column, in linear time. The sort is stable in both directions, so sorting by
 * the least significant column first sorts by several.
 *
 * @param data - The rows: arrays or typed arrays, of any lengths that reach the key.
 * @param key_idx_in_row - The key's position in each row, from 0. Keys are safe integers or bigints in the int64
 * range, in any mix.
 * @param sort_ascending - Nonzero or `true` to ascend, 0 or `false` to descend.
 * @returns The number of rows.
 * @throws {@link SqlError} `SR572` if a row has no integer key, `SR012` if `data` is not an array, `SR008` or `SR339`
 * for another bad argument. `data` is then unchanged.
 *
 * @example
 * ```ts
 * import { rowvector_digit_sort } from '@virtuoso-builtins/rowvector-sort';
 *
 * const scores = [['ann', 7], ['bob', 9], ['cy', 7]];
 * rowvector_digit_sort(scores, 1, 0); // => 3
 * scores; // => [['bob', 9], ['ann', 7], ['cy', 7]]
 * ```
 */
export function rowvector_digit_sort(
  data: ArrayLike<unknown>[],
  key_idx_in_row: SqlInteger,
  sort_ascending: SqlFlag,
): number {
  checkData(CALLER, 'SR012', data);
  const keyIndex = readAtLeast(CALLER, 'key_idx_in_row', 0, key_idx_in_row);
  const ascending = readAscending(CALLER, sort_ascending);
  const count = data.length;
  const workspace = takeWorkspace(count);
  readKeys(workspace, data, keyIndex);
  const ranks = rankKeys(workspace, ascending);
  if (ranks) moveItems(data, ranks);
  releaseWorkspace(workspace);
  return count;
}

function readKeys(workspace: Workspace, rows: ArrayLike<unknown>[], keyIndex: number): void {
  for (let index = 0; index < workspace.count; index++) {
    const row = rows[index];
    // Not `row[keyIndex]`: once that has seen other arrays, V8 boxes each row's fractions, at up to ten times the cost.
    const key = Array.isArray(row) ? row.at(keyIndex) : ArrayBuffer.isView(row) ? row[keyIndex] : undefined;
    if (!putInteger(workspace, index, key)) throw badRow(CALLER, index, keyIndex, row, key);
  }
}
