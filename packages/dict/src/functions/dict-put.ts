import { tableOf } from '../handle/arguments.js';
import type { Dict } from '../handle/dict.js';
import { noteChange } from '../handle/handle.js';
import type { Uninferred } from '../handle/uninferred.js';

/**
 * Stores a value under a key. A key that is already there keeps its place in the order.
 *
 * Vectors, bytes and dates are copied, so changing them later does not change the dictionary. A dictionary is
 * stored as one more handle to it. Other objects are held by reference.
 *
 * @returns The number of entries afterwards.
 * @throws {@link SqlError} `D1CTX` if the key is new and the dictionary is full, `DCCYC` for a cyclic vector.
 *
 * @example
 * ```ts
 * import { dict_new, dict_put } from '@virtuoso-builtins/dict';
 *
 * const board = dict_new<[number, number], string>();
 * dict_put(board, [4, 0], 'king'); // => 1
 * dict_put(board, [4, 0], 'rook'); // => 1
 * dict_put(board, [6, 0], 'king'); // => 2
 * ```
 */
export function dict_put<K, V>(dict: Dict<K, V>, key: Uninferred<K>, value: Uninferred<V>): number {
  const table = tableOf('dict_put', dict);
  const size = table.put('dict_put', key, value);
  noteChange(dict, table);
  return size;
}
