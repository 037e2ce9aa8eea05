import type { SqlError, SqlInteger, SqlNull } from '@virtuoso-builtins/types';
import { isInt64 } from '@virtuoso-builtins/types/internal';
import { type NotADictCode, notADict, notAnInteger, releasedHandle, tooSmall } from '../errors.js';
import type { Table } from '../table/table.js';
import { isDict, isObject, TABLE } from '../values/kinds.js';
import type { Handle } from './handle.js';

/** The table of a `dict` argument. */
export function tableOf(caller: string, dict: unknown): Table {
  const table = (dict as Partial<Handle> | SqlNull)?.[TABLE];
  if (table === undefined || table === null) throw unusable('SR090', caller, dict);
  return table;
}

/** The table of a `dict` argument that may be NULL. */
export function optionalTableOf(caller: string, dict: unknown): Table | null {
  if (dict === null || dict === undefined) return null;
  const table = (dict as Partial<Handle>)[TABLE];
  if (!table) throw unusable('SR564', caller, dict);
  return table;
}

function unusable(code: NotADictCode, caller: string, dict: unknown): SqlError {
  return isObject(dict) && isDict(dict) ? releasedHandle(code, caller, 'dict') : notADict(code, caller, dict);
}

/** Reads an integer without rounding it to a `number`. */
export function int64Argument(caller: string, name: string, value: unknown): SqlInteger {
  if (!isInt64(value)) throw notAnInteger(caller, name, value);
  return value;
}

/** Reads an integer that must not be negative. */
export function amountArgument(caller: string, name: string, value: unknown): SqlInteger {
  const amount = int64Argument(caller, name, value);
  if (amount < 0) throw tooSmall(caller, name, 0, amount);
  return amount;
}

/** Reads a `destructive` flag: 0 never empties, 1 does if there is one handle, and anything else always does. */
export function mayEmpty(table: Table, destructive: number): boolean {
  return destructive === 1 ? table.handles === 1 : destructive !== 0;
}
