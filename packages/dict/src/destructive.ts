import type { Table } from './table/table.js';

/** Reads a `destructive` flag: 0 never empties, 1 does if there is one handle, and anything else always does. */
export function mayEmpty(table: Table, destructive: number): boolean {
  return destructive === 1 ? table.handles === 1 : destructive !== 0;
}
