import type { SqlNull } from '@virtuoso-builtins/types';
import { isInt64, isPlainObject } from '@virtuoso-builtins/types/internal';
import { badColumn, unknownOption } from '../errors.js';

/** The properties of any member of a union of rows. */
type KeyOfAny<Row> = Row extends unknown ? keyof Row : never;

/** An index, a property name, or a function that is called once with each row. */
export type SortColumnKey<Row> = keyof Row | KeyOfAny<Row> | ((row: Row) => unknown);

/** A column of `rowvector_sort`: a key alone ascends. */
export type SortColumn<Row> =
  | SortColumnKey<Row>
  | {
      key: SortColumnKey<Row>;
      descending?: boolean | SqlNull;
      /** Where NULLs go, whatever the direction. By default NULL is the least key. */
      nulls?: 'first' | 'last' | SqlNull;
    };

/** A checked column. */
export interface Column {
  /** Such as `columns[0]`, for errors. */
  name: string;
  key: PropertyKey | ((row: unknown) => unknown);
  ascending: boolean;
  nullsFirst: boolean;
}

export function checkColumn(column: unknown, index: number): Column {
  const name = `columns[${index}]`;
  if (!isPlainObject(column)) return { name, key: checkKey(name, column), ascending: true, nullsFirst: true };
  const { key, descending = null, nulls = null, ...others } = column;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) throw unknownOption(name, unknown);
  if (descending !== null && typeof descending !== 'boolean') {
    throw badColumn(`${name}.descending`, 'true or false', descending);
  }
  if (nulls !== null && nulls !== 'first' && nulls !== 'last') {
    throw badColumn(`${name}.nulls`, "'first' or 'last'", nulls);
  }
  const nullsFirst = nulls === null ? !descending : nulls === 'first';
  return { name, key: checkKey(`${name}.key`, key), ascending: !descending, nullsFirst };
}

function checkKey(name: string, key: unknown): Column['key'] {
  if (typeof key === 'string' || typeof key === 'symbol') return key;
  if (isInt64(key) && key >= 0) return Number(key);
  if (typeof key !== 'function') throw badColumn(name, 'an index from 0, a property name or a function', key);
  return key as (row: unknown) => unknown;
}
