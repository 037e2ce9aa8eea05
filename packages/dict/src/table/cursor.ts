/** A key and its value. */
export type Entry = [key: unknown, value: unknown];

/** The index of the key or of the value in an `Entry`. */
export type EntryPart = 0 | 1;

/** A place in a table's insertion order. It stays true through removals, rebuilds and a change of store. */
export interface Cursor {
  /** Entries are numbered as they come. This is the lowest number not yet visited. */
  serial: number;
  /** Where that entry stood in the hash store when it had closed `gapsClosed` gaps. */
  position: number;
  gapsClosed: number;
  /** How often the table had been emptied when the cursor last moved. */
  clears: number;
}

export function newCursor(): Cursor {
  return { serial: 0, position: 0, gapsClosed: 0, clears: 0 };
}

/** Puts a cursor at the start of a table that has been emptied `clears` times. */
export function restart(cursor: Cursor, clears: number): void {
  cursor.serial = 0;
  cursor.position = 0;
  cursor.gapsClosed = 0;
  cursor.clears = clears;
}
