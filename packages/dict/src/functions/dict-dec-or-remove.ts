import type { SqlInteger } from '@virtuoso-builtins/types';
import { isInt64 } from '@virtuoso-builtins/types/internal';
import { notACounter } from '../errors.js';
import { amountArgument, tableOf } from '../handle/arguments.js';
import type { Dict } from '../handle/dict.js';
import { noteChange } from '../handle/handle.js';
import type { Uninferred } from '../handle/uninferred.js';
import { narrowLike } from '../values/counter.js';

const CALLER = 'dict_dec_or_remove';

/**
 * Subtracts from the counter under a key, and removes the key if nothing would be left.
 *
 * @param by - An integer, zero or more.
 * @returns The new count; 0 if the key was removed or absent.
 * @throws {@link SqlError} `SR629` if the value is not an integer, `SR339` if `by` is negative.
 *
 * @example
 * ```ts
 * import { dict_dec_or_remove, dict_new, dict_put, dict_size } from '@virtuoso-builtins/dict';
 *
 * const stock = dict_new<string, number>();
 * dict_put(stock, 'pears', 5);
 * dict_dec_or_remove(stock, 'pears', 3); // => 2
 * dict_dec_or_remove(stock, 'pears', 3); // => 0
 * dict_size(stock); // => 0
 * ```
 */
export function dict_dec_or_remove<K, V>(
  dict: Dict<K, V>,
  key: Uninferred<K>,
  by: Uninferred<V> & SqlInteger,
): (V & SqlInteger) | 0;
export function dict_dec_or_remove(dict: Dict, key: unknown, by: SqlInteger): SqlInteger {
  const table = tableOf(CALLER, dict);
  const amount = amountArgument(CALLER, 'by', by);
  const count = table.get(CALLER, key);
  if (count === undefined) return 0;
  if (!isInt64(count)) throw notACounter('SR629', CALLER, count);

  const rest = count > amount ? subtract(count, amount) : 0;
  if (rest === 0) table.remove(CALLER, key);
  else table.put(CALLER, key, rest);
  noteChange(dict, table);
  return rest;
}

function subtract(count: SqlInteger, by: SqlInteger): SqlInteger {
  if (typeof count === 'number' && typeof by === 'number') return count - by;
  return narrowLike(BigInt(count) - BigInt(by), count, by);
}
