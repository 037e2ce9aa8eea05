import { decodeLatin1, isBytes } from '@virtuoso-builtins/types/internal';
import type { Blocks } from '../arguments.js';
import { keyTooDeep, unorderedKey } from '../errors.js';

/** A checked key, in a form in which `<` orders any two strings or numbers. */
export type SortKey = null | number | bigint | Date | string | SortKey[];

const MAX_DEPTH = 1000;
const MAYBE_BEYOND_FFFE = /[\ud800-\udbff\uffff]/;
const BEYOND_FFFE = /[\uffff-\u{10ffff}]/gu;

export function readSortKeys(data: readonly unknown[], { count, size, keyIndex }: Blocks): SortKey[] {
  const keys: SortKey[] = [];
  for (let block = 0, position = keyIndex; block < count; block++, position += size) {
    keys.push(toSortKey(data[position], position, 0));
  }
  return keys;
}

/** The total order of `gvector_sort`: negative, zero or positive. */
export function compareKeys(left: SortKey, right: SortKey): number {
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

/** `NaN` and invalid dates compare with nothing, so each is a kind of its own. */
function kindOf(key: SortKey): number {
  if (key === null) return 0;
  if (typeof key === 'number' || typeof key === 'bigint') return Number.isNaN(key) ? 2 : 1;
  if (typeof key === 'string') return 5;
  if (Array.isArray(key)) return 6;
  return Number.isNaN(key.getTime()) ? 4 : 3;
}

function toSortKey(value: unknown, position: number, depth: number): SortKey {
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  if (typeof value === 'string') return inCodePointOrder(value);
  if (value === null || value === undefined) return null;
  if (typeof value === 'boolean') return Number(value);
  if (Array.isArray(value)) {
    if (depth === MAX_DEPTH) throw keyTooDeep(position, MAX_DEPTH);
    return Array.from(value, (item) => toSortKey(item, position, depth + 1));
  }
  if (isBytes(value)) return decodeLatin1(value);
  if (Object.prototype.toString.call(value) === '[object Date]') return value as Date;
  throw unorderedKey(position, value);
}

/** `<` compares UTF-16 units, which puts surrogate pairs below U+E000. A U+FFFF before each lifts them to the top. */
function inCodePointOrder(text: string): string {
  if (!MAYBE_BEYOND_FFFE.test(text)) return text;
  return text.replace(BEYOND_FFFE, (character) => (character === '\uffff' ? '\uffff\0' : `\uffff${character}`));
}
