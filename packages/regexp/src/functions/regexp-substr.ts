import type { SqlInteger, SqlNull, SqlString } from '@virtuoso-builtins/types';
import { integerArgument } from '@virtuoso-builtins/types/internal';
import { noSuchGroup } from '../errors.js';
import { UNSET } from '../match.js';
import { optionsArgument, patternFor, stringArgument, substring } from './arguments.js';
import type { RegexpOptions } from './types.js';

const NAME = 'regexp_substr';

/**
 * Gives the text of one group of the first match.
 *
 * @param group - The group's number; 0 is the whole match.
 * @param options - Any of `i`, `m`, `s`, `x` and `u`.
 * @returns The text, which is empty for an unset group before a set one. `null` if nothing matches.
 * @throws {@link SqlError} `SR097` if `group` is negative or past the last group set.
 *
 * @example
 * ```ts
 * import { regexp_substr } from '@virtuoso-builtins/regexp';
 *
 * regexp_substr('(\\w+)@([\\w.]+)', 'mail ada@example.org', 2); // => 'example.org'
 * regexp_substr('(a)|(b)', 'a', 2); // throws SR097
 * ```
 */
export function regexp_substr(
  pattern: string | SqlNull,
  str: SqlString | SqlNull,
  group: SqlInteger,
  options?: RegexpOptions,
): string | null;
/** A pattern in bytes is widened as Latin-1 to search a string. */
export function regexp_substr(
  pattern: SqlString | SqlNull,
  str: string | SqlNull,
  group: SqlInteger,
  options?: RegexpOptions,
): string | null;
/** Narrow mode: bytes in, bytes out. */
export function regexp_substr(
  pattern: Uint8Array | SqlNull,
  str: Uint8Array | SqlNull,
  group: SqlInteger,
  options?: RegexpOptions,
): Uint8Array | null;
/** The result is bytes if both are bytes, and otherwise a string. */
export function regexp_substr(
  pattern: SqlString | SqlNull,
  str: SqlString | SqlNull,
  group: SqlInteger,
  options?: RegexpOptions,
): SqlString | null;
export function regexp_substr(pattern: unknown, str: unknown, group: unknown, options?: unknown): unknown {
  const source = stringArgument(NAME, 'pattern', pattern);
  const subject = stringArgument(NAME, 'str', str);
  const index = integerArgument(NAME, 'group', group);
  const flags = optionsArgument(NAME, options);
  if (source === null || subject === null) return null;

  const compiled = patternFor(source, subject, flags);
  const text = typeof subject === 'string' ? compiled.group(subject, index) : undefined;
  if (text !== undefined) return text;
  const offsets = compiled.find(subject, 0, index !== 0);
  if (offsets === null) return null;
  if (index < 0 || 2 * index >= offsets.length) throw noSuchGroup(index, offsets.length / 2 - 1);
  const [from, to] = offsets[2 * index] === UNSET ? [0, 0] : offsets.slice(2 * index, 2 * index + 2);
  return substring(source, subject, from, to);
}
