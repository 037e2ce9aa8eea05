import { isBytes } from '@virtuoso-builtins/types/internal';
import { type Handle, TABLE } from '../handle.js';

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function isInt32(value: unknown): value is number {
  return typeof value === 'number' && (value | 0) === value;
}

export function isDict(value: object): value is Handle {
  // A spread copy has the symbol too, but is no handle.
  return (value as Partial<Handle>)[TABLE] !== undefined && value.constructor !== Object;
}

/** Whether an object is a `Date`, also one from another realm such as a Jest sandbox. */
export function isDate(value: object): value is Date {
  if (value instanceof Object) return value instanceof Date;
  return Object.prototype.toString.call(value) === '[object Date]';
}

/** Whether an object is none of the kinds that a dictionary looks into. */
export function isOpaque(value: object): boolean {
  if (Array.isArray(value)) return false;
  return value.constructor === Object || !(isBytes(value) || isDate(value) || isDict(value));
}
