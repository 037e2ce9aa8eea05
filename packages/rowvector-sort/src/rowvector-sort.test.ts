import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { gvector_sort, rowvector_sort } from './index.js';
import { error } from './testing.js';

const sortedKeys = (keys, options) =>
  rowvector_sort(
    keys.map((key) => ({ key })),
    { key: 'key', ...options },
  ).map(({ key }) => key);

test('rowvector_sort(data, a, b) sorts in place by a, then b, and returns data', () => {
  const data = [
    [2, 'a'],
    [1, 'a'],
    [2, 'b'],
  ];
  expect(rowvector_sort(data, 0n, { key: 1, descending: true })).toBe(data);
  expect(data).toEqual([
    [1, 'a'],
    [2, 'b'],
    [2, 'a'],
  ]);
});

test.each([
  [{}, [null, 1, 2]],
  [{ descending: true }, [2, 1, null]],
  [{ nulls: 'last' }, [1, 2, null]],
  [{ descending: true, nulls: 'first' }, [null, 2, 1]],
  [{ descending: null, nulls: undefined }, [null, 1, 2]],
])('a column with %o gives %o', (options, expected) => {
  expect(sortedKeys([2, null, 1], options)).toEqual(expected);
});

test('a function is called once with each row and nothing else, also for a lone row', () => {
  const key = vi.fn((word) => word.length);
  expect(rowvector_sort(['ccc', 'a', 'bb'], key)).toEqual(['a', 'bb', 'ccc']);
  rowvector_sort(['d'], key);
  expect(key.mock.calls).toEqual([['ccc'], ['a'], ['bb'], ['d']]);
});

test('rows may be typed arrays, have no prototype, or have getters on it', () => {
  class Model {
    constructor(values) {
      this.values = values;
    }
    get 0() {
      return this.values[0];
    }
  }
  const rows = [new Model([3]), Object.assign(Object.create(null), { 0: 2 }), BigInt64Array.of(1n)];
  expect(rowvector_sort([...rows], 0)).toEqual(rows.toReversed());
});

test('rows, dates, bytes and columns may come from another realm', () => {
  const { rows, column } = runInNewContext(`({
    rows: [new Date(2), Uint8Array.of(97), new Date(1)].map((key, id) => ({ key, id })),
    column: { key: 'key', descending: true },
  })`);
  expect([...rowvector_sort(rows, column)].map(({ id }) => id)).toEqual([1, 0, 2]);
});

test('a column that no row has is an error, which lists those of the first row', () => {
  const data = [{ name: 'b' }, { name: 'a' }];
  expect(() => rowvector_sort(data, 'name', 'nmae')).toThrow(error('SRT05'));
  expect(() => rowvector_sort(data, 'nmae')).toThrow('no row of data has the column "nmae"; the first has ["name"]');
  expect(() => rowvector_sort([[1, 2]], 2)).toThrow('the column 2; the first has 2 items');
  expect(data).toEqual([{ name: 'b' }, { name: 'a' }]);
});

test('a column that some rows lack, or that is NULL in all, is no error', () => {
  expect(rowvector_sort([{ a: 1 }, {}], 'a')).toEqual([{}, { a: 1 }]);
  expect(rowvector_sort([{ b: 2 }, { a: undefined, b: 1 }], 'a', 'b').map(({ b }) => b)).toEqual([1, 2]);
  expect(rowvector_sort([], 'a')).toEqual([]);
});

test.each([
  [[]],
  [[null]],
  [[-1]],
  [[0.5]],
  [[['a', 'b']]],
  [[{}]],
  [[{ key: 'a', desc: true }]],
  [[{ key: 'a', descending: 'yes' }]],
  [[{ key: 'a', nulls: 'LAST' }]],
  [[{ key: { key: 'a' } }]],
])('the columns %o are SRT04, even with no rows', (columns) => {
  expect(() => rowvector_sort([], ...columns)).toThrow(error('SRT04'));
});

test('a function may have further parameters, but a subtracting comparator is SRT04', () => {
  expect(rowvector_sort(['10px', 'auto', '9px'], Number.parseInt)).toEqual(['9px', '10px', 'auto']);
  expect(rowvector_sort(['b', 'a'], Number)).toEqual(['b', 'a']);
  expect(() => rowvector_sort([2, 1], (a, b) => a - b)).toThrow(error('SRT04'));
});

test.each(['constructor', 'toString', '__proto__', Symbol('s')])('%s is a column like any other', (key) => {
  const rows = [{ [key]: 'b' }, {}, { [key]: 'a' }];
  expect(rowvector_sort([...rows], key).map((row) => rows.indexOf(row))).toEqual([1, 2, 0]);
  expect(() => rowvector_sort([{ a: 1 }], key)).toThrow(error('SRT05'));
});

test('bad data is refused by its position, and stays as it was', () => {
  const data = [
    { a: 2, b: 0 },
    { a: 1, b: {} },
  ];
  expect(() => rowvector_sort(data, 'a', 'b')).toThrow('rowvector_sort: a value in the column "b" of data[1] must be');
  expect(() => rowvector_sort(data, 'a', () => JSON.parse('{'))).toThrow(SyntaxError);
  expect(data.map(({ a }) => a)).toEqual([2, 1]);
  const cyclic = [];
  cyclic.push(cyclic);
  expect(() => rowvector_sort([cyclic], 0)).toThrow(error('SRT03'));
  expect(() => rowvector_sort([{ a: 1 }, null], 'a')).toThrow(error('SR572'));
  expect(() => rowvector_sort(['b', 'a'], 0)).toThrow(error('SR572'));
  expect(() => rowvector_sort(new Set(), 'a')).toThrow(error('SR012'));
  expect(() => rowvector_sort(Object.freeze([]), 'a')).toThrow(error('SRT01'));
});

test('a function that itself sorts disturbs nothing', () => {
  const lists = Array.from({ length: 200 }, (_, row) => Array.from({ length: 99 }, (_, at) => 300 - row - at));
  const expected = lists.toReversed();
  expect(rowvector_sort(lists, (list) => rowvector_sort([...list], (item) => item)[0])).toEqual(expected);
});

test.each([100, 1000, 5000])('%i strings with long beginnings in common sort stably, both ways', (count) => {
  const stems = ['/usr/share/doc/', '/usr/share/doc/a-package-with-a-long-name/', '/usr/lib/'];
  for (const stray of ['', '/etc', stems[0]]) {
    const rows = Array.from({ length: count }, (_, id) => ({ id, path: stems[id % 3] + ((id * 7919) % 61) }));
    rows.push({ id: count, path: stray });
    for (const sign of [1, -1]) {
      const expected = rows.toSorted((a, b) => sign * (a.path < b.path ? -1 : Number(a.path > b.path)));
      const sorted = rowvector_sort([...rows], { key: 'path', descending: sign < 0 });
      expect(sorted.map(({ id }) => id).join()).toBe(expected.map(({ id }) => id).join());
    }
  }
});

const KINDS = [
  fc.nat(2),
  fc.integer(),
  fc.constantFrom(0, -0, 0.5, -0.5, Number.NaN, Infinity, -Infinity, 2 ** 53),
  fc.constantFrom(1, 1n, true, 2n ** 53n, 2n ** 53n + 1n, 2 ** 53, -(2n ** 70n)),
  fc.bigInt({ min: -2n, max: 2n }),
  fc.constantFrom(-1, 0, 2 ** 40, Number.NaN).map((time) => new Date(time)),
  fc.string({ unit: fc.constantFrom('a', 'b', '\uffff', '😀'), maxLength: 3 }),
  fc.array(fc.nat(1), { maxLength: 2 }),
  fc.constantFrom(null, undefined),
];

/** One stable `gvector_sort` for each column, the last first. */
function reference(rows, columns) {
  return columns.reduceRight((sorted, { key, descending, nulls }) => {
    const flat = sorted.flatMap((row) => [row[key], row]);
    gvector_sort(flat, 2, 0, !descending);
    const result = flat.filter((_, position) => position % 2 === 1);
    const isNull = (row) => Number((row[key] ?? null) === null);
    return nulls ? result.sort((a, b) => (isNull(a) - isNull(b)) * (nulls === 'last' ? 1 : -1)) : result;
  }, rows);
}

test('rowvector_sort() agrees with gvector_sort() on columns of any kinds', () => {
  const column = fc.record({
    kinds: fc.subarray(KINDS, { minLength: 1, maxLength: 3 }),
    descending: fc.boolean(),
    nulls: fc.constantFrom(undefined, 'first', 'last'),
  });
  const counts = fc.constantFrom(2, 17, 70, 400, 2500);
  const agrees = fc.property(
    fc.array(column, { minLength: 1, maxLength: 3 }),
    counts,
    fc.nat(),
    (made, count, seed) => {
      const cells = made.map(({ kinds }, key) => fc.sample(fc.oneof(...kinds), { seed: seed + key, numRuns: count }));
      const rows = cells[0].map((_, id) => [...cells.map((values) => values[id]), id]);
      const columns = made.map(({ descending, nulls }, key) => ({ key, descending, nulls }));
      const idsOf = (sorted) => sorted.map((row) => row.at(-1)).join();
      const expected = idsOf(reference(rows, columns));
      expect(idsOf(rowvector_sort(rows, ...columns))).toBe(expected);
    },
  );
  fc.assert(agrees, { seed: 1, numRuns: 200 });
});
