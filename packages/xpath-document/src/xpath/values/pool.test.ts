import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareAtoms } from './compare-atoms.js';
import { Pool } from './pool.js';

test('a pool answers as comparing each atom would', () => {
  const strings = fc.constantFrom('', '1', '1.0', '2', 'x');
  const numbers = fc.constantFrom(0, -0, 1, 2, Number.NaN, Number.POSITIVE_INFINITY);
  const atoms = fc.oneof(strings, numbers, fc.boolean());
  const lists = fc.oneof(...[strings, numbers, atoms].map((item) => fc.array(item, { minLength: 1, maxLength: 4 })));
  const operators = fc.constantFrom('=', '!=', '<', '<=', '>', '>=');
  fc.assert(
    fc.property(lists, operators, atoms, (list, operator, probe) => {
      expect(new Pool(list).some(operator, probe)).toBe(list.some((atom) => compareAtoms(atom, operator, probe)));
    }),
    { seed: 6, numRuns: 3000 },
  );
});
