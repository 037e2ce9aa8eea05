import type { SqlInteger } from '@virtuoso-builtins/types';

/**
 * The result of 64-bit arithmetic on `a` and `b`, in the type that the caller works in: a `bigint` if both were,
 * else a `number` wherever that is exact.
 */
export function narrowLike(result: bigint, a: SqlInteger, b: SqlInteger): SqlInteger {
  if (typeof a === 'bigint' && typeof b === 'bigint') return result;
  const narrow = Number(result);
  return Number.isSafeInteger(narrow) ? narrow : result;
}
