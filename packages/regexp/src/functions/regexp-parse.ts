import type { SqlInteger, SqlNull, SqlString } from '@virtuoso-builtins/types';
import { integerArgument } from '@virtuoso-builtins/types/internal';
import { optionsArgument, patternFor, stringArgument } from './arguments.js';
import type { RegexpOptions } from './types.js';

const NAME = 'regexp_parse';

/**
 * Gives the offsets of the first match at or after `offset`, and of its groups.
 *
 * @param offset - Counts from 0. Lookbehind and `\b` see the text before it, and `\G` matches at it.
 * @param options - Any of `i`, `m`, `s`, `x` and `u`.
 * @returns `[from, to, …]`, ready for `str.slice`. An unset group is `-1, -1`, or is left off the end. `null` if
 * nothing matches.
 *
 * @example
 * ```ts
 * import { regexp_parse } from '@virtuoso-builtins/regexp';
 *
 * regexp_parse('(\\d+)-(\\d+)', 'pages 12-345', 0); // => [6, 12, 6, 8, 9, 12]
 * regexp_parse('(a)|(b)', 'ab', 1); // => [1, 2, -1, -1, 1, 2]
 * ```
 */
export function regexp_parse(
  pattern: SqlString | SqlNull,
  str: SqlString | SqlNull,
  offset: SqlInteger,
  options?: RegexpOptions,
): number[] | null {
  const source = stringArgument(NAME, 'pattern', pattern);
  const subject = stringArgument(NAME, 'str', str);
  const from = integerArgument(NAME, 'offset', offset);
  const flags = optionsArgument(NAME, options);
  if (source === null || subject === null) return null;
  return patternFor(source, subject, flags).find(subject, from, true);
}
