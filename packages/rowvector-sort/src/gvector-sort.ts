import type { SqlFlag, SqlInteger } from '@virtuoso-builtins/types';
import { readBlockKeys, readBlocks } from './arguments/blocks.js';
import { moveBlocks } from './digits/move.js';
import { sortByKeys } from './mixed/kinds.js';

const CALLER = 'gvector_sort';

/**
 * Sorts a flat array of equal-sized blocks in place by a key of any SQL type. The sort is stable in both directions.
 *
 * Ascending, the order is NULL; numbers, bigints and booleans by value, then `NaN`; dates by instant; strings by code
 * point, with bytes among them read as Latin-1; and vectors, the shorter first, then item by item.
 *
 * @param data - The blocks, one after another.
 * @param block_size - The number of items in a block; 1 sorts the items themselves.
 * @param key_idx_in_block - The key's position in each block, from 0.
 * @param sort_ascending - Nonzero or `true` to ascend, 0 or `false` to descend.
 * @returns The number of blocks.
 * @throws {@link SqlError} `SR572` if a key is of another type, `SR489` if the last block is partial, `SR490` if the
 * key lies outside the block, `SR014`, `SR008` or `SR339` for another bad argument. `data` is then unchanged.
 *
 * @example
 * ```ts
 * import { gvector_sort } from '@virtuoso-builtins/rowvector-sort';
 *
 * const values = ['b', 10, null, 'B', 2.5];
 * gvector_sort(values, 1, 0, 1); // => 5
 * values; // => [null, 2.5, 10, 'B', 'b']
 * ```
 */
export function gvector_sort(
  data: unknown[],
  block_size: SqlInteger,
  key_idx_in_block: SqlInteger,
  sort_ascending: SqlFlag,
): number {
  const blocks = readBlocks(CALLER, data, block_size, key_idx_in_block, sort_ascending);
  sortByKeys(readBlockKeys(CALLER, data, blocks), blocks.ascending, (ranks) => moveBlocks(data, blocks.size, ranks));
  return blocks.count;
}
