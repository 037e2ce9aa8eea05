import { cyclicDict } from '../errors.js';
import type { Entry } from '../table/cursor.js';
import type { Table } from '../table/table.js';
import { copyValue } from '../values/copy.js';
import { isDict, isObject } from '../values/kinds.js';
import { tableOf } from './arguments.js';

const CALLER = 'Dict.toJSON';

/** The tables being written right now. `JSON.stringify` cannot see a cycle in copies. */
const writing = /* @__PURE__ */ new Set<Table>();

/** A copy of a dictionary's entries, in which stored dictionaries are their own entries. It opens no handle. */
export function entriesForJson(dict: object): Entry[] {
  const table = tableOf(CALLER, dict);
  if (writing.has(table)) throw cyclicDict();
  writing.add(table);
  try {
    return table.peek(table.size, table.holdsDicts ? expand : copy);
  } finally {
    writing.delete(table);
  }
}

function expand(stored: unknown): unknown {
  if (Array.isArray(stored)) return stored.map(expand);
  return isObject(stored) && isDict(stored) ? entriesForJson(stored) : copy(stored);
}

function copy(stored: unknown): unknown {
  return copyValue(CALLER, 'dict', stored);
}
