import type { Tree } from './tree.js';

export type Columns = Pick<Tree, 'kind' | 'name' | 'parent' | 'end'> & Record<'valueStart' | 'valueEnd', Int32Array>;

const INTEGER_COLUMNS = 5;

/** All columns share one buffer, since each allocation costs about as much as parsing a small document. */
export function allocate(capacity: number): Columns {
  const columnBytes = capacity * Int32Array.BYTES_PER_ELEMENT;
  const buffer = new ArrayBuffer(columnBytes * INTEGER_COLUMNS + capacity);
  const integers = (column: number) => new Int32Array(buffer, column * columnBytes, capacity);
  return {
    kind: new Uint8Array(buffer, INTEGER_COLUMNS * columnBytes, capacity),
    name: integers(0),
    parent: integers(1),
    end: integers(2),
    valueStart: integers(3),
    valueEnd: integers(4),
  };
}
