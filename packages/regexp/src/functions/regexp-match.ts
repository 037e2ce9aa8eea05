import type { Ref, SqlFlag, SqlNull, SqlString } from '@virtuoso-builtins/types';
import { flagArgument, isRef } from '@virtuoso-builtins/types/internal';
import { notARef } from '../errors.js';
import { optionsArgument, patternFor, stringArgument, substring } from './arguments.js';
import type { RegexpOptions } from './types.js';

const NAME = 'regexp_match';
/** A node of `xpath-document` has a `value` too. */
const XML_NODE = /* @__PURE__ */ Symbol.for('virtuoso-builtins.XmlNode');

type Inout<T> = T | SqlNull | Ref<T | SqlNull>;

/**
 * Finds the first match of a PCRE pattern.
 *
 * @param str - The text to search, or a `Ref` to it.
 * @param change_the_str - If set, `str` must be a `Ref`, and everything up to the end of the match is cut from it.
 * @param options - Any of `i`, `m`, `s`, `x` and `u`.
 * @returns The matched text: bytes if `pattern` and `str` are both bytes. `null` if there is none or either is NULL.
 * @throws {@link SqlError} `SR098` for a bad pattern, and `RX001` or `RX002` if the match runs into a limit.
 *
 * @example
 * ```ts
 * import { ref, regexp_match } from '@virtuoso-builtins/regexp';
 *
 * regexp_match('\\((?:[^()]++|(?R))*\\)', 'f(a(b)c) + 1'); // => '(a(b)c)'
 *
 * const rest = ref('ab, cd');
 * regexp_match('\\w+', rest, 1); // => 'ab'
 * rest.value; // => ', cd'
 * ```
 */
export function regexp_match(
  pattern: string | SqlNull,
  str: Inout<SqlString>,
  change_the_str?: SqlFlag | SqlNull,
  options?: RegexpOptions,
): string | null;
/** A pattern in bytes is widened as Latin-1 to search a string. */
export function regexp_match(
  pattern: SqlString | SqlNull,
  str: Inout<string>,
  change_the_str?: SqlFlag | SqlNull,
  options?: RegexpOptions,
): string | null;
/** Narrow mode: bytes in, bytes out. */
export function regexp_match(
  pattern: Uint8Array | SqlNull,
  str: Inout<Uint8Array>,
  change_the_str?: SqlFlag | SqlNull,
  options?: RegexpOptions,
): Uint8Array | null;
/** The result is bytes if both are bytes, and otherwise a string. */
export function regexp_match(
  pattern: SqlString | SqlNull,
  str: Inout<SqlString>,
  change_the_str?: SqlFlag | SqlNull,
  options?: RegexpOptions,
): SqlString | null;
export function regexp_match(pattern: unknown, str: unknown, change_the_str?: unknown, options?: unknown): unknown {
  const source = stringArgument(NAME, 'pattern', pattern);
  const subject = stringArgument(NAME, 'str', isRef(str) && !(XML_NODE in str) ? str.value : str);
  const cutting = change_the_str !== undefined && flagArgument(NAME, 'change_the_str', change_the_str, 0) !== 0;
  const flags = optionsArgument(NAME, options);
  if (source === null || subject === null) return null;
  // On a plain string, a loop that waits for NULL would never end.
  if (cutting && !isRef(str)) throw notARef(str);

  const compiled = patternFor(source, subject, flags);
  const text = typeof subject === 'string' && !cutting ? compiled.group(subject, 0) : undefined;
  if (text !== undefined) return text;
  const offsets = compiled.find(subject, 0, false);
  if (offsets === null) return null;
  const match = substring(source, subject, offsets[0], offsets[1]);
  if (cutting && isRef(str)) cut(str, subject, offsets[1]);
  return match;
}

/** Bytes are cut to a view, as a copy on every call would be quadratic. */
function cut(str: Ref<unknown>, subject: SqlString, end: number): void {
  try {
    str.value = typeof subject === 'string' ? subject.slice(end) : subject.subarray(end);
  } catch (cause) {
    throw notARef(str, { cause });
  }
}
