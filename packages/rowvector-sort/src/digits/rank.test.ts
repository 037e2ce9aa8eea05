import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gvector_digit_sort, rowvector_digit_sort } from '../index.js';

const MIN = -(2n ** 63n);
const MAX = 2n ** 63n - 1n;

function referenceOrder(keys, ascending) {
  const sign = ascending ? 1 : -1;
  return [...keys.keys()].sort((a, b) => sign * (keys[a] < keys[b] ? -1 : keys[a] > keys[b] ? 1 : 0));
}

function expectSorted(keys, ascending) {
  const expected = referenceOrder(keys, ascending).join();
  const rows = keys.map((key, index) => [index, key]);
  const flat = rows.flat();
  rowvector_digit_sort(rows, 1, ascending);
  gvector_digit_sort(flat, 2, 1, ascending);
  expect(rows.map(([index]) => index).join()).toBe(expected);
  expect(flat.filter((_, position) => position % 2 === 0).join()).toBe(expected);
}

/** `count` keys of `bits` random bits, shifted left by `shift` and added to `base`; numbers where they can be. */
function makeKeys({ count, bits, shift = 0, base = 0n, seed = 1n, bigints = false }) {
  let state = seed;
  return Array.from({ length: count }, (_, index) => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    const key = BigInt.asIntN(64, base + ((state >> BigInt(64 - bits)) << BigInt(shift)));
    return Number.isSafeInteger(Number(key)) && !(bigints && index % 3 === 2) ? Number(key) : key;
  });
}

const edges = [0n, 2n ** 31n, -(2n ** 31n), 2n ** 32n, -(2n ** 32n), 2n ** 53n, -(2n ** 53n), MIN, MAX];
const nearEdge = fc
  .tuple(fc.constantFrom(...edges), fc.bigInt(-40n, 40n))
  .map(([edge, by]) => BigInt.asIntN(64, edge + by));

test('the digit sorts agree with a stable comparison sort for keys of any range, spacing and order', () => {
  const shape = fc.record({
    count: fc.oneof(fc.nat(80), fc.nat(600), fc.integer({ min: 2040, max: 2056 })),
    bits: fc.integer({ min: 0, max: 64 }),
    shift: fc.oneof(fc.constant(0), fc.nat(63)),
    base: fc.oneof(fc.constant(0n), nearEdge, fc.bigInt(MIN, MAX)),
    seed: fc.bigInt(0n, MAX),
    bigints: fc.boolean(),
  });
  fc.assert(
    fc.property(shape, fc.constantFrom(null, null, true, false), fc.boolean(), (options, presorted, ascending) => {
      const keys = makeKeys(options);
      expectSorted(presorted === null ? keys : referenceOrder(keys, presorted).map((index) => keys[index]), ascending);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('the digit sorts agree with it where small keys meet the edges of 32, 53 and 64 bits', () => {
  const key = fc.oneof(fc.integer(), fc.integer({ min: -2, max: 2 }), nearEdge);
  fc.assert(fc.property(fc.array(key, { maxLength: 200, size: 'max' }), fc.boolean(), expectSorted), {
    seed: 2,
    numRuns: 500,
  });
});

test.each([-1, 0, 1])('keys that span 2^32 + %i are sorted', (extra) => {
  for (const base of [0, -5, -(2 ** 31), 2 ** 40 + 3]) {
    const keys = [2 ** 32 + extra, 0, 2 ** 31, 1, 2 ** 31 - 1].map((offset) => base + offset);
    for (const ascending of [true, false]) expectSorted(Array(20).fill(keys).flat(), ascending);
  }
});

test.each([17, 31, 41, 64])('70,001 keys of %i bits are sorted', (bits) => {
  expectSorted(makeKeys({ count: 70_001, bits }), bits > 31);
});
