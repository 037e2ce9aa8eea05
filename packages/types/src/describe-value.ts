import { isBytes } from './bytes.js';
import { isDate } from './guards.js';

const SHOWN = 40;

/** Says briefly what a value is, to end a message such as "size must be an integer, but is …". */
export function describeValue(value: unknown): string {
  if (value === null || value === undefined) return 'NULL';
  if (typeof value === 'string') {
    return `the string ${JSON.stringify(value.length > SHOWN ? `${value.slice(0, SHOWN)}…` : value)}`;
  }
  if (Array.isArray(value)) return `a vector of length ${value.length}`;
  if (isBytes(value)) return `a byte string of length ${value.length}`;
  if (isDate(value)) return 'a date';
  if (typeof value === 'object') return 'an object';
  if (typeof value === 'function' || typeof value === 'symbol') return `a ${typeof value}`;
  return String(value);
}
