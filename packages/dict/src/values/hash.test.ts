import { expect, test, vi } from 'vitest';
import { range } from '../testing.js';
import { hashKey } from './hash.js';
import { ensureSecret } from './scramble.js';

const COUNT = 4096;
const bitsOf = (number) => range(12).map((bit) => (number >> bit) & 1);
/** Flips the top bit of one word, and in the next the bits which that flips in a multiply-and-shift hash. */
const cancelling = (number) => bitsOf(number).flatMap((bit) => [bit << 31, bit ? 0x8001_0000 | 0 : 0]);

const FAMILIES = {
  'consecutive integers': (n) => n,
  'multiples of 2^19': (n) => n << 19,
  'multiples of 2^32': (n) => n * 2 ** 32,
  'integers with equal halves': (n) => n * 2 ** 32 + n,
  fractions: (n) => n + 0.5,
  'bigints that round to one number': (n) => 2n ** 100n + BigInt(n),
  'bigints that differ above 64 bits': (n) => (BigInt(n) << 200n) + 1n,
  'strings that collide under "times 31"': (n) =>
    bitsOf(n)
      .map((bit) => (bit ? 'Aa' : 'BB'))
      .join(''),
  'strings with cancelling words': (n) =>
    String.fromCharCode(...new Uint16Array(Int32Array.from(cancelling(n)).buffer)),
  'bytes with cancelling words': (n) => new Uint8Array(Int32Array.from(cancelling(n)).buffer),
  'runs of zero bytes': (n) => new Uint8Array(n),
  dates: (n) => new Date(n * 2 ** 32),
  'vectors with cancelling words': cancelling,
  'pairs with one sum': (n) => [n, -n],
  'pairs of twins': (n) => [[n], [n]],
  'swapped items': (n) => bitsOf(n).flatMap((bit) => (bit ? ['a', null] : [null, 'a'])),
  'moved brackets': (n) => bitsOf(n).reduce((inner, bit) => (bit ? [inner, 0] : [0, inner]), []),
  objects: () => ({}),
  'symbols of one name': () => Symbol('same'),
};

test.each(Object.entries(FAMILIES))('hashKey() spreads %s', (_, make) => {
  ensureSecret();
  const hashes = range(COUNT).map((number) => hashKey('test', make(number)));
  // Chance fills 63 % of the buckets. The bound leaves room for the unluckiest secret.
  expect(new Set(hashes.map((hash) => hash & (COUNT - 1))).size).toBeGreaterThan(COUNT / 8);
});

test('hashKey() has a new secret with each load, also where there is no crypto', async () => {
  const hashesAfterLoad = async () => {
    vi.resetModules();
    (await import('./scramble.js')).ensureSecret();
    const loaded = await import('./hash.js');
    return [1, 'a', [1, 2]].map((key) => loaded.hashKey('test', key)).join();
  };
  const hashes = [await hashesAfterLoad(), await hashesAfterLoad()];
  vi.stubGlobal('crypto', undefined);
  hashes.push(await hashesAfterLoad(), await hashesAfterLoad());
  vi.unstubAllGlobals();
  expect(new Set(hashes).size).toBe(4);
});
