import { flagArgument, integerArgument } from '@virtuoso-builtins/types/internal';
import {
  frozenData,
  type KeySource,
  keyOutsideBlock,
  notAVector,
  partialBlock,
  tooManyItems,
  tooSmall,
} from '../errors.js';
import { type SortKey, toSortKey } from '../mixed/order.js';

/** No array that V8 stores densely is longer. A sparse one that claims more would only exhaust memory. */
const MAX_LENGTH = 134_217_728;

/** A flat vector seen as `count` blocks of `size` items. */
export interface Blocks {
  count: number;
  size: number;
  keyIndex: number;
  ascending: boolean;
}

export function checkData(caller: string, code: 'SR012' | 'SR014', data: unknown): void {
  if (!Array.isArray(data)) throw notAVector(caller, code, data);
  if (Object.isFrozen(data)) throw frozenData(caller);
  if (data.length > MAX_LENGTH) throw tooManyItems(caller, MAX_LENGTH, data);
}

export function readAtLeast(caller: string, name: string, least: number, value: unknown): number {
  const integer = integerArgument(caller, name, value);
  if (integer < least) throw tooSmall(caller, name, least, value);
  return integer;
}

export function readAscending(caller: string, flag: unknown): boolean {
  return flagArgument(caller, 'sort_ascending', flag) !== 0;
}

export function readBlocks(caller: string, data: unknown[], blockSize: unknown, index: unknown, flag: unknown): Blocks {
  checkData(caller, 'SR014', data);
  const size = readAtLeast(caller, 'block_size', 1, blockSize);
  const keyIndex = readAtLeast(caller, 'key_idx_in_block', 0, index);
  const ascending = readAscending(caller, flag);
  if (data.length % size !== 0) throw partialBlock(caller, data.length, size);
  if (keyIndex >= size) throw keyOutsideBlock(caller, keyIndex, size);
  return { count: data.length / size, size, keyIndex, ascending };
}

/** The key of each block, of any kind. */
export function readBlockKeys(caller: string, data: readonly unknown[], { count, size, keyIndex }: Blocks): SortKey[] {
  const source: KeySource = { caller, nameOf: (position) => `the key data[${position}]` };
  const keys = new Array<SortKey>(count);
  for (let block = 0, position = keyIndex; block < count; block++, position += size) {
    keys[block] = toSortKey(data[position], source, position);
  }
  return keys;
}
