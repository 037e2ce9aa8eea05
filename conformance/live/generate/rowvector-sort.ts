import fc from 'fast-check';
import type { Step } from '../../replay/case.js';
import type { Value } from '../../replay/value.js';
import { call, check, fraction, integer, textOf } from './common.js';

const data = { var: 'data' };
const badKey = fc.constantFrom<Value>(null, 1.5, 'x', [1]);
const mostlyIntegers = fc.oneof({ arbitrary: integer, weight: 200 }, { arbitrary: badKey, weight: 1 });

function sorting(name: string, key: fc.Arbitrary<Value>): fc.Arbitrary<Step[]> {
  const keys = fc.array(key, { minLength: 2, maxLength: 80, size: 'max' });
  return fc
    .tuple(keys, fc.integer({ min: 1, max: 4 }), fc.nat(3), fc.nat(1))
    .map(([items, width, column, ascending]) => {
      const index = column % width;
      // The other columns hold the row's number, which shows whether ties keep their order.
      const rows = items.map((item, row) => Array.from({ length: width }, (_, at) => (at === index ? item : row)));
      const [value, shape] = name === 'rowvector_digit_sort' ? [rows, [index]] : [rows.flat(), [width, index]];
      return [{ set: 'data', value }, call(name, data, ...shape, ascending), check('data')];
    });
}

export const sortSteps = fc.oneof(
  sorting('rowvector_digit_sort', mostlyIntegers),
  sorting('gvector_digit_sort', mostlyIntegers),
  sorting('gvector_sort', fc.oneof(integer, fraction)),
  sorting('gvector_sort', textOf('aAb é€\uff5e😀', { maxLength: 3 })),
  sorting('gvector_sort', fc.array(fc.nat(2), { maxLength: 3 })),
);
