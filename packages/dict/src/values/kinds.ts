import { isBytes } from '@virtuoso-builtins/types/internal';
import { type DictObject, HANDLE } from '../handle.js';

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function isDict(value: object): value is DictObject {
  return (value as Partial<DictObject>)[HANDLE] !== undefined;
}

/** Whether an object is a `Date`, also one from another realm such as a Jest sandbox. */
export function isDate(value: object): value is Date {
  if (value instanceof Object) return value instanceof Date;
  return Object.prototype.toString.call(value) === '[object Date]';
}

/** Whether an object is none of the kinds that a dictionary looks into. */
export function isOpaque(value: object): boolean {
  return !(Array.isArray(value) || isBytes(value) || isDate(value) || isDict(value));
}
