import { rowvector_digit_sort } from '@virtuoso-builtins/rowvector-sort';
import type { Row } from './keys.js';

/** Where each row belongs. A row's position counts on from that of the first. */
export function ranksOf(rows: readonly Row[]): Int32Array {
  const sorted = rows.slice();
  rowvector_digit_sort(sorted, 0, 1);
  const ranks = new Int32Array(rows.length);
  for (const [rank, [, position]] of sorted.entries()) ranks[position - rows[0][1]] = rank;
  return ranks;
}

/** What any sort of rows must do: read each key into `keys`, and move each row to a place that is known already. */
export function readAndMove(rows: Row[], ranks: Int32Array, keys: Int32Array): void {
  for (let index = 0; index < rows.length; index++) keys[index] = rows[index][0] as number;
  const before = rows.slice();
  for (let index = 0; index < before.length; index++) rows[ranks[index]] = before[index];
}
