import type { SqlInteger } from '@virtuoso-builtins/types';
import { isInt64 } from '@virtuoso-builtins/types/internal';
import { type NotADictCode, notADict, notAnInteger, releasedHandle, tooSmall } from './errors.js';
import { type DictObject, HANDLE, type LiveHandle } from './handle.js';

/** The handle of a `dict` argument. */
export function handleOf(caller: string, dict: unknown, code: NotADictCode = 'SR090'): LiveHandle {
  const handle = (dict as Partial<DictObject> | null | undefined)?.[HANDLE];
  if (handle === undefined) throw notADict(code, caller, dict);
  if (handle.table === null) throw releasedHandle(code, caller, 'dict');
  return handle as LiveHandle;
}

/** The handle of a `dict` argument that may be NULL. */
export function optionalHandleOf(caller: string, dict: unknown): LiveHandle | null {
  return dict === null || dict === undefined ? null : handleOf(caller, dict, 'SR564');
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
