import type { SqlInteger, SqlNull } from '@virtuoso-builtins/types';
import { amountArgument, optionalTableOf } from '../handle/arguments.js';
import type { Dict } from '../handle/dict.js';
import { noteChange } from '../handle/handle.js';

const CALLER = 'dict_destructive_list_rnd_keys';

/**
 * Removes up to `count` entries, however many handles there are, and gives their keys. Despite the name, they are
 * the oldest ones, so a dictionary can serve as a queue without duplicates.
 *
 * @param dict - NULL reads as empty.
 * @throws {@link SqlError} `SR564` if `dict` is neither a dictionary nor NULL, `SR339` if `count` is negative.
 *
 * @example
 * ```ts
 * import { dict_destructive_list_rnd_keys, dict_new, dict_put } from '@virtuoso-builtins/dict';
 *
 * const todo = dict_new<string, null>();
 * for (const page of ['/', '/about', '/', '/shop']) dict_put(todo, page, null);
 * dict_destructive_list_rnd_keys(todo, 2); // => ['/', '/about']
 * dict_destructive_list_rnd_keys(todo, 2); // => ['/shop']
 * ```
 */
export function dict_destructive_list_rnd_keys<K = never>(dict: Dict<K> | SqlNull, count: SqlInteger): K[];
export function dict_destructive_list_rnd_keys(dict: Dict | SqlNull, count: SqlInteger): unknown[] {
  const table = optionalTableOf(CALLER, dict);
  const wanted = Number(amountArgument(CALLER, 'count', count));
  const keys: unknown[] = [];
  while (table !== null && table.size > 0 && keys.length < wanted) {
    keys.push(table.takeOldestKey());
    noteChange(dict as Dict, table);
  }
  return keys;
}
