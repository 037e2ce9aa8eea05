import { expect, test } from 'vitest';
import { ref, xte_nodebld_acc, xte_nodebld_final, xte_nodebld_init } from './index.js';

test('each call gives a new, empty accumulator', () => {
  xte_nodebld_acc(xte_nodebld_init(), 'x');
  expect(xte_nodebld_init()).toStrictEqual([]);
});

test('it empties an accumulator that it is given', () => {
  const acc = [2, 'old', null];
  expect(xte_nodebld_init(acc)).toBe(acc);
  expect(acc).toStrictEqual([]);
});

test('it fills a Ref', () => {
  const acc = ref([2, 'old']);
  expect(xte_nodebld_init(acc)).toBe(acc.value);
  expect(acc.value).toStrictEqual([]);
});

test('it leaves a finished element and other data alone', () => {
  const given = [xte_nodebld_final([2, 'kept'], ['a']), [1, 2, 3], 'text', 0];
  expect(given.map(xte_nodebld_init)).toStrictEqual([[], [], [], []]);
  expect(given).toStrictEqual([[['a'], 'kept'], [1, 2, 3], 'text', 0]);
});

test('a frozen accumulator is an error', () => {
  expect(() => xte_nodebld_init(Object.freeze([2, 'old']))).toThrow(expect.objectContaining({ code: 'SR346' }));
});

test('groups.map(xte_nodebld_init) gives new accumulators, and leaves the groups alone', () => {
  const groups = [[1], [2, 'tea'], []];
  const accumulators = groups.map(xte_nodebld_init);
  expect(accumulators).toEqual([[], [], []]);
  expect(accumulators[2]).not.toBe(groups[2]);
  expect(groups).toEqual([[1], [2, 'tea'], []]);
});
