import { tableOf } from '../handle/arguments.js';
import type { Dict } from '../handle/dict.js';
import { openDict } from '../handle/dict-object.js';

const CALLER = 'dict_duplicate';

/**
 * Copies a dictionary, with its order and its `max_entries`. Dictionaries stored in it are shared, not copied.
 *
 * @returns The only handle of the copy.
 * @throws {@link SqlError} `SR090` if `dict` is not a dictionary.
 *
 * @example
 * ```ts
 * import { dict_duplicate, dict_new, dict_put, dict_size } from '@virtuoso-builtins/dict';
 *
 * const original = dict_new<string, number>();
 * dict_put(original, 'a', 1);
 * const copy = dict_duplicate(original);
 * dict_put(copy, 'b', 2); // => 2
 * dict_size(original); // => 1
 * ```
 */
export function dict_duplicate<K, V>(dict: Dict<K, V>): Dict<K, V> {
  return openDict(tableOf(CALLER, dict).clone(CALLER)) as Dict as Dict<K, V>;
}
