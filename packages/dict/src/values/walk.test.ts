import { expect, test } from 'vitest';
import { dict_contains_key, dict_get, dict_zap, get_keyword } from '../index.js';
import { cyclicVector, dictOf, failure, range } from '../testing.js';

const nested = (depth, leaf, wrap) => range(depth).reduce(wrap, leaf);
const deep = (leaf) => nested(100_000, leaf, (inner) => [inner]);
/** 2^200 leaves in 200 arrays. */
const doubled = (leaf) => nested(200, leaf, (inner) => [inner, inner]);
/** The same value, shared in another way. */
const braided = (leaf) =>
  nested(200, [leaf, leaf], ([a, b]) => [
    [a, b],
    [b, a],
  ])[0];

test('a vector 100,000 levels deep serves as key and value', () => {
  const dict = dictOf(deep(1), deep('leaf'));
  expect(dict_contains_key(dict, deep(2))).toBe(0);
  expect(nested(100_000, dict_get(dict, deep(1n)), ([inner]) => inner)).toBe('leaf');
  expect(get_keyword(deep(1), [deep(2), 'no', deep(1), 'yes'])).toBe('yes');
});

test('a heavily shared vector costs time by its arrays, not by its leaves', () => {
  const dict = dictOf(doubled(1), doubled('leaf'));
  expect(dict_contains_key(dict, doubled(2))).toBe(0);
  expect(nested(200, dict_get(dict, braided(1)), (pair) => pair[1])).toBe('leaf');
  expect(get_keyword(doubled(1), [[doubled(1)[0], doubled(2)[0]], 'no', braided(1), 'yes'])).toBe('yes');
});

test('a wide vector that repeats one long row is not copied a row at a time', () => {
  const square = new Array(100_000).fill(range(100_000));
  expect(dict_get(dictOf(square, square), square)[99_999][99_999]).toBe(99_999);
});

test('rows shared in an ordinary vector come out as separate copies', () => {
  const [first, second] = dict_get(dictOf('grid', new Array(100).fill(range(100))), 'grid');
  expect(first).not.toBe(second);
});

test('handles in deep and shared vectors all end', () => {
  const inner = dictOf();
  const outer = dictOf('a', deep(inner), doubled(inner), doubled(inner));
  expect(failure(() => dict_zap(inner, 1))).toBe('22023 SR632');
  dict_zap(outer, 1);
  expect(dict_zap(inner, 1)).toBe(0);
});

test('a cycle is found however long it is, and whatever comes before it', () => {
  const end = [];
  const ring = deep(end);
  end.push(ring);
  const self = [];
  self.push(self, self);
  for (const vector of [ring, self, [doubled(1), cyclicVector()]]) {
    expect(failure(() => dictOf(vector, 1))).toBe('22023 DCCYC');
    expect(failure(() => dictOf(1, vector))).toBe('22023 DCCYC');
    expect(get_keyword(doubled(1), [vector, 1])).toBe(null);
  }
});

test('a vector too long to copy is refused at once', () => {
  const huge = new Array(2 ** 32 - 1);
  for (const vector of [huge, [huge]]) {
    expect(failure(() => dictOf(vector, 1))).toBe('54000 DCLIM');
    expect(failure(() => dictOf(1, vector))).toBe('54000 DCLIM');
  }
});
