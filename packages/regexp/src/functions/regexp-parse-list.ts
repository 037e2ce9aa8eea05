import type { SqlInteger, SqlNull, SqlString } from '@virtuoso-builtins/types';
import { integerArgument } from '@virtuoso-builtins/types/internal';
import { negativeCount } from '../errors.js';
import { optionsArgument, patternFor, stringArgument } from './arguments.js';
import type { RegexpOptions } from './types.js';

const NAME = 'regexp_parse_list';

/**
 * Gives the offsets of every match from `offset` on, each as `regexp_parse` does. The search goes on at the end of a
 * match, and one character further after an empty one.
 *
 * @param offset - Counts from 0.
 * @param options - Any of `i`, `m`, `s`, `x` and `u`.
 * @param max_hits - The most matches to give; all by default.
 * @throws {@link SqlError} `SR339` if `max_hits` is negative.
 *
 * @example
 * ```ts
 * import { regexp_parse_list } from '@virtuoso-builtins/regexp';
 *
 * regexp_parse_list('\\d+', 'a1b22c333', 0); // => [[1, 2], [3, 5], [6, 9]]
 * regexp_parse_list('\\d+', 'a1b22c333', 2, '', 1); // => [[3, 5]]
 * ```
 */
export function regexp_parse_list(
  pattern: SqlString | SqlNull,
  str: SqlString | SqlNull,
  offset: SqlInteger,
  options?: RegexpOptions,
  max_hits?: SqlInteger | SqlNull,
): number[][] {
  const source = stringArgument(NAME, 'pattern', pattern);
  const subject = stringArgument(NAME, 'str', str);
  const from = integerArgument(NAME, 'offset', offset);
  const flags = optionsArgument(NAME, options);
  const limit = integerArgument(NAME, 'max_hits', max_hits, Infinity);
  if (limit < 0) throw negativeCount(NAME, 'max_hits', limit);
  if (source === null || subject === null) return [];

  const compiled = patternFor(source, subject, flags);
  const matches: number[][] = [];
  if (limit > 0) compiled.findAll(subject, from, true, (offsets) => matches.push(offsets) < limit);
  return matches;
}
