import { cyclicDict } from '../errors.js';
import type { Entry } from '../table/cursor.js';
import type { Table } from '../table/table.js';
import { isDict, isObject } from '../values/kinds.js';
import { releaseWithin } from '../values/release.js';
import type { Handle } from './handle.js';

/** The tables being written right now. `JSON.stringify` cannot see a cycle in copies. */
const writing = /* @__PURE__ */ new Set<Table>();

/** Replaces the dictionaries in a copy of a table's entries with their own entries, and ends their handles. */
export function entriesForJson(table: Table, entries: Entry[]): Entry[] {
  if (!table.holdsDicts) return entries;
  try {
    if (writing.has(table)) throw cyclicDict();
    writing.add(table);
    return entries.map(expand) as Entry[];
  } finally {
    writing.delete(table);
    releaseWithin(entries);
  }
}

function expand(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(expand);
  return isObject(value) && isDict(value) ? (value as Handle).toJSON() : value;
}
