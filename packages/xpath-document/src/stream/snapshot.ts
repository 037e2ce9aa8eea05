import { createTree, type TreeBuilder, type TreeFacts } from '../tree/builder.js';
import { allocate, type Columns, columnBytes } from '../tree/columns.js';
import type { Lines, Name, Tree } from '../tree/tree.js';

/** Small records share a buffer of this size, so one that is kept holds no more than that. */
const POOL_BYTES = 8192;

/** Copies what a builder holds into trees that refer to nothing else of the stream. */
export class Snapshots {
  private readonly builder: TreeBuilder;
  private pool = new ArrayBuffer(0);
  private used = 0;
  /** Each name's index in the tree being made, or 0. A tree gets only its own names, as XPath goes through them all. */
  private indexes = new Int32Array(0);
  private readonly taken: number[] = [];

  constructor(builder: TreeBuilder) {
    this.builder = builder;
  }

  /** @param record - Its node. Those before it are its ancestors and their attributes. */
  take(record: number, source: string, lines: Lines, facts: Partial<TreeFacts>): Tree {
    const { size, columns: from } = this.builder;
    const columns = this.allocate(size);
    const { kind, parent, end, valueStart, valueEnd } = columns;
    for (let node = 0; node < size; node++) {
      kind[node] = from.kind[node];
      parent[node] = from.parent[node];
      end[node] = from.end[node];
      valueStart[node] = from.valueStart[node];
      valueEnd[node] = from.valueEnd[node];
    }
    for (let ancestor = parent[record]; ancestor >= 0; ancestor = parent[ancestor]) end[ancestor] = size;
    const names = this.copyNames(columns.name);
    return createTree(columns, { size, source, strings: this.builder.strings.slice(), names, lines }, facts);
  }

  private copyNames(column: Int32Array): Name[] {
    const { size, columns, names: all } = this.builder;
    if (this.indexes.length < all.length) this.indexes = new Int32Array(all.length * 2);
    const { indexes, taken } = this;
    let count = 1;
    for (let node = 1; node < size; node++) {
      const name = columns.name[node];
      if (name === 0) continue;
      if (indexes[name] === 0) {
        taken[count - 1] = name;
        indexes[name] = count++;
      }
      column[node] = indexes[name];
    }
    const names = new Array<Name>(count);
    names[0] = all[0];
    for (let index = 1; index < count; index++) {
      names[index] = all[taken[index - 1]];
      indexes[taken[index - 1]] = 0;
    }
    return names;
  }

  private allocate(size: number): Columns {
    const bytes = columnBytes(size);
    if (bytes > POOL_BYTES / 2) return allocate(size);
    if (this.used + bytes > this.pool.byteLength) {
      this.pool = new ArrayBuffer(POOL_BYTES);
      this.used = 0;
    }
    this.used += bytes;
    return allocate(size, this.pool, this.used - bytes);
  }
}
