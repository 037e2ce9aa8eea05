import { expect, test } from 'vitest';
import { isSetAside, mapPageFor, ordinaryPages, shortestFile } from './pointer-map.js';

// With 1 kB pages and none reserved, the lock-byte page falls exactly where a pointer map would be.
const header = { usableSize: 1024, lockPage: 1_048_577, autoVacuum: 'incremental' };

test('a pointer map follows every 204 pages, and steps over the lock-byte page', () => {
  expect([3, 206, 207, 208].map((page) => mapPageFor(header, page))).toEqual([2, 2, 207, 207]);
  expect(mapPageFor(header, 1_048_579)).toBe(1_048_578);
  expect([576, 577, 578, 579].map((page) => isSetAside(header, 1_048_000 + page))).toEqual([false, true, true, false]);
});

test.each([header, { ...header, usableSize: 1000 }, { ...header, autoVacuum: 'none' }])(
  'ordinary pages are counted in %j',
  (layout) => {
    const wrong = [];
    for (let page = 1, count = 0; page < layout.lockPage + 500; page++) {
      const isOrdinary = !isSetAside(layout, page);
      if (isOrdinary) count++;
      if (ordinaryPages(layout, page) !== count || (isOrdinary && shortestFile(layout, count) !== page))
        wrong.push(page);
    }
    expect(wrong).toEqual([]);
  },
);
