import type { SqlInteger, SqlNull } from '@virtuoso-builtins/types';
import { integerArgument } from '@virtuoso-builtins/types/internal';
import type { Dict } from '../handle/dict.js';
import { openDict } from '../handle/dict-object.js';
import { keepShapes } from '../handle/keep-shapes.js';
import { MAX_ENTRIES } from '../limits.js';
import { Table } from '../table/table.js';

const CALLER = 'dict_new';

/**
 * Makes an empty dictionary: a map whose keys compare by value and keep their insertion order.
 *
 * @param size - How many entries to expect. Only a hint.
 * @param max_entries - The most keys to accept; a new key beyond it throws `D1CTX`. Zero or less means no limit.
 * @returns The dictionary's first handle.
 * @throws {@link SqlError} `SR008` if an argument is neither an integer nor NULL.
 *
 * @example
 * ```ts
 * import { dict_get, dict_new, dict_put } from '@virtuoso-builtins/dict';
 *
 * const distances = dict_new<[string, string], number>();
 * dict_put(distances, ['Oslo', 'Bergen'], 463);
 * dict_get(distances, ['Oslo', 'Bergen']); // => 463
 * ```
 */
export function dict_new<K = unknown, V = unknown>(
  size?: SqlInteger | SqlNull,
  max_entries?: SqlInteger | SqlNull,
): Dict<K, V> {
  const sizeHint = integerArgument(CALLER, 'size', size, 0);
  const maxEntries = integerArgument(CALLER, 'max_entries', max_entries, 0);
  const limit = maxEntries > 0 ? Math.min(maxEntries, MAX_ENTRIES) : MAX_ENTRIES;
  keepShapes(Table);
  return openDict(new Table(Math.max(0, Math.min(sizeHint, limit)), limit)) as Dict as Dict<K, V>;
}
