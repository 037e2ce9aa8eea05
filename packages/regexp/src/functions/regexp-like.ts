import type { SqlNull } from '@virtuoso-builtins/types';
import { optionsArgument, patternFor, textArgument } from './arguments.js';
import type { RegexpOptions, RegexpText } from './types.js';

const NAME = 'regexp_like';

/**
 * Tells whether a pattern matches anywhere in `str`. The string comes first here.
 *
 * @param options - Any of `i`, `m`, `s`, `x` and `u`.
 * @returns 1 or 0; 0 if either argument is NULL.
 *
 * @example
 * ```ts
 * import { regexp_like } from '@virtuoso-builtins/regexp';
 *
 * regexp_like('Report.PDF', '\\.pdf$', 'i'); // => 1
 * regexp_like(2024, '^\\d{2}$'); // => 0
 * ```
 */
export function regexp_like(str: RegexpText | SqlNull, pattern: RegexpText | SqlNull, options?: RegexpOptions): 0 | 1 {
  const subject = textArgument(NAME, 'str', str);
  const source = textArgument(NAME, 'pattern', pattern);
  const flags = optionsArgument(NAME, options);
  if (source === null || subject === null) return 0;

  const compiled = patternFor(source, subject, flags);
  const found = typeof subject === 'string' ? compiled.test(subject) : compiled.find(subject, 0, false) !== null;
  return found ? 1 : 0;
}
