import { expect, test } from 'vitest';
import { dict_get, dict_put, dict_release, dict_to_vector, dict_zap } from '../index.js';
import { cyclicVector, failure, inBothStores } from '../testing.js';

inBothStores((make) => {
  test('dict_put(dict, key, value) gives the size, and a known key keeps its place', () => {
    const dict = make();
    expect([dict_put(dict, 'a', 1), dict_put(dict, 'b', 2), dict_put(dict, 'a', 3)]).toEqual([1, 2, 2]);
    expect(dict_to_vector(dict, 0)).toEqual(['a', 3, 'b', 2]);
  });

  test('dict_put(dict, key, value) copies vectors, bytes and dates at any depth', () => {
    const fresh = () => [[1], Buffer.from('ab'), new Date(5)];
    const item = fresh();
    const dict = make(item, item);
    item[0].push(2);
    item[1].fill(0);
    item[2].setTime(6);
    expect(dict_to_vector(dict, 0)).toEqual([fresh(), fresh()]);
  });

  test('dict_put(dict, key, value) holds other objects by reference', () => {
    const [object, floats] = [{}, new Float64Array(1)];
    const dict = make('object', object, 'nested', [floats]);
    expect(dict_get(dict, 'object')).toBe(object);
    expect(dict_get(dict, 'nested')[0]).toBe(floats);
  });

  test('dict_put(dict, key, value) stores undefined as NULL and the key -0 as 0', () => {
    const dict = make('a', undefined, undefined, 1, -0, -0, [undefined], new Array(1));
    expect(dict_to_vector(dict, 0)).toStrictEqual(['a', null, null, 1, 0, -0, [null], [null]]);
  });

  test('dict_put(dict, key, value) ends the handle that it overwrites', () => {
    const inner = make();
    const outer = make('a', [[inner]]);
    expect(failure(() => dict_zap(inner, 1))).toBe('22023 SR632');
    dict_put(outer, 'a', 0);
    expect(dict_zap(inner, 1)).toBe(0);
  });

  test('dict_put(dict, key, value) changes nothing and opens no handle when it throws', () => {
    const inner = make();
    const released = make();
    dict_release(released);
    const dict = make('a', 1);
    for (const key of ['a', 'new', [inner]]) {
      expect(failure(() => dict_put(dict, key, [inner, cyclicVector()]))).toBe('22023 DCCYC');
      expect(failure(() => dict_put(dict, key, [inner, released]))).toBe('22023 SR090');
    }
    expect(failure(() => dict_put(dict, cyclicVector(), inner))).toBe('22023 DCCYC');
    expect(failure(() => dict_put(dict, [released], inner))).toBe('22023 SR090');
    expect(dict_to_vector(dict, 0)).toEqual(['a', 1]);
    expect(dict_zap(inner, 1)).toBe(0);
  });
});
