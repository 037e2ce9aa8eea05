// The generators keep to what the server gets right: `docs/differences.md` lists the rest.
import fc from 'fast-check';
import type { Step } from '../../replay/case.js';
import { toValue, type Value } from '../../replay/value.js';

/** A call whose result is compared. `returns` is a placeholder that each side fills in. */
export function call(name: string, ...args: Value[]): Step {
  return { call: name, args, returns: null };
}

export function check(name: string, unordered?: Step['unordered']): Step {
  return { check: name, equals: null, unordered };
}

export function textOf(
  characters: string,
  constraints: { minLength?: number; maxLength: number },
): fc.Arbitrary<string> {
  return fc.string({ unit: fc.constantFrom(...characters), ...constraints });
}

/** Integers of every width. The server cannot sort keys that lie 2^63 apart. */
export const integer: fc.Arbitrary<Value> = fc.oneof(
  fc.integer({ min: -3, max: 3 }),
  fc.integer({ min: -(2 ** 31) + 1 }),
  fc.bigInt({ min: -(2n ** 61n), max: 2n ** 61n }).map(toValue),
);

export const fraction: fc.Arbitrary<Value> = fc.integer({ min: -20, max: 20 }).map((whole) => whole + 0.5);
