import { decodeLatin1, isBytes, isDate } from '@virtuoso-builtins/types/internal';
import { type KeySource, keyTooDeep, unorderedKey } from '../errors.js';

/** A checked key, in a form in which `<` orders any two strings or numbers. */
export type SortKey = null | number | bigint | Date | string | SortKey[];

/** In ascending order. `NaN` and invalid dates compare with nothing, so each is a kind of its own. */
export enum Kind {
  Null,
  Numeric,
  NotANumber,
  Instant,
  InvalidDate,
  Text,
  Vector,
}

const MAX_DEPTH = 1000;
const MAYBE_BEYOND_FFFE = /[\ud800-\udbff\uffff]/;
const BEYOND_FFFE = /[\uffff-\u{10ffff}]/gu;

/** The total order of keys: negative, zero or positive. */
export function compareKeys(left: SortKey, right: SortKey): number {
  if (typeof left === 'string' && typeof right === 'string') return left < right ? -1 : left === right ? 0 : 1;
  if (typeof left === 'number' && typeof right === 'number' && !Number.isNaN(left - right)) return left - right;
  const order = kindOf(left) - kindOf(right);
  if (order !== 0 || left === null || right === null) return order;
  if (Array.isArray(left)) return compareVectors(left, right as SortKey[]);
  return left < right ? -1 : left > right ? 1 : 0;
}

function compareVectors(left: SortKey[], right: SortKey[]): number {
  let order = left.length - right.length;
  for (let index = 0; order === 0 && index < left.length; index++) order = compareKeys(left[index], right[index]);
  return order;
}

export function kindOf(key: SortKey): Kind {
  if (typeof key === 'string') return Kind.Text;
  if (typeof key === 'number' || typeof key === 'bigint') return Number.isNaN(key) ? Kind.NotANumber : Kind.Numeric;
  if (key === null) return Kind.Null;
  if (Array.isArray(key)) return Kind.Vector;
  return Number.isNaN(key.getTime()) ? Kind.InvalidDate : Kind.Instant;
}

/** Checks a key. Its `position` in `source` is for errors. */
export function toSortKey(value: unknown, source: KeySource, position: number, depth = 0): SortKey {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  if (typeof value === 'string') return inCodePointOrder(value);
  if (value === null || value === undefined) return null;
  if (typeof value === 'boolean') return Number(value);
  if (Array.isArray(value)) {
    if (depth === MAX_DEPTH) throw keyTooDeep(source, position, MAX_DEPTH);
    return toVectorKey(value, source, position, depth + 1);
  }
  if (isBytes(value)) return decodeLatin1(value);
  if (isDate(value)) return value;
  throw unorderedKey(source, position, value);
}

/** Copies a vector only if an item has to change. */
function toVectorKey(vector: unknown[], source: KeySource, position: number, depth: number): SortKey[] {
  let items = vector;
  for (let index = 0; index < vector.length; index++) {
    const item = toSortKey(vector[index], source, position, depth);
    if (item === vector[index]) continue;
    if (items === vector) items = vector.slice();
    items[index] = item;
  }
  return items as SortKey[];
}

/** `<` compares UTF-16 units, which puts surrogate pairs below U+E000. A U+FFFF before each lifts them to the top. */
function inCodePointOrder(text: string): string {
  if (!MAYBE_BEYOND_FFFE.test(text)) return text;
  return text.replace(BEYOND_FFFE, (character) => (character === '\uffff' ? '\uffff\0' : `\uffff${character}`));
}
