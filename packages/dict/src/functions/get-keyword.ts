import type { SqlNull } from '@virtuoso-builtins/types';
import { isBytes } from '@virtuoso-builtins/types/internal';
import { notAVector, oddLength } from '../errors.js';
import type { Uninferred } from '../handle/uninferred.js';
import { sameKey } from '../values/same-key.js';
import type { Vector } from '../values/walk.js';
import { Walk } from '../values/walk.js';

/**
 * Looks a keyword up in a flat `[keyword, value, …]` vector. The first match wins.
 *
 * @param keyword - Compared by value, as a dictionary key is, except that bytes also equal a string of the same
 * Latin-1 characters and NULL matches nothing.
 * @param vector - Keywords at even positions, each followed by its value. NULL reads as empty.
 * @param fallback - The result when the keyword is absent.
 * @returns The value after the keyword, not a copy; else `fallback`, else `null`.
 * @throws {@link SqlError} `SR013` if `vector` is not an array, `SR057` if its length is odd, `DCCYC` for a cyclic
 * keyword.
 *
 * @example
 * ```ts
 * import { get_keyword } from '@virtuoso-builtins/dict';
 *
 * get_keyword('port', ['host', 'db1', 'port', 1111]); // => 1111
 * get_keyword('user', ['host', 'db1'], 'dba'); // => 'dba'
 * ```
 */
export function get_keyword<D extends NonNullable<unknown>, T = never>(
  keyword: unknown,
  vector: readonly T[] | SqlNull,
  fallback: D,
): T | D;
/** Looks a keyword up, and gives `null` where it is absent and there is no fallback. */
export function get_keyword<T = never, D = null>(
  keyword: unknown,
  vector: readonly T[] | SqlNull,
  fallback?: D,
): T | Uninferred<D> | null;
export function get_keyword(keyword: unknown, vector: Vector | SqlNull, fallback?: unknown): unknown {
  const pairs = pairsOf('get_keyword', vector);
  if (Array.isArray(keyword)) new Walk('get_keyword', 'keyword', visitNested).visit(keyword);
  const index = keyword === null || keyword === undefined ? -1 : indexOfKeyword(pairs, keyword);
  return (index === -1 ? fallback : pairs[index + 1]) ?? null;
}

/** Checks a vector of keywords and values. NULL has none. */
export function pairsOf(caller: 'get_keyword' | 'get_keyword_ucase', vector: Vector | SqlNull): Vector {
  const pairs = vector ?? [];
  if (!Array.isArray(pairs)) throw notAVector(caller, pairs);
  if (pairs.length % 2 !== 0) throw oddLength(caller, pairs.length);
  return pairs;
}

/** Computes nothing: the walk itself rejects a cycle. */
function visitNested(vector: Vector, walk: Walk<void>): void {
  for (const item of vector) if (Array.isArray(item)) walk.visit(item);
}

function indexOfKeyword(pairs: Vector, keyword: unknown): number {
  const text = typeof keyword === 'string' || isBytes(keyword);
  for (let index = 0; index < pairs.length; index += 2) {
    if (text ? sameText(keyword, pairs[index]) : sameKey(keyword, pairs[index])) return index;
  }
  return -1;
}

function sameText(keyword: string | Uint8Array, candidate: unknown): boolean {
  if (typeof candidate === 'string')
    return typeof keyword === 'string' ? keyword === candidate : spells(keyword, candidate);
  return typeof keyword === 'string' ? isBytes(candidate) && spells(candidate, keyword) : sameKey(keyword, candidate);
}

function spells(bytes: Uint8Array, text: string): boolean {
  return bytes.length === text.length && bytes.every((byte, index) => byte === text.charCodeAt(index));
}
