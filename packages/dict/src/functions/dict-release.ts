import { notADict } from '../errors.js';
import type { Dict } from '../handle/dict.js';
import { isDict, isObject } from '../values/kinds.js';
import { releaseWithin } from '../values/release.js';

/**
 * Ends a handle, as a PL variable going out of scope does; `using` does the same. Ending the last handle also ends
 * those stored in the dictionary. Releasing twice is harmless, and any other use of the handle throws.
 *
 * Only the `destructive` flag 1 counts handles. Memory is freed whether or not they are released.
 *
 * @throws {@link SqlError} `SR090` if `dict` is not a dictionary.
 *
 * @example
 * ```ts
 * import { dict_new, dict_release, dict_share, dict_zap } from '@virtuoso-builtins/dict';
 *
 * const dict = dict_new<string, number>();
 * const other = dict_share(dict);
 * dict_zap(dict, 1); // throws SR632
 * dict_release(other);
 * dict_zap(dict, 1); // => 0
 * ```
 */
export function dict_release(dict: Dict): void {
  if (!isObject(dict) || !isDict(dict)) throw notADict('SR090', 'dict_release', dict);
  releaseWithin(dict);
}
