import {
  type Dict,
  dict_get,
  dict_inc_or_put,
  dict_new,
  dict_put,
  dict_remove,
  dict_size,
} from '@virtuoso-builtins/dict';
import { Map as ImmutableMap, List } from 'immutable';
import type { Key } from './keys.js';

/** Each contender has loops of its own, as a program would, so that none pays for a shared call site. */
export interface MapContender<Store = unknown> {
  name: string;
  /** A new store that gives each key its index. */
  fill(keys: readonly Key[]): Store;
  /** The sum of the keys' values. */
  sum(store: Store, keys: readonly Key[]): number;
  /** Counts how often each key occurs, and gives the number of distinct ones. */
  count(keys: readonly Key[]): number;
  /** Puts each key and removes the one `window` places before it. Gives the size at the end. */
  churn(keys: readonly Key[], window: number): number;
}

export const ours: MapContender<Dict<Key, number>> = {
  name: 'dict',
  fill(keys) {
    const dict = dict_new<Key, number>();
    for (let index = 0; index < keys.length; index++) dict_put(dict, keys[index], index);
    return dict;
  },
  sum(dict, keys) {
    let sum = 0;
    for (let index = 0; index < keys.length; index++) sum += dict_get(dict, keys[index], 0);
    return sum;
  },
  count(keys) {
    const dict = dict_new<Key, number>();
    for (let index = 0; index < keys.length; index++) dict_inc_or_put(dict, keys[index], 1);
    return dict_size(dict);
  },
  churn(keys, window) {
    const dict = dict_new<Key, number>();
    for (let index = 0; index < keys.length; index++) {
      dict_put(dict, keys[index], index);
      if (index >= window) dict_remove(dict, keys[index - window]);
    }
    return dict_size(dict);
  },
};

export const plainMap: MapContender<Map<Key, number>> = {
  name: 'Map',
  fill(keys) {
    const map = new Map<Key, number>();
    for (let index = 0; index < keys.length; index++) map.set(keys[index], index);
    return map;
  },
  sum(map, keys) {
    let sum = 0;
    for (let index = 0; index < keys.length; index++) sum += map.get(keys[index]) ?? 0;
    return sum;
  },
  count(keys) {
    const map = new Map<Key, number>();
    for (let index = 0; index < keys.length; index++) map.set(keys[index], (map.get(keys[index]) ?? 0) + 1);
    return map.size;
  },
  churn(keys, window) {
    const map = new Map<Key, number>();
    for (let index = 0; index < keys.length; index++) {
      map.set(keys[index], index);
      if (index >= window) map.delete(keys[index - window]);
    }
    return map.size;
  },
};

const toJson = (key: Key) => (typeof key === 'object' ? JSON.stringify(key) : key);

export const jsonMap: MapContender<Map<Key, number>> = {
  name: 'Map + JSON.stringify',
  fill(keys) {
    const map = new Map<Key, number>();
    for (let index = 0; index < keys.length; index++) map.set(toJson(keys[index]), index);
    return map;
  },
  sum(map, keys) {
    let sum = 0;
    for (let index = 0; index < keys.length; index++) sum += map.get(toJson(keys[index])) ?? 0;
    return sum;
  },
  count(keys) {
    const map = new Map<Key, number>();
    for (let index = 0; index < keys.length; index++) {
      const key = toJson(keys[index]);
      map.set(key, (map.get(key) ?? 0) + 1);
    }
    return map.size;
  },
  churn(keys, window) {
    const map = new Map<Key, number>();
    for (let index = 0; index < keys.length; index++) {
      map.set(toJson(keys[index]), index);
      if (index >= window) map.delete(toJson(keys[index - window]));
    }
    return map.size;
  },
};

const toValue = (key: Key) => (Array.isArray(key) ? List(key) : key);
const mutableMap = () => ImmutableMap<unknown, number>().asMutable();

/** In its mutable mode, which is its fastest. */
export const immutable: MapContender<ImmutableMap<unknown, number>> = {
  name: 'Immutable.js',
  fill(keys) {
    const map = mutableMap();
    for (let index = 0; index < keys.length; index++) map.set(toValue(keys[index]), index);
    return map;
  },
  sum(map, keys) {
    let sum = 0;
    for (let index = 0; index < keys.length; index++) sum += map.get(toValue(keys[index]), 0);
    return sum;
  },
  count(keys) {
    const map = mutableMap();
    for (let index = 0; index < keys.length; index++) map.update(toValue(keys[index]), 0, (count) => count + 1);
    return map.size;
  },
  churn(keys, window) {
    const map = mutableMap();
    for (let index = 0; index < keys.length; index++) {
      map.set(toValue(keys[index]), index);
      if (index >= window) map.delete(toValue(keys[index - window]));
    }
    return map.size;
  },
};
