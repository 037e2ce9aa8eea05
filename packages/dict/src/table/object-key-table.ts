import { objectsToVectors, vectorsToObjects } from '../values/object-keys.js';
import type { Cursor, Entry, EntryPart } from './cursor.js';
import { Table } from './table.js';

/** A table in whose keys plain objects compare by value. They go in as vectors, and come out as objects again. */
export class ObjectKeyTable extends Table {
  override get(caller: string, key: unknown): unknown {
    return super.get(caller, objectsToVectors(caller, key));
  }

  override put(caller: string, key: unknown, value: unknown): number {
    return super.put(caller, objectsToVectors(caller, key), value);
  }

  override merge<T>(caller: string, key: unknown, amount: T, combine: (value: unknown, amount: T) => T): number {
    return super.merge(caller, objectsToVectors(caller, key), amount, combine);
  }

  override remove(caller: string, key: unknown): boolean {
    return super.remove(caller, objectsToVectors(caller, key));
  }

  override takeOldestKey(): unknown {
    return vectorsToObjects(super.takeOldestKey());
  }

  override next(caller: string, cursor: Cursor, only?: EntryPart): Entry | undefined {
    const entry = super.next(caller, cursor, only);
    return entry && only !== 1 ? restored(entry) : entry;
  }

  override peek(count: number, view?: (stored: unknown) => unknown): Entry[] {
    return super.peek(count, view).map(restored);
  }

  override copyAll(caller: string): unknown[] {
    return restored(super.copyAll(caller));
  }

  override copyKeys(caller: string): unknown[] {
    return super.copyKeys(caller).map(vectorsToObjects);
  }

  override takeAll(form?: 'as stored'): unknown[] {
    return form ? super.takeAll() : restored(super.takeAll());
  }

  override takeKeys(): unknown[] {
    return super.takeKeys().map(vectorsToObjects);
  }
}

/** Restores the keys of `[key, value, …]` in place. */
function restored<Pairs extends unknown[]>(pairs: Pairs): Pairs {
  for (let index = 0; index < pairs.length; index += 2) pairs[index] = vectorsToObjects(pairs[index]);
  return pairs;
}
