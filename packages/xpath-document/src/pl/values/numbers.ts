import { calculate } from '../../xpath/operators.js';
import type { Arithmetic } from '../../xpath/syntax/expr.js';
import { formatNumber } from '../../xpath/values/number.js';

/** The server writes this many digits of a double. */
const DIGITS = 16;
/** Its decimals have this many places. */
const PLACES = 15;

/** The number that a text starts with, or 0. */
export function leadingNumber(text: string): number {
  return Number.parseFloat(text.replace('Infinity', '')) || 0;
}

/** Writes a number as the server writes a decimal, or where none holds it, a double. */
export function numberText(value: number): string {
  if (!Number.isFinite(value)) return String(value).replace('Infinity', 'INF');
  const rounded = Number(value.toPrecision(DIGITS));
  const size = Math.abs(rounded);
  const isPlain = size < 10 ** DIGITS && (size >= 1e-4 || placesOf(rounded) <= PLACES);
  if (isPlain) return formatNumber(rounded);
  return rounded.toExponential().replace(/e([-+])(\d)$/, (_, sign, digit) => `e${sign}0${digit}`);
}

/** Calculates as with decimals, so that 0.1 + 0.2 is 0.3, wherever the digits fit in a double. */
export function calculateDecimal(left: number, operator: Arithmetic, right: number): number {
  const [leftPlaces, rightPlaces] = [placesOf(left), placesOf(right)];
  const places = Math.max(leftPlaces, rightPlaces);
  const a = Math.round(left * 10 ** (operator === '*' ? leftPlaces : places));
  const b = Math.round(right * 10 ** (operator === '*' ? rightPlaces : places));
  const scaled = calculate(a, operator, b);
  if (!(places <= PLACES && Math.max(Math.abs(a), Math.abs(b), Math.abs(scaled)) < 10 ** PLACES)) {
    return calculate(left, operator, right);
  }
  return operator === 'div' ? scaled : Number(`${scaled}e-${operator === '*' ? leftPlaces + rightPlaces : places}`);
}

function placesOf(value: number): number {
  return Number.isInteger(value) ? 0 : (formatNumber(value).split('.')[1]?.length ?? 0);
}
