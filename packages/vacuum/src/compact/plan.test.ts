import fc from 'fast-check';
import { expect, test } from 'vitest';
import { offsetsOf, packInterior, planMerges } from './plan.js';

const CAPACITY = 100;
const cost = fc.integer({ min: 1, max: 25 });
const sum = (costs: number[]) => costs.reduce((total, next) => total + next, 0);

const strips = fc
  .tuple(
    fc.array(fc.array(cost, { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 80, size: 'max' }),
    fc.nat(1),
    cost,
  )
  .map(([pages, gap, key]) => {
    const costs: number[] = [];
    const ends = pages.map((page, index) => costs.push(...(index > 0 && gap ? [key] : []), ...page));
    return { costs, offsets: offsetsOf(costs, Number), ends, gap, capacity: CAPACITY };
  });

const pagesOf = (costs: number[], ends: number[], gap: number) =>
  ends.map((end, index) => costs.slice(index === 0 ? 0 : ends[index - 1] + gap, end));

test('a plan fits, leaves no page empty, and leaves nothing for a second', () => {
  const property = fc.property(strips, fc.integer({ min: 2, max: 12 }), (strip, reach) => {
    const { ends } = planMerges(strip, reach, true);
    expect(ends.at(-1)).toBe(strip.costs.length);
    expect(pagesOf(strip.costs, ends, strip.gap).every((page) => page.length > 0 && sum(page) <= CAPACITY)).toBe(true);
    expect(planMerges({ ...strip, ends }, reach, true)).toMatchObject({ ends, merged: 0 });
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test('pages are not rewritten for a gain that lies beyond reach', () => {
  const offsets = offsetsOf(Array(90).fill(10), Number);
  const strip = { offsets, ends: Array.from({ length: 10 }, (_, page) => 9 * page + 9), gap: 0, capacity: CAPACITY };
  expect(planMerges(strip, 9, true).ends).toHaveLength(10);
  expect(planMerges(strip, 10, true).ends).toHaveLength(9);
});

test('every interior page gets two cells or more', () => {
  const property = fc.property(fc.array(cost, { minLength: 2, maxLength: 60, size: 'max' }), (costs) => {
    const ends = packInterior(offsetsOf(costs, Number), CAPACITY);
    expect(ends.at(-1)).toBe(costs.length);
    expect(pagesOf(costs, ends, 1).every((page) => page.length >= 2 && sum(page) <= CAPACITY)).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
