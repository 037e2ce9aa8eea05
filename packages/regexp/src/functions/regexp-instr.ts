import type { SqlFlag, SqlInteger, SqlNull } from '@virtuoso-builtins/types';
import { flagArgument, integerArgument } from '@virtuoso-builtins/types/internal';
import { badReturnOption } from '../errors.js';
import { optionsArgument, patternFor, textArgument } from './arguments.js';
import type { RegexpOptions, RegexpText } from './types.js';

const NAME = 'regexp_instr';

/**
 * Gives the position of a match, counting from 1. The string comes first here.
 *
 * @param position - Where to start, counting from 1.
 * @param occurrence - Which match; the first by default.
 * @param return_option - 0 for the match's own position, 1 for the one after it.
 * @param options - Any of `i`, `m`, `s`, `x` and `u`.
 * @returns The position, or `null` (not 0) if there is no such match.
 * @throws {@link SqlError} `SR374` if `return_option` is neither 0 nor 1.
 *
 * @example
 * ```ts
 * import { regexp_instr } from '@virtuoso-builtins/regexp';
 *
 * regexp_instr('one two three', '\\w+', 1, 3); // => 9
 * regexp_instr('one two three', '\\d'); // => null
 * ```
 */
export function regexp_instr(
  str: RegexpText | SqlNull,
  pattern: RegexpText | SqlNull,
  position?: SqlInteger | SqlNull,
  occurrence?: SqlInteger | SqlNull,
  return_option?: SqlFlag | SqlNull,
  options?: RegexpOptions,
): number | null {
  const subject = textArgument(NAME, 'str', str);
  const source = textArgument(NAME, 'pattern', pattern);
  const from = integerArgument(NAME, 'position', position, 1) - 1;
  const nth = integerArgument(NAME, 'occurrence', occurrence, 1);
  const side = flagArgument(NAME, 'return_option', return_option, 0);
  const flags = optionsArgument(NAME, options);
  if (source === null || subject === null) return null;
  if (side !== 0 && side !== 1) throw badReturnOption(side);

  const offsets = patternFor(source, subject, flags).findNth(subject, from, false, nth);
  return offsets && offsets[side] + 1;
}
