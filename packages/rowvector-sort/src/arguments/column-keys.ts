import { isDate } from '@virtuoso-builtins/types/internal';
import { columnLabel, comparatorAsColumn, type KeySource, noSuchColumn, notARow } from '../errors.js';
import type { KeyColumn } from '../mixed/columns.js';
import { Kind, type SortKey, toSortKey } from '../mixed/order.js';
import type { Column } from './column.js';

/**
 * Reads and checks a column in every row. As long as it has only numbers, or only dates, they go to a typed array.
 * If it has NULLs, a second column goes before it, which does nothing but put them first or last.
 */
export function readColumnKeys(rows: readonly unknown[], { name, key, ascending, nullsFirst }: Column): KeyColumn[] {
  const label = typeof key === 'function' ? name : columnLabel(key);
  // Every object inherits a `constructor`, which is no cell.
  const ownOnly = typeof key !== 'function' && key in Object.prototype;
  const source: KeySource = { caller: 'rowvector_sort', nameOf: (index) => `${label} of data[${index}]` };
  let numbers: Float64Array | undefined;
  let others: SortKey[] | undefined;
  let nulls: Float64Array | undefined;
  let kind = Kind.Null;
  for (let index = 0; index < rows.length; index++) {
    const value = typeof key === 'function' ? key(rows[index]) : cellOf(rows[index], key, index, ownOnly);
    if (value === null || value === undefined) {
      nulls ??= new Float64Array(rows.length);
      nulls[index] = 1;
      if (others) others[index] = null;
    } else if (!others && kind !== Kind.Instant && typeof value === 'number') {
      kind = Kind.Numeric;
      numbers ??= new Float64Array(rows.length);
      numbers[index] = value;
    } else if (!others && kind !== Kind.Numeric && isDate(value)) {
      kind = Kind.Instant;
      numbers ??= new Float64Array(rows.length);
      numbers[index] = value.getTime();
    } else {
      others ??= keysBefore(index, rows.length, kind, numbers, nulls);
      others[index] = toSortKey(value, source, index);
    }
  }
  const keys = others ?? numbers;
  if (!keys) {
    if (typeof key !== 'function') checkPresent(rows as object[], key, ownOnly);
    return [];
  }
  // Called with one row, `(a, b) => a - b` gives NaN for each, and would sort nothing without a word.
  if (typeof key === 'function' && key.length > 1 && keys.every(Number.isNaN)) throw comparatorAsColumn(name);
  return nulls
    ? [
        { keys: nulls, ascending: !nullsFirst },
        { keys, ascending },
      ]
    : [{ keys, ascending }];
}

function cellOf(row: unknown, key: PropertyKey, index: number, ownOnly: boolean): unknown {
  if (typeof row !== 'object' || row === null) throw notARow(index, row);
  if (ownOnly && !Object.hasOwn(row, key)) return null;
  // `at`, for the reason given in rowvector-digit-sort.ts.
  return typeof key === 'number' && Array.isArray(row) ? row.at(key) : (row as Record<PropertyKey, unknown>)[key];
}

/** An array for `count` keys of any kind, filled with those read before `end`. */
function keysBefore(end: number, count: number, kind: Kind, numbers?: Float64Array, nulls?: Float64Array): SortKey[] {
  const keys = new Array<SortKey>(count);
  for (let index = 0; index < end; index++) {
    if (!numbers || nulls?.[index]) keys[index] = null;
    else keys[index] = kind === Kind.Instant ? new Date(numbers[index]) : numbers[index];
  }
  return keys;
}

/** A column that some rows lack is NULL there. One that all lack is misspelt. */
function checkPresent(rows: readonly object[], key: PropertyKey, ownOnly: boolean): void {
  const hasColumn = (row: object) => (ownOnly ? Object.hasOwn(row, key) : key in row);
  if (rows.length > 0 && !rows.some(hasColumn)) throw noSuchColumn(key, rows[0]);
}
