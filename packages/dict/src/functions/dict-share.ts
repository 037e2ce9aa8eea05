import { tableOf } from '../handle/arguments.js';
import type { Dict } from '../handle/dict.js';
import { openDict } from '../handle/dict-object.js';
import { iterationOf } from '../handle/handle.js';

/**
 * Opens another handle to the same entries, as `e := d` does in PL. While both are open, a `destructive` flag of 1
 * empties nothing. The new handle has a cursor of its own, which starts where that of `dict` is.
 *
 * @throws {@link SqlError} `SR090` if `dict` is not a dictionary.
 *
 * @example
 * ```ts
 * import { dict_new, dict_put, dict_share, dict_size, dict_to_vector } from '@virtuoso-builtins/dict';
 *
 * const dict = dict_new<string, number>();
 * const other = dict_share(dict);
 * dict_put(other, 'a', 1);
 * dict_to_vector(dict, 1); // => ['a', 1]
 * dict_size(other); // => 1
 * ```
 */
export function dict_share<K, V>(dict: Dict<K, V>): Dict<K, V> {
  const shared = openDict(tableOf('dict_share', dict));
  const { version, cursor } = iterationOf(dict);
  Object.assign(iterationOf(shared), { version, cursor: cursor && { ...cursor } });
  return shared as Dict as Dict<K, V>;
}
