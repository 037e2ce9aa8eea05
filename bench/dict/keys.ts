import { seededRandom } from 'virtuoso-builtins-conformance/random';

export type Key = string | number | (string | number)[] | { x: number; y: number };

export interface KeyKind {
  label: string;
  /** Distinct for distinct numbers. */
  make: (number: number) => Key;
  /** The same key in Virtuoso/PL, from the integer `x`. */
  pl?: string;
}

/** An odd multiplier spreads numbers over 31 bits without repeating one. */
const spread = (number: number) => Math.imul(number, 0x9e3779b1) & 0x7fffffff;

export const integers: KeyKind = {
  label: 'scattered integers',
  make: spread,
  pl: 'bit_and (x * 2654435761, 2147483647)',
};
export const consecutive: KeyKind = { label: 'consecutive integers', make: (number) => number, pl: 'x' };
export const timestamps: KeyKind = {
  label: 'timestamps',
  make: (number) => 1_700_000_000_000 + 1000 * number,
  pl: '1700000000000 + 1000 * x',
};
export const shortStrings: KeyKind = {
  label: 'short strings',
  make: (number) => `key${number}`,
  pl: "sprintf ('key%d', x)",
};
export const numerals: KeyKind = {
  label: 'strings of digits',
  make: (number) => String(spread(number)),
  pl: `cast (${integers.pl} as varchar)`,
};
export const integersAndStrings: KeyKind = {
  label: 'integers and strings mixed',
  make: (number) => (number % 2 === 0 ? integers : shortStrings).make(number),
};
export const pairs: KeyKind = {
  label: '`[int, int]`',
  make: (number) => [number % 1000, Math.floor(number / 1000)],
  pl: 'vector (mod (x, 1000), x / 1000)',
};
export const namedPairs: KeyKind = {
  label: '`[string, int]`',
  make: (number) => [`user${number % 1000}`, Math.floor(number / 1000)],
  pl: "vector (sprintf ('user%d', mod (x, 1000)), x / 1000)",
};
export const stringPairs: KeyKind = {
  label: '`[string, string]`',
  make: (number) => [`user${number % 1000}`, `page${Math.floor(number / 1000)}`],
  pl: "vector (sprintf ('user%d', mod (x, 1000)), sprintf ('page%d', x / 1000))",
};
export const triples: KeyKind = {
  label: '`[int, int, int]`',
  make: (number) => [number % 50, Math.floor(number / 50) % 50, Math.floor(number / 2500)],
  pl: 'vector (mod (x, 50), mod (x / 50, 50), x / 2500)',
};
export const points: KeyKind = {
  label: '`{ x, y }`',
  make: (number) => ({ x: number % 1000, y: Math.floor(number / 1000) }),
};
export const everything: KeyKind = {
  label: 'integers, strings and vectors mixed',
  make: (number) => [integers, shortStrings, pairs][number % 3].make(number),
};

/** Through JSON, as keys read from a file would come: strings are flat, not chains of concatenations. */
export function makeKeys({ make }: KeyKind, count: number): Key[] {
  return JSON.parse(JSON.stringify(Array.from({ length: count }, (_, number) => make(number))));
}

export function shuffled<T>(items: readonly T[]): T[] {
  const random = seededRandom(1);
  const result = [...items];
  for (let index = result.length - 1; index > 0; index--) {
    const other = Math.floor(random() * (index + 1));
    [result[index], result[other]] = [result[other], result[index]];
  }
  return result;
}
