import type { SqlNull, SqlString } from '@virtuoso-builtins/types';
import { isBytes } from '@virtuoso-builtins/types/internal';
import { keywordNotText } from '../errors.js';
import type { Uninferred } from '../handle/uninferred.js';
import type { Vector } from '../values/walk.js';
import { pairsOf } from './get-keyword.js';

const CALLER = 'get_keyword_ucase';
const LOWER_A = 0x61;
const LOWER_Z = 0x7a;
const CASE_BIT = 0x20;

/**
 * As `get_keyword`, but for a text keyword, in which the case of the letters A to Z does not count.
 *
 * @param keyword - Bytes are read as Latin-1. Letters outside ASCII must match exactly.
 * @param vector - Keywords at even positions, each followed by its value. NULL reads as empty.
 * @param fallback - The result when the keyword is absent.
 * @returns The value after the first match, not a copy; else `fallback`, else `null`.
 * @throws {@link SqlError} `SR014` if `keyword` is neither a string nor bytes, `SR013` if `vector` is not an array,
 * `SR059` if its length is odd.
 *
 * @example
 * ```ts
 * import { get_keyword_ucase } from '@virtuoso-builtins/dict';
 *
 * get_keyword_ucase('content-type', ['Host', 'db1', 'Content-Type', 'text/xml']); // => 'text/xml'
 * get_keyword_ucase('accept', ['Host', 'db1'], 'text/plain'); // => 'text/plain'
 * ```
 */
export function get_keyword_ucase<D extends NonNullable<unknown>, T = never>(
  keyword: SqlString,
  vector: readonly T[] | SqlNull,
  fallback: D,
): T | D;
/** Looks a keyword up in any case, and gives `null` where it is absent and there is no fallback. */
export function get_keyword_ucase<T = never, D = null>(
  keyword: SqlString,
  vector: readonly T[] | SqlNull,
  fallback?: D,
): T | Uninferred<D> | null;
export function get_keyword_ucase(keyword: SqlString, vector: Vector | SqlNull, fallback?: unknown): unknown {
  if (!isText(keyword)) throw keywordNotText(keyword);
  const pairs = pairsOf(CALLER, vector);
  for (let index = 0; index < pairs.length; index += 2) {
    const candidate = pairs[index];
    if (isText(candidate) && sameButForCase(keyword, candidate)) return pairs[index + 1] ?? null;
  }
  return fallback ?? null;
}

function isText(value: unknown): value is SqlString {
  return typeof value === 'string' || isBytes(value);
}

function sameButForCase(a: SqlString, b: SqlString): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) {
    if (upperAt(a, index) !== upperAt(b, index)) return false;
  }
  return true;
}

function upperAt(text: SqlString, index: number): number {
  const code = typeof text === 'string' ? text.charCodeAt(index) : text[index];
  return code >= LOWER_A && code <= LOWER_Z ? code ^ CASE_BIT : code;
}
