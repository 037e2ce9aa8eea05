import { expect, test } from 'vitest';
import { dict_share, dict_size, dict_to_vector, get_keyword } from './index.js';
import { dictOf } from './testing.js';

test('N pairs give a vector of length 2N, with keys at even positions and their values after them', () => {
  expect(dict_to_vector(dictOf('a', 1, 'b', [2], 3, null), 0)).toEqual(['a', 1, 'b', [2], 3, null]);
  expect(dict_to_vector(dictOf(), 0)).toEqual([]);
});

test('get_keyword can search the result', () => {
  expect(get_keyword('b', dict_to_vector(dictOf('a', 1, 'b', 2), 0))).toBe(2);
});

test('0 never empties the dictionary, and gives copies', () => {
  const dict = dictOf([1], [2]);
  for (const item of dict_to_vector(dict, 0)) item.push('changed');
  expect(dict_to_vector(dict, 0)).toEqual([[1], [2]]);
});

test.each([1, 2])('%i moves keys and values out without copying them, and leaves the dictionary empty', (flag) => {
  let copies = 0;
  class Counted extends Uint8Array {
    constructor(length) {
      super(length);
      copies++;
    }
  }
  const dict = dictOf([new Counted(1)], new Counted(2));
  copies = 0;
  dict_to_vector(dict, 0);
  expect(copies).toBe(2);
  expect(dict_to_vector(dict, flag)).toHaveLength(2);
  expect(copies).toBe(2);
  expect(dict_size(dict)).toBe(0);
});

test('1 has no effect while another variable holds the dictionary', () => {
  const dict = dictOf('a', 1);
  const other = dict_share(dict);
  expect(dict_to_vector(dict, 1)).toEqual(['a', 1]);
  expect(dict_size(other)).toBe(1);
});

test('2 empties it for the other variables too', () => {
  const dict = dictOf('a', 1);
  const other = dict_share(dict);
  expect(dict_to_vector(dict, 2)).toEqual(['a', 1]);
  expect(dict_size(other)).toBe(0);
});
