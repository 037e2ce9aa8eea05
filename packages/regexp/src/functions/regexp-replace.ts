import type { SqlInteger, SqlNull, SqlString } from '@virtuoso-builtins/types';
import { integerArgument } from '@virtuoso-builtins/types/internal';
import { decode, encode } from '../engine/encoding.js';
import { Excerpt } from '../engine/excerpt.js';
import type { Pattern } from '../engine/pattern.js';
import { replace } from '../engine/replace.js';
import { negativeCount } from '../errors.js';
import { optionsArgument, patternFor, textArgument } from './arguments.js';
import type { RegexpOptions, RegexpText } from './types.js';

const NAME = 'regexp_replace';

type Rest = [position?: SqlInteger | SqlNull, occurrence?: SqlInteger | SqlNull, options?: RegexpOptions];

/**
 * Replaces the matches of a pattern. The string comes first here.
 *
 * @param replacement - `\0` is the match and `\1` to `\99` are its groups. Any other backslash keeps the next
 * character, and `$` means nothing. Empty by default.
 * @param rest - `position`, where to start, counting from 1; `occurrence`, which match to replace, 0 (the default)
 * being all; and `options`, any of `i`, `m`, `s`, `x` and `u`.
 * @returns The new text: bytes if all three arguments are bytes. `str` itself if `pattern` or `replacement` is `null`.
 * @throws {@link SqlError} `SR339` if `occurrence` is negative.
 *
 * @example
 * ```ts
 * import { regexp_replace } from '@virtuoso-builtins/regexp';
 *
 * regexp_replace('Ada Lovelace', '(\\w+) (\\w+)', '\\2, \\1'); // => 'Lovelace, Ada'
 * regexp_replace('a-b-c', '-', '+', 1, 2); // => 'a-b+c'
 * ```
 */
export function regexp_replace(
  str: string | number | bigint,
  pattern: RegexpText | SqlNull,
  replacement?: RegexpText | SqlNull,
  ...rest: Rest
): string;
/** NULL stays NULL. */
export function regexp_replace(
  str: string | number | bigint | SqlNull,
  pattern: RegexpText | SqlNull,
  replacement?: RegexpText | SqlNull,
  ...rest: Rest
): string | null;
/** Narrow mode: bytes in, bytes out. */
export function regexp_replace(
  str: Uint8Array,
  pattern: Uint8Array | SqlNull,
  replacement?: Uint8Array | SqlNull,
  ...rest: Rest
): Uint8Array;
/** Bytes are widened as Latin-1 for a pattern that is a string. */
export function regexp_replace(str: RegexpText, pattern: string, replacement?: RegexpText, ...rest: Rest): string;
/** The result is bytes if all three are bytes, and otherwise a string. */
export function regexp_replace(
  str: RegexpText | SqlNull,
  pattern: RegexpText | SqlNull,
  replacement?: RegexpText | SqlNull,
  ...rest: Rest
): SqlString | null;
export function regexp_replace(
  str: unknown,
  pattern: unknown,
  replacement?: unknown,
  position?: unknown,
  occurrence?: unknown,
  options?: unknown,
): SqlString | null {
  const subject = textArgument(NAME, 'str', str);
  const source = textArgument(NAME, 'pattern', pattern);
  const template = textArgument(NAME, 'replacement', replacement);
  const from = integerArgument(NAME, 'position', position, 1) - 1;
  const nth = integerArgument(NAME, 'occurrence', occurrence, 0);
  const flags = optionsArgument(NAME, options);
  if (subject === null || source === null || replacement === null) return subject;
  if (nth < 0) throw negativeCount(NAME, 'occurrence', nth);

  if (typeof subject !== 'string' && typeof source !== 'string' && typeof template !== 'string') {
    return replaceInBytes(patternFor(source, subject, flags), subject, template ?? '', from, nth);
  }
  const text = decode('str', subject, false);
  return replace(patternFor(source, text, flags), text, decode('replacement', template ?? '', false), from, nth);
}

function replaceInBytes(
  pattern: Pattern,
  subject: Uint8Array,
  template: SqlString,
  from: number,
  nth: number,
): Uint8Array {
  if (from < 0 || from > subject.length) return new Uint8Array(subject);
  const { utf8 } = pattern;
  const whole = new Excerpt(subject, utf8, 0, from, subject.length);
  return encode(replace(pattern, whole.text, decode('replacement', template, utf8), whole.from, nth), utf8);
}
