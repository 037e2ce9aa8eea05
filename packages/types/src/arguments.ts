import { describeValue } from './describe-value.js';
import type { Ref } from './ref.js';
import { SqlError } from './sql-error.js';

/** A `22023` error that reads "`caller`: `name` must be `wanted`, but is …". */
export function badArgument(code: string, caller: string, name: string, wanted: string, value: unknown): SqlError {
  return new SqlError('22023', code, `${caller}: ${name} must be ${wanted}, but is ${describeValue(value)}`);
}

/** Whether a value is a safe-integer `number` or a `bigint` in the int64 range. */
export function isInt64(value: unknown): value is number | bigint {
  return typeof value === 'bigint' ? BigInt.asIntN(64, value) === value : Number.isSafeInteger(value);
}

/** Reads a size, index or count, or throws `SR008`. NULL gives `fallback` where there is one. */
export function integerArgument(caller: string, name: string, value: unknown, fallback?: number): number {
  if (isInt64(value)) return Number(value);
  if (fallback !== undefined && (value === null || value === undefined)) return fallback;
  throw badArgument('SR008', caller, name, 'an integer', value);
}

/** Reads a flag as an integer, `true` being 1, or throws `SR008`. NULL gives `fallback` where there is one. */
export function flagArgument(caller: string, name: string, value: unknown, fallback?: number): number {
  return typeof value === 'boolean' ? Number(value) : integerArgument(caller, name, value, fallback);
}

/** Whether a value has the shape of a `Ref`. */
export function isRef(value: unknown): value is Ref<unknown> {
  if (typeof value !== 'object' || value === null || !('value' in value)) return false;
  // Every XML node has a `value`, but an element must not pass for a `Ref` to NULL.
  return value.value !== undefined || !('toXte' in value);
}
