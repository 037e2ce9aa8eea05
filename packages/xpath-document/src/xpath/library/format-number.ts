import { badNumberPattern } from '../../errors/xpath.js';
import { formatNumber } from '../values/number.js';

/** One half of a pattern such as `$#,##0.00;(#)`. */
interface Picture {
  readonly prefix: string;
  readonly suffix: string;
  /** The `#`, `0`, `,` and `.` between them. */
  readonly digits: string;
  /** The power of ten that `%` or `‰` scales by. */
  readonly scale: number;
}

const PICTURE = /^((?:'[^']*'|[^'#0,.;])*)([#0,.]*)((?:'[^']*'|[^'#0,.;])*)(?:;|$)/;
const DIGITS = /^([#,]*[0,]*)(?:\.(0*)(#*))?$/;
const QUOTED = /'([^']*)'/g;

/** XSLT 1.0 section 12.3. Halves of the shortest decimal form round away from zero, as on the server. */
export function formatByPattern(value: number, pattern: string): string {
  const [positive, rest] = readPicture(pattern, pattern);
  const [negative, excess] =
    rest === '' ? [{ ...positive, prefix: `-${positive.prefix}` }, ''] : readPicture(pattern, rest);
  if (excess !== '') throw badNumberPattern(pattern, 'has more than two parts');
  const layout = DIGITS.exec(positive.digits);
  if (layout === null) throw badNumberPattern(pattern, 'does not order its digits as in #,##0.00#');
  if (Number.isNaN(value)) return 'NaN';
  const { prefix, suffix } = value < 0 ? negative : positive;
  return prefix + (Number.isFinite(value) ? layOut(Math.abs(value), positive.scale, layout) : 'Infinity') + suffix;
}

function readPicture(pattern: string, text: string): [Picture, rest: string] {
  const match = PICTURE.exec(text);
  if (match === null) throw badNumberPattern(pattern, 'has an unclosed quote, or text among its digits');
  const [whole, prefix, digits, suffix] = match;
  const bare = (prefix + suffix).replace(QUOTED, '');
  const scale = bare.includes('%') ? 2 : bare.includes('‰') ? 3 : 0;
  return [{ prefix: unquote(prefix), suffix: unquote(suffix), digits, scale }, text.slice(whole.length)];
}

function unquote(text: string): string {
  return text.replace(QUOTED, (_, inner: string) => inner || "'");
}

function layOut(value: number, scale: number, [, whole, zeros = '', optional = '']: RegExpExecArray): string {
  const places = zeros.length + optional.length;
  const digits = roundedDigits(value, scale + places).padStart(places + 1, '0');
  const split = digits.length - places;
  const integer = digits.slice(0, split).padStart(whole.replace(/[#,]/g, '').length, '0');
  let end = digits.length;
  while (end > split + zeros.length && digits[end - 1] === '0') end--;
  const groupSize = whole.includes(',') ? whole.length - whole.lastIndexOf(',') - 1 : 0;
  return grouped(integer, groupSize) + (end > split ? `.${digits.slice(split, end)}` : '');
}

/** The digits of `value` times 10 to the `power`, rounded to a whole number without any binary error. */
function roundedDigits(value: number, power: number): string {
  const [integer, fraction = ''] = formatNumber(value).split('.');
  const truncated = BigInt(integer + fraction.slice(0, power).padEnd(power, '0'));
  return String(fraction.charAt(power) >= '5' ? truncated + 1n : truncated);
}

function grouped(digits: string, size: number): string {
  if (size === 0) return digits;
  return Array.from(digits, (digit, index) =>
    index > 0 && (digits.length - index) % size === 0 ? `,${digit}` : digit,
  ).join('');
}
