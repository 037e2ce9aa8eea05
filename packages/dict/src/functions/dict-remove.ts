import { tableOf } from '../handle/arguments.js';
import type { Dict } from '../handle/dict.js';
import { noteChange } from '../handle/handle.js';
import type { Uninferred } from '../handle/uninferred.js';

const CALLER = 'dict_remove';

/**
 * Removes a key and its value.
 *
 * @returns 1 if the key was there, else 0.
 * @throws {@link SqlError} `SR090` if `dict` is not a dictionary, `DCCYC` for a cyclic key.
 *
 * @example
 * ```ts
 * import { dict_new, dict_put, dict_remove } from '@virtuoso-builtins/dict';
 *
 * const seen = dict_new<string, number>();
 * dict_put(seen, 'a', 1);
 * dict_remove(seen, 'a'); // => 1
 * dict_remove(seen, 'a'); // => 0
 * ```
 */
export function dict_remove<K>(dict: Dict<K>, key: Uninferred<K>): 0 | 1 {
  const table = tableOf(CALLER, dict);
  if (!table.remove(CALLER, key)) return 0;
  noteChange(dict, table);
  return 1;
}
