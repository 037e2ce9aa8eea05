import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatNumber, parseNumber } from './number.js';

test.each([
  [1e21, '1000000000000000000000'],
  [-1.25e22, '-12500000000000000000000'],
  [1.5e-7, '0.00000015'],
  [0.1 + 0.2, '0.30000000000000004'],
  [-0, '0'],
  [Number.NEGATIVE_INFINITY, '-Infinity'],
  [Number.NaN, 'NaN'],
])('formatNumber(%d) is %s', (value, text) => {
  expect(formatNumber(value)).toBe(text);
});

test('every finite number reads back as itself', () => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
  fc.assert(
    fc.property(finite, (value) => parseNumber(formatNumber(value)) === value),
    { seed: 6, numRuns: 2000 },
  );
});

test('digits read in place round as Number() rounds them', () => {
  const decimal = fc.stringMatching(/^\d{1,12}(\.\d{0,9})?$/);
  const readsRight = (text) => parseNumber(`9${text}9`, 1, text.length + 1) === Number(text);
  fc.assert(fc.property(decimal, readsRight), { seed: 6, numRuns: 5000 });
});

test.each(['', ' ', '.', '-', '1.2.3', '1e', '1e+', 'e3', '1e3.5', '+1', '0x1', 'Infinity', '1 1', '\u00A01', '- 1'])(
  '%j is NaN',
  (text) => {
    expect(parseNumber(text)).toBeNaN();
  },
);

test.each([
  ['1e-05', 0.00001],
  [' -2.5E+3 ', -2500],
  ['.5e1', 5],
])('%j has an exponent, and is %d', (text, value) => {
  expect(parseNumber(text)).toBe(value);
});
