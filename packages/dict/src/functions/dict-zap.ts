import type { SqlFlag, SqlNull } from '@virtuoso-builtins/types';
import { flagArgument } from '@virtuoso-builtins/types/internal';
import { stillShared, tooLarge, tooSmall } from '../errors.js';
import { mayEmpty, optionalTableOf } from '../handle/arguments.js';
import type { Dict } from '../handle/dict.js';

const CALLER = 'dict_zap';
const LOWEST_FLAG = 1;
const HIGHEST_FLAG = 3;

/**
 * Empties a dictionary. Every handle must be rewound before its next `dict_iter_next`.
 *
 * @param dict - NULL reads as empty.
 * @param destructive - 1 insists that this is the only handle; 2 and 3 do not.
 * @returns The number of entries before.
 * @throws {@link SqlError} `SR632` if `destructive` is 1 and there are other handles, `SR339` or `SR340` if it is
 * not 1, 2 or 3.
 *
 * @example
 * ```ts
 * import { dict_new, dict_put, dict_share, dict_zap } from '@virtuoso-builtins/dict';
 *
 * const dict = dict_new<string, number>();
 * dict_put(dict, 'a', 1);
 * dict_share(dict);
 * dict_zap(dict, 1); // throws SR632
 * dict_zap(dict, 2); // => 1
 * ```
 */
export function dict_zap(dict: Dict | SqlNull, destructive: SqlFlag): number {
  const table = optionalTableOf(CALLER, dict);
  const flag = flagArgument(CALLER, 'destructive', destructive);
  if (flag < LOWEST_FLAG) throw tooSmall(CALLER, 'destructive', LOWEST_FLAG, destructive);
  if (flag > HIGHEST_FLAG) throw tooLarge(CALLER, 'destructive', HIGHEST_FLAG, destructive);
  if (table === null) return 0;
  if (!mayEmpty(table, flag)) throw stillShared(table.handles);
  const { size } = table;
  table.clear();
  return size;
}
