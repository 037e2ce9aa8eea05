import { SqlError } from '@virtuoso-builtins/types';
import { badArgument } from '@virtuoso-builtins/types/internal';

export function notAVector(caller: string, code: 'SR012' | 'SR014', data: unknown): SqlError {
  return badArgument(code, caller, 'data', 'a vector', data);
}

export function frozenData(caller: string): SqlError {
  return new SqlError('22023', 'SRT01', `${caller}: data is sorted in place, but is frozen`);
}

export function tooManyItems(caller: string, limit: number, data: unknown): SqlError {
  return badArgument('SRT02', caller, 'data', `at most ${limit} items long`, data);
}

export function tooSmall(caller: string, name: string, least: number, value: unknown): SqlError {
  return badArgument('SR339', caller, name, `at least ${least}`, value);
}

export function partialBlock(caller: string, length: number, size: number): SqlError {
  return badArgument('SR489', caller, 'the length of data', `a multiple of block_size, ${size}`, length);
}

export function keyOutsideBlock(caller: string, keyIndex: number, size: number): SqlError {
  return badArgument('SR490', caller, 'key_idx_in_block', `below block_size, ${size}`, keyIndex);
}

export function badRow(caller: string, index: number, keyIndex: number, row: unknown, key: unknown): SqlError {
  if (key !== undefined) return notAnInteger(caller, `[${index}][${keyIndex}]`, key);
  return badArgument('SR572', caller, `data[${index}]`, `a vector with a key at index ${keyIndex}`, row);
}

export function notAnInteger(caller: string, position: string, key: unknown): SqlError {
  return badArgument('SR572', caller, `the key data${position}`, 'a safe integer or a 64-bit bigint', key);
}

export function unorderedKey(position: number, value: unknown): SqlError {
  const wanted = 'NULL, a number, a date, a string, bytes or a vector of those';
  return badArgument('SR572', 'gvector_sort', `a value in the key data[${position}]`, wanted, value);
}

export function keyTooDeep(position: number, limit: number): SqlError {
  const message = `gvector_sort: the key data[${position}] is cyclic, or has more than ${limit} levels of vectors`;
  return new SqlError('22023', 'SRT03', message);
}
