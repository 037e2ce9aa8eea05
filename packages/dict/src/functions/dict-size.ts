import type { SqlNull } from '@virtuoso-builtins/types';
import { optionalTableOf } from '../handle/arguments.js';
import type { Dict } from '../handle/dict.js';

/**
 * Counts the entries.
 *
 * @param dict - NULL reads as empty.
 * @throws {@link SqlError} `SR564` if `dict` is neither a dictionary nor NULL.
 *
 * @example
 * ```ts
 * import { dict_new, dict_put, dict_size } from '@virtuoso-builtins/dict';
 *
 * const dict = dict_new();
 * dict_put(dict, 1, 'one');
 * dict_put(dict, 1n, 'the same key');
 * dict_size(dict); // => 1
 * dict_size(null); // => 0
 * ```
 */
export function dict_size(dict: Dict | SqlNull): number {
  return optionalTableOf('dict_size', dict)?.size ?? 0;
}
