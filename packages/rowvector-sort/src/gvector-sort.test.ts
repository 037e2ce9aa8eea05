import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gvector_sort } from './index.js';

const ASCENDING = [
  null,
  -Infinity,
  -(2n ** 70n),
  -1.5,
  false,
  0.5,
  true,
  2 ** 53,
  2n ** 53n + 1n,
  2 ** 53 + 2,
  Infinity,
  Number.NaN,
  new Date(-1),
  runInNewContext('new Date(5)'),
  new Date(Number.NaN),
  '',
  '\0',
  'B',
  'a',
  'a ',
  Uint8Array.of(97, 98),
  'z',
  Uint8Array.of(0xe9),
  '\ud800',
  '\ue000',
  '\uffff',
  '\uffff\uffff',
  '😀',
  [],
  [null],
  [9],
  ['a'],
  [[1]],
  [1, 2],
  [1, 'a'],
];

test.each([1, 30])('keys of every kind have one order, with %i of each', (copies) => {
  const expected = ASCENDING.flatMap((key) => Array(copies).fill(key));
  const data = expected.map((_, index) => expected[(index * 11 + 3) % expected.length]);
  expect(gvector_sort(data, 1, 0, 1)).toBe(expected.length);
  expect(data).toEqual(expected);
  gvector_sort(data, 1, 0, 0);
  expect(data).toEqual(expected.toReversed());
});

test.each([{}, Symbol(), () => 1, [1, {}], Int32Array.of(1)].map((key) => [key]))(
  'the key %o is SR572, and nothing moves',
  (key) => {
    const data = [2, 1, key];
    expect(() => gvector_sort(data, 1, 0, 1)).toThrow(expect.objectContaining({ code: 'SR572' }));
    expect(data).toEqual([2, 1, key]);
  },
);

test('a key may be 1,000 vectors deep, but no deeper and not cyclic', () => {
  const nest = (depth, leaf) => Array.from({ length: depth }).reduce((inner) => [inner], leaf);
  const data = Array.from({ length: 60 }, (_, index) => [nest(1000, index % 2), index % 2]).flat();
  gvector_sort(data, 2, 0, 1);
  expect(data.filter(Number.isInteger).join('')).toBe('0'.repeat(30) + '1'.repeat(30));
  const cyclic = [];
  cyclic.push(cyclic, cyclic);
  for (const key of [nest(1001, 0), cyclic]) {
    expect(() => gvector_sort([key], 1, 0, 1)).toThrow(expect.objectContaining({ code: 'SRT03' }));
  }
});

test('vector keys are left as they were', () => {
  const data = [
    ['😀', true],
    [Uint8Array.of(97), undefined],
  ];
  gvector_sort(data, 1, 0, 1);
  expect(data).toStrictEqual([
    [Uint8Array.of(97), undefined],
    ['😀', true],
  ]);
});

/** A key as its kind and a list that compares item by item. */
function model(key) {
  if (key === null || key === undefined) return [0];
  if (Array.isArray(key)) return [4, key.length, ...key.map(model)];
  if (key instanceof Uint8Array) return [3, ...key];
  if (typeof key === 'string') return [3, ...Array.from(key, (character) => character.codePointAt(0))];
  const [kind, value] = key instanceof Date ? [2, key.getTime()] : [1, key];
  return Number.isNaN(value) ? [kind, 1] : [kind, 0, value];
}

function compareModels(a, b) {
  if (!Array.isArray(a)) return a < b ? -1 : a > b ? 1 : 0;
  for (let index = 0; index < Math.min(a.length, b.length); index++) {
    const order = compareModels(a[index], b[index]);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

const text = (units, maxLength) => fc.string({ unit: fc.constantFrom(...units), maxLength, size: 'max' });
const number = fc.oneof(
  fc.double(),
  fc.integer({ min: -3, max: 3 }),
  fc.constantFrom(-0, Number.NaN, Infinity, -Infinity),
);
const large = fc.oneof(
  fc.bigInt(2n ** 53n - 3n, 2n ** 53n + 3n),
  fc.constantFrom(2 ** 53, 2 ** 53 - 1, -(2n ** 99n), 0.5),
);
const awkward = text(['\0', 'a', 'é', '\ud83d', '\ude00', '😀', '\ue000', '\uffff'], 4);
const stems = ['', 'a'.repeat(7), 'a'.repeat(23), 'a'.repeat(24), 'a'.repeat(40)];
const stemmed = fc.tuple(fc.constantFrom(...stems), text(' ab~', 2)).map((parts) => `id:${parts.join('')}`);
const scalar = fc.oneof(
  fc.constantFrom(null, undefined, true),
  number,
  large,
  fc.date(),
  awkward,
  fc.uint8Array({ maxLength: 2 }),
);
const small = fc.oneof(fc.nat(2), text('ab', 1));

test.each(
  Object.entries({
    numbers: number,
    'large numbers': large,
    dates: fc.date(),
    'awkward strings': awkward,
    'strings that start alike': stemmed,
    'short vectors': fc.array(small, { maxLength: 3 }),
    'long and nested vectors': fc.oneof(fc.array(small, { minLength: 5, maxLength: 5 }), fc.tuple(fc.tuple(small))),
    anything: fc.oneof(scalar, scalar, fc.array(scalar, { maxLength: 2 })),
  }),
)('gvector_sort agrees with a stable reference sort on %s', (_, key) => {
  fc.assert(
    fc.property(fc.array(key, { maxLength: 2000, size: 'max' }), fc.boolean(), (keys, ascending) => {
      const models = keys.map(model);
      const expected = [...keys.keys()].sort((a, b) => (ascending ? 1 : -1) * compareModels(models[a], models[b]));
      const data = keys.flatMap((item, index) => [index, item]);
      gvector_sort(data, 2, 1, ascending);
      expect(data.filter((_, position) => position % 2 === 0)).toEqual(expected);
    }),
    { seed: 3, numRuns: 25 },
  );
});
