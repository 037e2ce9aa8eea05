import { SqlError, type SqlNull } from '@virtuoso-builtins/types';
import { badArgument, decodeLatin1, describeValue, isBytes, isDate, isInt64 } from '@virtuoso-builtins/types/internal';
import { isXmlNode } from '../node/xml-node.js';
import { numberText } from './values/numbers.js';

const TYPES = ['varchar', 'nvarchar', 'integer', 'float', 'double precision'];
/** A unit may follow, as in `7 kg`. */
const INTEGER = /^([-+]?)\s*(\d*)(?:\.(\d*))?(?:e([-+]?\d+)?)?(?:$|(?<=[\d.])\s)/i;
const FLOAT = /^[-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|(inf|infinity)|nan)$/i;
const INT64_DIGITS = 19;

/** `null` if a value of this type may be NULL. */
type NullIf<T> = unknown extends T ? null : T extends SqlNull ? null : never;

/**
 * PL's `cast (value as type)`. NULL stays NULL, and a node counts as its text.
 *
 * @returns A string for `'varchar'` and `'nvarchar'`, else a number. An integer is cut towards zero, and is a `bigint`
 * where a number would lose digits.
 * @throws {@link SqlError} `SR341` for a value that is no integer or too large for one, and `SR066` for any other
 * that cannot be converted. As on the server, a node converts only to `'varchar'` and `'integer'`.
 *
 * @example
 * ```ts
 * import { cast, xpath_eval, xtree_doc } from '@virtuoso-builtins/xpath-document/pl';
 *
 * const order = xtree_doc('<order><count>3</count></order>');
 * cast(xpath_eval('//count', order), 'varchar'); // => '3'
 * cast(xpath_eval('//count', order), 'integer'); // => 3
 * cast(xpath_eval('//price', order), 'varchar'); // => null
 * cast('three', 'integer'); // throws SR341
 * ```
 */
export function cast<T>(value: T, type: 'varchar' | 'nvarchar'): string | NullIf<T>;
export function cast<T>(value: T, type: 'integer'): number | bigint | NullIf<T>;
export function cast<T>(value: T, type: 'float' | 'double precision'): number | NullIf<T>;
export function cast(value: unknown, type: string): string | number | bigint | null {
  if (!TYPES.includes(type)) throw badArgument('SR066', 'cast', 'type', `one of '${TYPES.join("', '")}'`, type);
  if (value === null || value === undefined) return null;
  const scalar = scalarOf(value, type);
  if (type === 'integer') return toInteger(scalar);
  if (type.endsWith('varchar')) return typeof scalar === 'number' ? numberText(scalar) : String(scalar);
  return typeof scalar === 'string' ? toFloat(scalar, type) : Number(scalar);
}

function scalarOf(value: unknown, type: string): string | number | bigint {
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint') return value;
  if (typeof value === 'boolean') return Number(value);
  if (isBytes(value)) return decodeLatin1(value);
  if (isXmlNode(value) && (type === 'varchar' || type === 'integer' || value.value !== undefined)) {
    return value.textContent;
  }
  if (isDate(value) && type.endsWith('varchar') && !Number.isNaN(value.getTime())) {
    return value.toISOString().replace('T', ' ').replace('.000Z', 'Z');
  }
  throw unconvertible(value, type);
}

function toInteger(scalar: string | number | bigint): number | bigint {
  let whole: bigint | undefined;
  if (typeof scalar === 'string') whole = wholePart(scalar);
  else if (typeof scalar === 'bigint') whole = scalar;
  else if (Number.isFinite(scalar)) whole = BigInt(Math.trunc(scalar));
  if (!isInt64(whole)) {
    throw new SqlError('22005', 'SR341', `cast: value must be an integer of 64 bits, but is ${describeValue(scalar)}`);
  }
  return Number.isSafeInteger(Number(whole)) ? Number(whole) : whole;
}

/** Works on the digits, since a double would round those of a long integer. */
function wholePart(text: string): bigint | undefined {
  const match = INTEGER.exec(text.trim());
  if (match === null) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const digits = (whole + fraction).replace(/^0+/, '');
  const length = digits.length - fraction.length + Number(exponent);
  if (digits === '' || length <= 0) return 0n;
  return length > INT64_DIGITS ? undefined : BigInt(sign + digits.slice(0, length).padEnd(length, '0'));
}

function toFloat(text: string, type: string): number {
  const match = FLOAT.exec(text.trim());
  if (match === null) throw unconvertible(text, type);
  return Number(match[1] ? match[0].replace(match[1], 'Infinity') : match[0]);
}

function unconvertible(value: unknown, type: string): SqlError {
  const found = isXmlNode(value) ? "a node; cast it to 'varchar' first" : describeValue(value);
  return new SqlError('22023', 'SR066', `cast: value must convert to ${type}, but is ${found}`);
}
