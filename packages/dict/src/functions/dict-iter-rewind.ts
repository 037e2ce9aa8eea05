import type { SqlNull } from '@virtuoso-builtins/types';
import { optionalTableOf } from '../handle/arguments.js';
import type { Dict } from '../handle/dict.js';
import { iterationOf, rewind } from '../handle/handle.js';

/**
 * Puts this handle's cursor before the first entry, and makes it valid again after `SR630`.
 *
 * @param dict - NULL reads as empty.
 * @returns The number of entries.
 * @throws {@link SqlError} `SR564` if `dict` is neither a dictionary nor NULL.
 *
 * @example
 * ```ts
 * import { dict_iter_next, dict_iter_rewind, dict_new, dict_put, ref } from '@virtuoso-builtins/dict';
 *
 * const dict = dict_new<string, number>();
 * dict_put(dict, 'a', 1);
 * dict_iter_next(dict, ref(), ref()); // => 1
 * dict_iter_next(dict, ref(), ref()); // => 0
 * dict_iter_rewind(dict); // => 1
 * dict_iter_next(dict, ref(), ref()); // => 1
 * ```
 */
export function dict_iter_rewind(dict: Dict | SqlNull): number {
  const table = optionalTableOf('dict_iter_rewind', dict);
  if (table === null) return 0;
  rewind(iterationOf(dict as Dict), table);
  return table.size;
}
