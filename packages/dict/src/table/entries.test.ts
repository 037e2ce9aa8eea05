import { describe, expect, test } from 'vitest';
import { dict_destructive_list_rnd_keys, dict_duplicate, dict_list_keys, dict_to_vector } from '../index.js';
import { hashedDictOf, range } from '../testing.js';
import { TABLE } from '../values/kinds.js';

const PAGE = 1024;
const EDGES = [0, 1, PAGE - 1, PAGE, PAGE + 1, 2 * PAGE - 1, 2 * PAGE, 2 * PAGE + 1];

/** A dictionary and a `Map` with the same entries. */
function twins(size) {
  const both = [hashedDictOf(), new Map()];
  add(both, 0, size);
  return both;
}

function add(both, from, count) {
  for (const each of both) for (const offset of range(count)) each.set(`k${from + offset}`, `v${from + offset}`);
}

function remove(both, from, count) {
  for (const each of both) for (const offset of range(count)) each.delete(`k${from + offset}`);
}

function expectSame([dict, map]) {
  expect(dict_to_vector(dict, 0)).toEqual([...map].flat());
  expect(dict_list_keys(dict, 0)).toEqual([...map.keys()]);
  expect([...map.keys()].map((key) => dict.get(key))).toEqual([...map.values()]);
}

const heldBy = (dict) => dict[TABLE].hashed.entries.pages.flat().filter((item) => item !== undefined);

describe.each(EDGES)('with %i entries', (size) => {
  test.each([0, 1, PAGE])('a destructive listing gives them all after %i gaps', (gaps) => {
    const [dict, map] = twins(gaps + size);
    remove([dict, map], 0, gaps);
    expect(dict_to_vector(dict, 1)).toEqual([...map].flat());
    expect(dict.size).toBe(0);
  });

  test('a copy grows apart from its original', () => {
    const both = twins(size + 1);
    remove(both, 0, 1);
    const copies = [dict_duplicate(both[0]), new Map(both[1])];
    add(copies, 0, size + PAGE + 1);
    add(both, -2, 2);
    expectSame(copies);
    expectSame(both);
  });

  test('a dictionary that has shrunk to them grows again, under a standing cursor', () => {
    const both = twins(size + 3 * PAGE);
    const cursors = both.map((each) => each.keys());
    for (const cursor of cursors) for (const _ of range(PAGE)) cursor.next();
    remove(both, size >> 1, 3 * PAGE);
    expectSame(both);
    add(both, -2 * PAGE, 2 * PAGE);
    expectSame(both);
    expect([...cursors[0]]).toEqual([...cursors[1]]);
  });

  test('nothing else is held, before or after the gaps are closed', () => {
    const [dict, map] = twins(size + PAGE + 5);
    remove([dict, map], 0, PAGE + 5);
    expect(heldBy(dict)).toEqual([...map].flat());
    dict_to_vector(dict, 0);
    expect(heldBy(dict)).toEqual([...map].flat());
    expect(dict[TABLE].hashed.entries.pages).toHaveLength(Math.max(1, Math.ceil(size / PAGE)));
  });

  test('they are taken from the front in order', () => {
    const [dict, map] = twins(size + 1);
    expect(dict_destructive_list_rnd_keys(dict, size)).toEqual([...map.keys()].slice(0, size));
    expect([...dict]).toEqual([...map].slice(size));
  });
});

test('a small dictionary does not pay for a whole page', () => {
  const [dict] = twins(3);
  for (const each of [dict, dict_duplicate(dict)]) expect(each[TABLE].hashed.entries.pages[0].length).toBeLessThan(100);
});

test('nor does one that has been drained, and serves as a queue', () => {
  const both = twins(3 * PAGE);
  remove(both, 0, 3 * PAGE);
  for (const step of range(2 * PAGE)) {
    add(both, step, 1);
    remove(both, step - 1, 1);
  }
  expectSame(both);
  expect(both[0][TABLE].hashed.entries.pages[0].length).toBeLessThan(100);
});

test('a large dictionary copies a pair that is its first vector, in and out', () => {
  const [dict] = twins(70_000);
  const pair = [1, 'a'];
  dict.set(pair, 'pair');
  pair[0] = 2;
  dict_list_keys(dict, 0).at(-1)[0] = 3;
  dict.set([undefined, [2]], 'nested');
  expect(dict_list_keys(dict, 0).slice(-2)).toEqual([
    [1, 'a'],
    [null, [2]],
  ]);
});

test('a dictionary keeps its entries as it outgrows the pages, and as it shrinks and grows after that', () => {
  const both = twins(280_000);
  const flat = ([dict, map]) => [dict_to_vector(dict, 0).join(), [...map].join()];
  const expectFlatSame = (pair) => expect(new Set(flat(pair)).size).toBe(1);
  const { pages } = both[0][TABLE].hashed.entries;
  expect(pages).toHaveLength(1);
  expectFlatSame([dict_duplicate(both[0]), both[1]]);
  remove(both, 10, 279_000);
  expect(heldBy(both[0])).toEqual([...both[1]].flat());
  expect(pages[0].length).toBeLessThan(20 * PAGE);
  add(both, -5 * PAGE, 5 * PAGE);
  remove(both, 0, 1);
  expectSame(both);
  const vector = dict_to_vector(both[0], 1);
  expect(vector).toEqual([...both[1]].flat());
  expect(vector).toBe(pages[0]);
});
