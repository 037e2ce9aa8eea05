import type { SqlFlag, SqlInteger } from '@virtuoso-builtins/types';
import { readBlocks } from './arguments/blocks.js';
import { putIntegers } from './digits/keys.js';
import { moveBlocks } from './digits/move.js';
import { rankKeys } from './digits/rank.js';
import { releaseWorkspace, takeWorkspace } from './digits/workspace.js';
import { notAnInteger } from './errors.js';

const CALLER = 'gvector_digit_sort';

/**
 * Sorts a flat array of equal-sized blocks in place by an integer in each block, in linear time. The sort is stable
 * in both directions.
 *
 * @param data - The blocks, one after another, such as the `[key, value, …]` of `dict_to_vector`.
 * @param block_size - The number of items in a block; 1 sorts the items themselves.
 * @param key_idx_in_block - The key's position in each block, from 0. Keys are safe integers or bigints in the int64
 * range, in any mix.
 * @param sort_ascending - Nonzero or `true` to ascend, 0 or `false` to descend.
 * @returns The number of blocks.
 * @throws {@link SqlError} `SR572` if a key is not an integer, `SR489` if the last block is partial, `SR490` if the
 * key lies outside the block, `SR014`, `SR008` or `SR339` for another bad argument. `data` is then unchanged.
 *
 * @example
 * ```ts
 * import { gvector_digit_sort } from '@virtuoso-builtins/rowvector-sort';
 *
 * const counts = ['fig', 2, 'plum', 5, 'lime', 3];
 * gvector_digit_sort(counts, 2, 1, 0); // => 3
 * counts; // => ['plum', 5, 'lime', 3, 'fig', 2]
 * ```
 */
export function gvector_digit_sort(
  data: unknown[],
  block_size: SqlInteger,
  key_idx_in_block: SqlInteger,
  sort_ascending: SqlFlag,
): number {
  const blocks = readBlocks(CALLER, data, block_size, key_idx_in_block, sort_ascending);
  const workspace = takeWorkspace(blocks.count);
  const stored = putIntegers(workspace, data, blocks.keyIndex, blocks.size);
  if (stored < blocks.count) {
    const position = stored * blocks.size + blocks.keyIndex;
    throw notAnInteger(CALLER, `[${position}]`, data[position]);
  }
  const ranks = rankKeys(workspace, blocks.ascending);
  if (ranks) moveBlocks(data, blocks.size, ranks);
  releaseWorkspace(workspace);
  return blocks.count;
}
