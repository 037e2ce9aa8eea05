import type { SqlNull } from '@virtuoso-builtins/types';
import { isPlainObject } from '@virtuoso-builtins/types/internal';
import { badFromArgument, unknownOption } from '../errors.js';
import type { Dict } from '../handle/dict.js';
import { openDict } from '../handle/dict-object.js';
import { keepShapes } from '../handle/keep-shapes.js';
import { MAX_ENTRIES } from '../limits.js';
import { ObjectKeyTable } from '../table/object-key-table.js';
import { Table } from '../table/table.js';
import { isObject } from '../values/kinds.js';

/** The options of `dict_from`. */
export interface DictOptions {
  /**
   * With `'value'`, plain objects in keys compare by their own enumerable properties, in any order, and are copied
   * as arrays are. By default they compare by identity. Objects in values are always held by reference.
   */
  objects?: 'value' | 'identity' | SqlNull;
}

/**
 * Makes a dictionary from `[key, value]` pairs, as `new Map()` does. A later pair replaces the value of an equal key.
 *
 * @param entries - Any iterable of pairs, such as an array, a `Map` or a `Dict`. NULL reads as empty.
 * @returns The dictionary's first handle.
 * @throws {@link SqlError} `DCARG` if `entries` is not an iterable of pairs or an option is wrong, `DCCYC` for a
 * cyclic key or value.
 *
 * @example
 * ```ts
 * import { dict_from } from '@virtuoso-builtins/dict';
 *
 * const distances = dict_from([[['Oslo', 'Bergen'], 463]]);
 * distances.get(['Oslo', 'Bergen']); // => 463
 *
 * const board = dict_from([[{ x: 4, y: 0 }, 'king']], { objects: 'value' });
 * board.get({ y: 0, x: 4 }); // => 'king'
 * ```
 */
export function dict_from<K = unknown, V = unknown>(
  entries?: Iterable<readonly [K, V]> | SqlNull,
  options?: DictOptions | SqlNull,
): Dict<K, V> {
  const Kind = comparesObjects(options ?? {}) ? ObjectKeyTable : Table;
  const pairs = entries ?? [];
  if (!isObject(pairs) || typeof pairs[Symbol.iterator] !== 'function') {
    throw badFromArgument('entries', 'an iterable of pairs, such as Object.entries() gives', pairs);
  }
  keepShapes(Kind);
  const table = new Kind(0, MAX_ENTRIES);
  let index = 0;
  try {
    for (const pair of pairs) {
      if (!isObject(pair) || !(1 in pair)) throw badFromArgument(`entries[${index}]`, 'a [key, value] pair', pair);
      table.put('dict_from', pair[0], pair[1]);
      index++;
    }
  } catch (error) {
    // Ends the handles of the dictionaries stored so far.
    table.clear();
    throw error;
  }
  return openDict(table) as Dict as Dict<K, V>;
}

function comparesObjects(options: unknown): boolean {
  if (!isPlainObject(options)) throw badFromArgument('options', 'an object', options);
  for (const name of Object.keys(options)) if (name !== 'objects') throw unknownOption(name);
  const objects = options.objects ?? 'identity';
  if (objects !== 'value' && objects !== 'identity') throw badFromArgument('objects', "'value' or 'identity'", objects);
  return objects === 'value';
}
