import { expect, test } from 'vitest';
import { MemoryBudget } from './memory-budget.js';

const tenants = (count) => Array.from({ length: count }, () => ({ charged: 0, evict() {} }));

/** The share of a list, used in turn, that is still held when its turn comes. */
function hitRate(count, room) {
  const budget = new MemoryBudget(room);
  const list = tenants(count);
  let hits = 0;
  for (let pass = 0; pass < 10; pass++) {
    hits = 0;
    for (const tenant of list) {
      if (tenant.charged > 0) hits++;
      else budget.charge(tenant, 1);
    }
  }
  expect(list.filter(({ charged }) => charged > 0).length).toBe(Math.min(count, room));
  return hits / count;
}

test('a list that does not quite fit is still mostly held', () => {
  expect(hitRate(1000, 1000)).toBe(1);
  expect(hitRate(1100, 1000)).toBeGreaterThan(0.75);
  expect(hitRate(1500, 1000)).toBeGreaterThan(0.35);
});

test('a tenant that grows pushes others out, and never itself', () => {
  const budget = new MemoryBudget(10);
  const list = tenants(5);
  for (const tenant of list) budget.charge(tenant, 2);
  budget.charge(list[2], 11);
  expect(list.map(({ charged }) => charged)).toEqual([0, 0, 11, 0, 0]);
});
