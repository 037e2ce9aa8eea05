// Helpers for the tests. Nothing here is published.
import { describe, expect } from 'vitest';
import { type Dict, dict_iter_next, dict_new, dict_put, dict_remove, ref, SqlError } from './index.js';

/** Makes a dictionary from `key, value, …`. */
export type MakeDict = (...pairs: unknown[]) => Dict;

export const dictOf: MakeDict = (...pairs) => filled(dict_new(), pairs);

/** A vector key moves a dictionary to the hash store for good. */
export const hashedDictOf: MakeDict = (...pairs) => {
  const dict = dictOf([], 0);
  dict_remove(dict, []);
  return filled(dict, pairs);
};

function filled(dict: Dict, pairs: unknown[]): Dict {
  for (let index = 0; index < pairs.length; index += 2) dict_put(dict, pairs[index], pairs[index + 1]);
  return dict;
}

/** Declares tests twice: for dictionaries that start in a `Map`, and for those in the hash store. */
export function inBothStores(tests: (make: MakeDict) => void): void {
  describe('starting in a Map', () => tests(dictOf));
  describe('in the hash store', () => tests(hashedDictOf));
}

/** The state and code of the `SqlError` that a call throws. */
export function failure(call: () => unknown): string {
  try {
    call();
  } catch (error) {
    expect(error).toBeInstanceOf(SqlError);
    return `${(error as SqlError).sqlState} ${(error as SqlError).code}`;
  }
  return 'no error';
}

/** The next key at a handle's cursor, or `undefined` at the end. */
export function nextKey(dict: Dict): unknown {
  const key = ref();
  return dict_iter_next(dict, key, ref()) === 1 ? key.value : undefined;
}

export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

export function cyclicVector(): unknown[] {
  const inner: unknown[] = [];
  const outer = [1, inner];
  inner.push(outer);
  return outer;
}
