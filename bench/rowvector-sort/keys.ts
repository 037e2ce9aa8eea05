import { seededRandom } from 'virtuoso-builtins-conformance/random';

export type Key = number | bigint;
export type Row = [key: Key, position: number];
export type KeyMaker<Made = Key> = (random: () => number, index: number) => Made;

const below = (random: () => number, bits: number) => Math.floor(random() * 2 ** bits);
const YEAR_MS = 365 * 86_400_000;
export const timestamp = (random: () => number) => Date.UTC(2024, 0) + Math.floor(random() * YEAR_MS);
export const word = (random: () => number) =>
  String.fromCharCode(...Array.from({ length: 3 + below(random, 3) }, () => 97 + random() * 26));

export const random31: KeyMaker<number> = (random) => below(random, 31);

export const INTEGER_KEYS: Record<string, KeyMaker> = {
  '10 distinct keys': (random) => Math.floor(random() * 10),
  'already sorted': (_, index) => index,
  'sorted but for 1%': (random, index) => (random() < 0.01 ? below(random, 20) : index),
  'timestamps of one year, in ms': timestamp,
  '64-bit bigints': (random) => (BigInt(below(random, 32) - 2 ** 31) << 32n) + BigInt(below(random, 32)),
};

/** Keys of one type, with the comparator that a user would write for them. */
export interface TypedKeys<Made> {
  make: KeyMaker<Made>;
  compare(left: Made, right: Made): number;
}

export const OTHER_KEYS: Record<string, TypedKeys<unknown>> = {
  fractions: { make: (random) => random() * 2000 - 1000, compare: (a: number, b: number) => a - b },
  dates: { make: (random) => new Date(timestamp(random)), compare: (a: Date, b: Date) => a.getTime() - b.getTime() },
  words: { make: word, compare: byOperator<string> },
  URLs: {
    make: (random) => ['https://example.org/items', word(random), word(random)].join('/'),
    compare: byOperator<string>,
  },
  '[integer, integer]': {
    make: (random) => [below(random, 10), below(random, 10)],
    compare: (a: number[], b: number[]) => a[0] - b[0] || a[1] - b[1],
  },
};

export function byOperator<Ordered>(left: Ordered, right: Ordered): number {
  return left < right ? -1 : left > right ? 1 : 0;
}

export function makeKeys<Made>(count: number, make: KeyMaker<Made>): Made[] {
  const random = seededRandom(count);
  return Array.from({ length: count }, (_, index) => make(random, index));
}
