import { expect, test } from 'vitest';
import {
  dict_bitor_or_put,
  dict_contains_key,
  dict_dec_or_remove,
  dict_destructive_list_rnd_keys,
  dict_duplicate,
  dict_get,
  dict_inc_or_put,
  dict_iter_next,
  dict_iter_rewind,
  dict_list_keys,
  dict_put,
  dict_release,
  dict_remove,
  dict_share,
  dict_size,
  dict_to_vector,
  dict_zap,
  ref,
} from '../index.js';
import { dictOf, failure } from '../testing.js';

const released = dictOf();
dict_release(released);
const notDicts = [5, 'text', [], {}, new Map(), released];

test.each([
  dict_put,
  dict_get,
  dict_remove,
  dict_contains_key,
  dict_inc_or_put,
  dict_dec_or_remove,
  dict_bitor_or_put,
  dict_duplicate,
  dict_share,
])('$name needs a dictionary', (call) => {
  for (const value of [...notDicts, null, undefined]) expect(failure(() => call(value, 'key', 1))).toBe('22023 SR090');
  expect(() => call(5, 'key', 1)).toThrow(`${call.name}: dict must be a dictionary, but is 5`);
});

test.each([
  [dict_size, [], 0],
  [dict_to_vector, [1], []],
  [dict_list_keys, [1], []],
  [dict_destructive_list_rnd_keys, [1], []],
  [dict_zap, [1], 0],
  [dict_iter_rewind, [], 0],
  [dict_iter_next, [ref(), ref()], 0],
])('%o reads NULL as empty, and nothing else', (call, rest, empty) => {
  expect([call(null, ...rest), call(undefined, ...rest)]).toEqual([empty, empty]);
  for (const value of notDicts) expect(failure(() => call(value, ...rest))).toBe('22023 SR564');
});

test('a released handle is named as such', () => {
  expect(() => dict_size(released)).toThrow('already been released');
  expect(failure(() => dict_release(null))).toBe('22023 SR090');
});
