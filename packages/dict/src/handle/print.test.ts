import { inspect } from 'node:util';
import { expect, test } from 'vitest';
import { dict_put, dict_release, dict_remove, dict_zap } from '../index.js';
import { dictOf, range } from '../testing.js';

test('a dictionary prints as a Map does', () => {
  expect(inspect(dictOf())).toBe('Dict(0) {}');
  expect(inspect(dictOf('a', 1, [1, 2], dictOf(null, 2n)))).toBe(
    "Dict(2) { 'a' => 1, [ 1, 2 ] => Dict(1) { null => 2n } }",
  );
  expect(String(dictOf())).toBe('[object Dict]');
});

test('printing keeps to the limits on length and depth', () => {
  expect(inspect(dictOf(1, 1, 2, 2, 3, 3), { maxArrayLength: 1 })).toBe('Dict(3) { 1 => 1, ... 2 more items }');
  expect(inspect(dictOf(1, dictOf()), { depth: 0 })).toBe('Dict(1) { 1 => [Dict] }');
  const chain = range(10_000).reduce((inner) => dictOf(0, inner), dictOf());
  expect(inspect(chain, { depth: null })).toContain('[Dict]');
});

test('printing marks a cycle and a released handle, and opens no handle', () => {
  const dict = dictOf();
  dict_put(dict, 'self', dict);
  expect(inspect(dict, { depth: null })).toBe("Dict(1) { 'self' => [Circular Dict] }");
  dict_remove(dict, 'self');
  expect(dict_zap(dict, 1)).toBe(0);
  dict_release(dict);
  expect(inspect(dict)).toBe('Dict <released>');
});
