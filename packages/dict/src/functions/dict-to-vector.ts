import type { SqlFlag, SqlNull } from '@virtuoso-builtins/types';
import { flagArgument } from '@virtuoso-builtins/types/internal';
import { mayEmpty, optionalTableOf } from '../handle/arguments.js';
import type { Dict } from '../handle/dict.js';

const CALLER = 'dict_to_vector';

/**
 * Lists all entries in insertion order as one flat vector, ready for `get_keyword` or `gvector_digit_sort`.
 *
 * @param dict - NULL reads as empty.
 * @param destructive - 0 copies and leaves the dictionary alone. 1 empties it if this is its only handle, and 2
 * empties it in any case; what is listed is then moved out, not copied.
 * @returns `[key, value, key, value, …]`.
 * @throws {@link SqlError} `SR564` if `dict` is neither a dictionary nor NULL, `SR008` if the flag is missing.
 *
 * @example
 * ```ts
 * import { dict_new, dict_put, dict_size, dict_to_vector } from '@virtuoso-builtins/dict';
 *
 * const dict = dict_new<string, number>();
 * dict_put(dict, 'a', 1);
 * dict_put(dict, 'b', 2);
 * dict_to_vector(dict, 1); // => ['a', 1, 'b', 2]
 * dict_size(dict); // => 0
 * ```
 */
export function dict_to_vector<K = never, V = never>(dict: Dict<K, V> | SqlNull, destructive: SqlFlag): (K | V)[];
export function dict_to_vector(dict: Dict | SqlNull, destructive: SqlFlag): unknown[] {
  const table = optionalTableOf(CALLER, dict);
  const flag = flagArgument(CALLER, 'destructive', destructive);
  if (table === null) return [];
  return mayEmpty(table, flag) ? table.takeAll() : table.copyAll(CALLER);
}
