// Checked by the compiler; never run.
import { expectTypeOf } from 'vitest';
import {
  type Dict,
  dict_dec_or_remove,
  dict_duplicate,
  dict_from,
  dict_get,
  dict_inc_or_put,
  dict_iter_next,
  dict_list_keys,
  dict_new,
  dict_put,
  dict_share,
  dict_size,
  dict_to_vector,
  get_keyword,
  ref,
} from './index.js';

const counts = dict_new<string, number>();
const lists: Dict<[number, number], string[]> = dict_new();
declare const maybe: number | undefined;

expectTypeOf(dict_get(counts, 'a')).toEqualTypeOf<number | null>();
expectTypeOf(dict_get(counts, 'a', 0)).toEqualTypeOf<number>();
expectTypeOf(dict_get(counts, 'a', maybe)).toEqualTypeOf<number | null>();
expectTypeOf(dict_get(counts, 'a', 'none')).toEqualTypeOf<number | string>();
dict_get(lists, [0, 0], []).push('usable as a list of strings');
expectTypeOf(dict_dec_or_remove(counts, 'a', 1)).toEqualTypeOf<number>();
expectTypeOf(dict_to_vector(counts, 1)).toEqualTypeOf<(string | number)[]>();
expectTypeOf(dict_list_keys(lists, false)).toEqualTypeOf<[number, number][]>();
expectTypeOf(dict_duplicate(dict_share(counts))).toEqualTypeOf<Dict<string, number>>();
expectTypeOf([...counts]).toEqualTypeOf<[string, number][]>();
expectTypeOf(counts).toExtend<Disposable>();
expectTypeOf(get_keyword('a', ['a', 1])).toEqualTypeOf<string | number | null>();
expectTypeOf(get_keyword('a', ['a', 'b'], 'c')).toEqualTypeOf<string>();

const untyped = dict_new();
dict_put(untyped, [1, 'a'], new Date());
dict_inc_or_put(untyped, null, 1n);
dict_iter_next(untyped, ref(), ref());
dict_iter_next(counts, ref(), ref<number>());
dict_iter_next(counts, ref(''), ref(0));
dict_iter_next(null, ref(''), ref(0));

// @ts-expect-error: the wrong type of key
dict_get(counts, 1);
// @ts-expect-error: the wrong type of value
dict_put(counts, 'a', 'one');
// @ts-expect-error: lists are not counters
dict_inc_or_put(lists, [0, 0], 1);
// @ts-expect-error: the Refs are swapped
dict_iter_next(counts, ref(0), ref(''));
// @ts-expect-error: a Map is not a Dict
dict_size(new Map());

export function generic<K, V>(dict: Dict<K, V>, key: K, value: V): V | null {
  dict_put(dict, key, value);
  const found: V = dict_get(dict, key, value as V & object);
  return dict_get(dict, key, undefined) ?? dict_get(dict, key) ?? found;
}
export const genericFallback = <D>(fallback: D): number | D | null => dict_get(counts, 'a', fallback);
export const genericKeyword = <D>(fallback: D): number | D | null => get_keyword('a', [1, 2], fallback);
export const genericAmount = <K, V extends number>(dict: Dict<K, V>, key: K, by: V) => dict_inc_or_put(dict, key, by);
export const narrowerKey = <K, L extends K>(dict: Dict<K, number>, key: L) => dict_get(dict, key, 0);

const board = dict_from([[{ x: 0, y: 0 }, 'king']], { objects: 'value' });
expectTypeOf(board).toEqualTypeOf<Dict<{ x: number; y: number }, string>>();
expectTypeOf(dict_from([[[1, 2], true]])).toEqualTypeOf<Dict<number[], boolean>>();
expectTypeOf(dict_from(new Map([['a', 1]]))).toEqualTypeOf<Dict<string, number>>();
expectTypeOf(dict_from(['a'].map((word) => [word, word.length]))).toEqualTypeOf<Dict<string, number>>();
expectTypeOf(dict_from(counts).set('a', 1).get('a')).toEqualTypeOf<number | undefined>();
expectTypeOf([...counts.keys()]).toEqualTypeOf<string[]>();
expectTypeOf([...counts.values()]).toEqualTypeOf<number[]>();
expectTypeOf(new Map(counts)).toEqualTypeOf<Map<string, number>>();
export const declared: Dict<string, number> = dict_from(null, { objects: 'value' });
export const asMap: ReadonlyMap<string, number> = counts;
export const widened: Dict = counts;

// @ts-expect-error: the wrong type of key
board.get({ x: 0 });
// @ts-expect-error: the wrong type of value
counts.set('a', 'one');
// @ts-expect-error: an object is no iterable
dict_from({ a: 1 });
// @ts-expect-error: an unknown option
dict_from([], { object: 'value' });
