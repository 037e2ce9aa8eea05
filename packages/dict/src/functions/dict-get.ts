import { tableOf } from '../handle/arguments.js';
import type { Dict } from '../handle/dict.js';
import type { Uninferred } from '../handle/uninferred.js';

/**
 * Looks a key up.
 *
 * Vectors, bytes and dates come out as copies. A stored dictionary comes out as a new handle to it.
 *
 * @param fallback - The result when the key is absent. A stored NULL is returned as it is.
 * @returns The value, else `fallback`, else `null`.
 * @throws {@link SqlError} `SR090` if `dict` is not a dictionary, `DCCYC` for a cyclic key.
 *
 * @example
 * ```ts
 * import { dict_get, dict_new, dict_put } from '@virtuoso-builtins/dict';
 *
 * const ports = dict_new<string, number>();
 * dict_put(ports, 'sql', 1111);
 * dict_get(ports, 'sql'); // => 1111
 * dict_get(ports, 'http'); // => null
 * dict_get(ports, 'http', 8890); // => 8890
 * ```
 */
export function dict_get<K, V>(dict: Dict<K, V>, key: Uninferred<K>, fallback: Uninferred<V> & NonNullable<unknown>): V;
/** Looks a key up, with a fallback of another type than the values. */
export function dict_get<K, V, D extends NonNullable<unknown>>(
  dict: Dict<K, V>,
  key: Uninferred<K>,
  fallback: D,
): V | D;
/** Looks a key up, and gives `null` where it is absent and there is no fallback. */
export function dict_get<K, V, D = null>(dict: Dict<K, V>, key: Uninferred<K>, fallback?: D): V | Uninferred<D> | null;
export function dict_get(dict: Dict, key: unknown, fallback?: unknown): unknown {
  return tableOf('dict_get', dict).read('dict_get', key, fallback);
}
