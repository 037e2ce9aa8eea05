import type { SqlInteger } from '@virtuoso-builtins/types';
import { isInt64 } from '@virtuoso-builtins/types/internal';
import { notACounter } from '../errors.js';
import { int64Argument, tableOf } from '../handle/arguments.js';
import type { Dict } from '../handle/dict.js';
import { noteChange } from '../handle/handle.js';
import type { Uninferred } from '../handle/uninferred.js';
import { narrowLike } from '../values/counter.js';
import { isInt32 } from '../values/kinds.js';

const CALLER = 'dict_bitor_or_put';

/**
 * Sets bits in the 64-bit integer under a key, or starts it at `bits`. A result that a `number` cannot hold exactly
 * becomes a `bigint`.
 *
 * @param bits - An integer; a negative one is read as two's complement.
 * @returns The number of entries afterwards, not the value.
 * @throws {@link SqlError} `SR627` if the value is not an integer, `D1CTX` if the key is new and the dictionary is
 * full.
 *
 * @example
 * ```ts
 * import { dict_bitor_or_put, dict_get, dict_new } from '@virtuoso-builtins/dict';
 *
 * const rights = dict_new<string, number>();
 * dict_bitor_or_put(rights, 'guest', 0b100);
 * dict_bitor_or_put(rights, 'guest', 0b001);
 * dict_get(rights, 'guest'); // => 5
 * ```
 */
export function dict_bitor_or_put<K, V>(
  dict: Dict<K, V>,
  key: Uninferred<K>,
  bits: Uninferred<V> & SqlInteger,
): number {
  const table = tableOf(CALLER, dict);
  const size = table.merge(CALLER, key, int64Argument(CALLER, 'bits', bits), bitwiseOr);
  noteChange(dict, table);
  return size;
}

function bitwiseOr(value: unknown, bits: SqlInteger): SqlInteger {
  if (!isInt64(value)) throw notACounter('SR627', CALLER, value);
  if (isInt32(value) && isInt32(bits)) return value | bits;
  return narrowLike(BigInt(value) | BigInt(bits), value, bits);
}
