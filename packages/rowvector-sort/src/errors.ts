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

/** Where the keys of a sort come from, for its errors. */
export interface KeySource {
  caller: string;
  /** Such as `the key data[4]`. */
  nameOf(position: number): string;
}

export function unorderedKey({ caller, nameOf }: KeySource, position: number, value: unknown): SqlError {
  const wanted = 'NULL, a number, a date, a string, bytes or a vector of those';
  return badArgument('SR572', caller, `a value in ${nameOf(position)}`, wanted, value);
}

export function keyTooDeep({ caller, nameOf }: KeySource, position: number, limit: number): SqlError {
  const message = `${caller}: ${nameOf(position)} is cyclic, or has more than ${limit} levels of vectors`;
  return new SqlError('22023', 'SRT03', message);
}

export function badColumn(name: string, wanted: string, value: unknown): SqlError {
  return badArgument('SRT04', 'rowvector_sort', name, wanted, value);
}

export function unknownOption(name: string, option: string): SqlError {
  const message = `rowvector_sort: ${name} has the unknown option "${option}"; it takes key, descending and nulls`;
  return new SqlError('22023', 'SRT04', message);
}

export function notARow(index: number, row: unknown): SqlError {
  return badArgument('SR572', 'rowvector_sort', `data[${index}]`, 'an array or an object', row);
}

export function comparatorAsColumn(name: string): SqlError {
  const message = `rowvector_sort: ${name} gave NaN for every row; it is called with one row, and is no comparator`;
  return new SqlError('22023', 'SRT04', message);
}

export function columnLabel(key: PropertyKey): string {
  return `the column ${typeof key === 'string' ? JSON.stringify(key) : String(key)}`;
}

export function noSuchColumn(key: PropertyKey, firstRow: object): SqlError {
  const has = isList(firstRow) ? `${firstRow.length} items` : JSON.stringify(Object.keys(firstRow).slice(0, 20));
  const message = `rowvector_sort: no row of data has ${columnLabel(key)}; the first has ${has}`;
  return new SqlError('22023', 'SRT05', message);
}

function isList(row: object): row is ArrayLike<unknown> {
  return Array.isArray(row) || ArrayBuffer.isView(row);
}
