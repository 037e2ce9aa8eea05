import type { SqlFlag, SqlNull } from '@virtuoso-builtins/types';
import { flagArgument } from '@virtuoso-builtins/types/internal';
import { mayEmpty, optionalTableOf } from '../handle/arguments.js';
import type { Dict } from '../handle/dict.js';

const CALLER = 'dict_list_keys';

/**
 * Lists all keys in insertion order.
 *
 * @param dict - NULL reads as empty.
 * @param destructive - 0 copies and leaves the dictionary alone. 1 empties it if this is its only handle, and 2
 * empties it in any case; what is listed is then moved out, not copied.
 * @throws {@link SqlError} `SR564` if `dict` is neither a dictionary nor NULL, `SR008` if the flag is missing.
 *
 * @example
 * ```ts
 * import { dict_list_keys, dict_new, dict_put } from '@virtuoso-builtins/dict';
 *
 * const dict = dict_new<string, number>();
 * dict_put(dict, 'b', 1);
 * dict_put(dict, 'a', 2);
 * dict_list_keys(dict, 0); // => ['b', 'a']
 * ```
 */
export function dict_list_keys<K = never>(dict: Dict<K> | SqlNull, destructive: SqlFlag): K[];
export function dict_list_keys(dict: Dict | SqlNull, destructive: SqlFlag): unknown[] {
  const table = optionalTableOf(CALLER, dict);
  const flag = flagArgument(CALLER, 'destructive', destructive);
  if (table === null) return [];
  return mayEmpty(table, flag) ? table.takeKeys() : table.copyKeys(CALLER);
}
