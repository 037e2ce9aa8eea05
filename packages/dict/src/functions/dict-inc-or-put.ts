import type { SqlInteger } from '@virtuoso-builtins/types';
import { isInt64 } from '@virtuoso-builtins/types/internal';
import { counterNotPositive, counterOverflow, notACounter } from '../errors.js';
import { amountArgument, tableOf } from '../handle/arguments.js';
import type { Dict } from '../handle/dict.js';
import { noteChange } from '../handle/handle.js';
import type { Uninferred } from '../handle/uninferred.js';
import { narrowLike } from '../values/counter.js';

const CALLER = 'dict_inc_or_put';

/**
 * Adds to the counter under a key, or starts it at `by`. A count past 2^53 - 1 becomes a `bigint`.
 *
 * @param by - An integer, zero or more.
 * @returns The number of entries afterwards, not the count.
 * @throws {@link SqlError} `SR627` if the value is not an integer, `SR628` if it is not positive, `DCOVF` if the sum
 * overflows 64 bits, `SR339` if `by` is negative, `D1CTX` if the key is new and the dictionary is full.
 *
 * @example
 * ```ts
 * import { dict_inc_or_put, dict_new, dict_to_vector } from '@virtuoso-builtins/dict';
 *
 * const counts = dict_new<string, number>();
 * for (const word of ['to', 'be', 'or', 'not', 'to', 'be']) dict_inc_or_put(counts, word, 1);
 * dict_to_vector(counts, 0); // => ['to', 2, 'be', 2, 'or', 1, 'not', 1]
 * ```
 */
export function dict_inc_or_put<K, V>(dict: Dict<K, V>, key: Uninferred<K>, by: Uninferred<V> & SqlInteger): number {
  const table = tableOf(CALLER, dict);
  const size = table.merge(CALLER, key, amountArgument(CALLER, 'by', by), add);
  noteChange(dict, table);
  return size;
}

function add(count: unknown, by: SqlInteger): SqlInteger {
  if (!isInt64(count)) throw notACounter('SR627', CALLER, count);
  if (count <= 0) throw counterNotPositive(count);
  if (typeof count === 'number' && typeof by === 'number' && count + by <= Number.MAX_SAFE_INTEGER) return count + by;
  const sum = BigInt(count) + BigInt(by);
  if (!isInt64(sum)) throw counterOverflow(count, by);
  return narrowLike(sum, count, by);
}
