import { calculate } from '../../xpath/operators.js';
import type { Arithmetic } from '../../xpath/syntax/expr.js';
import { formatNumber } from '../../xpath/values/number.js';

/** The server writes this many digits of a double. */
const DIGITS = 16;
/** Its decimals have this many places. */
const PLACES = 15;
const POWERS = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16];

/** The number that a text starts with, or 0. */
export function leadingNumber(text: string): number {
  const number = Number.parseFloat(text);
  return Number.isFinite(number) ? number : 0;
}

/** Writes a number as the server writes a decimal, or where none holds it, a double. */
export function numberText(value: number): string {
  if (!Number.isFinite(value)) return String(value).replace('Infinity', 'INF');
  const rounded = Number(value.toPrecision(DIGITS));
  const size = Math.abs(rounded);
  const isPlain = size < POWERS[DIGITS] && (size >= 1e-4 || placesOf(rounded) <= PLACES);
  if (isPlain) return formatNumber(rounded);
  return rounded.toExponential().replace(/e([-+])(\d)$/, (_, sign, digit) => `e${sign}0${digit}`);
}

/** Calculates as with decimals, so that 0.1 + 0.2 is 0.3, wherever the digits fit in a double. */
export function calculateDecimal(left: number, operator: Arithmetic, right: number): number {
  const [leftPlaces, rightPlaces] = [placesOf(left), placesOf(right)];
  const places = Math.max(leftPlaces, rightPlaces);
  const a = Math.round(left * POWERS[operator === '*' ? leftPlaces : places]);
  const b = Math.round(right * POWERS[operator === '*' ? rightPlaces : places]);
  const scaled = calculate(a, operator, b);
  const resultPlaces = operator === '*' ? leftPlaces + rightPlaces : operator === 'div' ? 0 : places;
  const fits =
    Math.max(places, resultPlaces) <= PLACES && Math.max(Math.abs(a), Math.abs(b), Math.abs(scaled)) < POWERS[PLACES];
  return fits ? scaled / POWERS[resultPlaces] : calculate(left, operator, right);
}

/** How many decimal places a number takes, or one more than a decimal has. */
function placesOf(value: number): number {
  let places = 0;
  while (places <= PLACES && Math.round(value * POWERS[places]) / POWERS[places] !== value) places++;
  return places;
}
