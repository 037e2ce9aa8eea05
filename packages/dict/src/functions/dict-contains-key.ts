import { tableOf } from '../handle/arguments.js';
import type { Dict } from '../handle/dict.js';
import type { Uninferred } from '../handle/uninferred.js';

const CALLER = 'dict_contains_key';

/**
 * Tells whether a key is there, without copying its value.
 *
 * @returns 1 or 0.
 * @throws {@link SqlError} `SR090` if `dict` is not a dictionary, `DCCYC` for a cyclic key.
 *
 * @example
 * ```ts
 * import { dict_contains_key, dict_new, dict_put } from '@virtuoso-builtins/dict';
 *
 * const visited = dict_new<number[], null>();
 * dict_put(visited, [2, 3], null);
 * dict_contains_key(visited, [2, 3]); // => 1
 * dict_contains_key(visited, [3, 2]); // => 0
 * ```
 */
export function dict_contains_key<K>(dict: Dict<K>, key: Uninferred<K>): 0 | 1 {
  return tableOf(CALLER, dict).get(CALLER, key) === undefined ? 0 : 1;
}
