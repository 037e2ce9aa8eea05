import { constants } from 'node:buffer';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { xte_nodebld_acc, xte_nodebld_init } from './index.js';

test('after any calls, the layout is that of a simple model', () => {
  const item = fc.oneof(fc.constantFrom(null, undefined, '', 'a', 0, [['x']]), fc.string());
  fc.assert(
    fc.property(fc.array(fc.array(item, { maxLength: 3 })), (calls) => {
      const acc = xte_nodebld_init();
      const children = [];
      let length = 0;
      for (const items of calls) {
        xte_nodebld_acc(acc, ...items);
        for (const each of items) {
          if (Array.isArray(each)) children.push(each);
          else if (typeof children.at(-1) === 'string') children.push(children.pop() + (each ?? ''));
          else if ((each ?? '') !== '') children.push(`${each}`);
        }
        length = Math.max(length + items.length, children.length + 1);
        expect(acc).toStrictEqual([
          children.length + 1,
          ...children,
          ...Array(length - children.length - 1).fill(null),
        ]);
      }
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('a million adjacent strings become one', () => {
  const acc = xte_nodebld_init();
  for (let index = 0; index < 1_000_000; index++) xte_nodebld_acc(acc, 'ab');
  expect([acc[0], acc.length]).toEqual([2, 1_000_001]);
  expect(acc[1] === 'ab'.repeat(1_000_000)).toBe(true);
});

test('a copy of an accumulator is one too, and its count may be a bigint', () => {
  const acc = [2n, 'a'];
  xte_nodebld_acc(acc, 'b');
  expect(acc).toStrictEqual([2, 'ab', null]);
});

test.each(
  [null, undefined, 'text', {}, ['a'], [5], [0], [-1], [1.5, null], [1, 2, 3], [['a'], 'finished']].map((acc) => [acc]),
)('%o is not an accumulator, and stays as it is', (acc) => {
  const before = structuredClone(acc);
  expect(() => xte_nodebld_acc(acc, 'x')).toThrow(expect.objectContaining({ sqlState: '22003', code: 'SR346' }));
  expect(acc).toEqual(before);
});

test.each([Object.freeze, Object.seal, Object.preventExtensions])(
  'an accumulator after %o is refused whole',
  (lock) => {
    for (const items of [['b'], [[['x']]], [null], ['b', [['x']]]]) {
      const acc = lock([2, 'a', null]);
      expect(() => xte_nodebld_acc(acc, ...items)).toThrow(expect.objectContaining({ code: 'SR346' }));
      expect(acc).toEqual([2, 'a', null]);
    }
  },
);

test('a bad item adds none of the items', () => {
  const acc = [2, 'a'];
  expect(() => xte_nodebld_acc(acc, 'b', [['x']], {})).toThrow(expect.objectContaining({ code: 'SR066' }));
  expect(acc).toEqual([2, 'a']);
});

test('text too long for a string adds nothing', () => {
  const acc = [2, 'a'];
  const longest = 'x'.repeat(constants.MAX_STRING_LENGTH);
  expect(() => xte_nodebld_acc(acc, longest)).toThrow(expect.objectContaining({ code: 'XTE19' }));
  expect(acc).toEqual([2, 'a']);
});
