import type { Tree } from './tree.js';

export type Columns = Pick<Tree, 'kind' | 'name' | 'parent' | 'end' | 'valueStart' | 'valueEnd'>;

const INTEGER_COLUMNS = 5;
const INTEGER_BYTES = 4;

/** The bytes that columns take, rounded up so that others can follow in the same buffer. */
export function columnBytes(capacity: number): number {
  return (capacity * INTEGER_COLUMNS + Math.ceil(capacity / INTEGER_BYTES)) * INTEGER_BYTES;
}

/** All columns share one buffer, since each allocation costs about as much as parsing a small document. */
export function allocate(capacity: number, buffer = new ArrayBuffer(columnBytes(capacity)), offset = 0): Columns {
  const step = capacity * INTEGER_BYTES;
  return {
    kind: new Uint8Array(buffer, offset + INTEGER_COLUMNS * step, capacity),
    name: new Int32Array(buffer, offset, capacity),
    parent: new Int32Array(buffer, offset + step, capacity),
    end: new Int32Array(buffer, offset + 2 * step, capacity),
    valueStart: new Int32Array(buffer, offset + 3 * step, capacity),
    valueEnd: new Int32Array(buffer, offset + 4 * step, capacity),
  };
}
