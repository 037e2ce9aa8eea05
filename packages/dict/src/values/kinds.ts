import { isBytes, isDate } from '@virtuoso-builtins/types/internal';

// Registered, so that the ESM and CJS builds accept each other's dictionaries. The number must change with any
// change to `Handle` or to the public members of `Table` that an older release could not work with.
export const TABLE: unique symbol = /* @__PURE__ */ Symbol.for('virtuoso-builtins.Dict.1.table');

/** What this floor knows of a dictionary inside a key or value. */
export interface StoredDict {
  /** `null` once released. */
  [TABLE]: { handles: number; holdsDicts: boolean; takeAll(form: 'as stored'): unknown[] } | null;
  /** A new handle to the same table, rewound. */
  share(caller: string, name: string): StoredDict;
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function isInt32(value: unknown): value is number {
  return typeof value === 'number' && (value | 0) === value;
}

export function isNumberOrString(value: unknown): value is number | string {
  return typeof value === 'number' || typeof value === 'string';
}

export function isDict(value: object): value is StoredDict {
  // A spread copy has the symbol too, but is no handle.
  return (value as Partial<StoredDict>)[TABLE] !== undefined && 'share' in value;
}

/** Whether an object is none of the kinds that a dictionary looks into. */
export function isOpaque(value: object): boolean {
  if (Array.isArray(value)) return false;
  return value.constructor === Object || !(isBytes(value) || isDate(value) || isDict(value));
}
