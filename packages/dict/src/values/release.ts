import { frozenHandle } from '../errors.js';
import { isDict, isObject, TABLE } from './kinds.js';

/**
 * Ends every handle in a value. A table that loses its last handle gives up the handles that it stores in turn;
 * the list of pending values stands in for recursion, as such chains can be long.
 */
export function releaseWithin(value: unknown): void {
  const pending = [value];
  while (pending.length > 0) {
    const next = pending.pop();
    if (Array.isArray(next)) {
      for (const item of next) if (isObject(item)) pending.push(item);
      // The vector is ours and done with. Emptying it keeps a shared one from being read again.
      next.length = 0;
    } else if (isObject(next) && isDict(next)) {
      const table = next[TABLE];
      if (!Reflect.set(next, TABLE, null)) throw frozenHandle();
      if (table !== null && --table.handles === 0 && table.holdsDicts) pending.push(table.takeAll('as stored'));
    }
  }
}
