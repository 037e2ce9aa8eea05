import type { Shape, TreeBuilder } from '../tree/builder.js';
import type { Name } from '../tree/tree.js';
import type { Pool } from './pool.js';

interface Known {
  readonly shape: Shape;
  readonly signatures: Int32Array;
}

const CACHE_BITS = 9;
// What fits in a signature. Larger records seldom repeat.
const MAX_CACHED_NODES = 256;
const MAX_CACHED_NAMES = 524_288;
const HASH_FACTOR = -0x61c88647;

/** Copies the shape of what a builder holds. Trees never change, so small records that are built alike share one. */
export class Shapes {
  private readonly builder: TreeBuilder;
  private readonly pool: Pool;
  /** One shape per hash. */
  private readonly cache: (Known | null)[] = new Array(2 ** CACHE_BITS).fill(null);
  /** The builder's names that the cache refers to. They are replaced when it forgets some. */
  private cachedNames: readonly Name[] = [];
  private readonly signatures = new Int32Array(MAX_CACHED_NODES);
  /** Each name's index in the shape being made, or 0. */
  private indexes = new Int32Array(0);

  constructor(builder: TreeBuilder, pool: Pool) {
    this.builder = builder;
    this.pool = pool;
  }

  /** @param record - Its node. Those before it are its ancestors and their attributes. */
  of(record: number): Shape {
    const { size, columns, names } = this.builder;
    if (size > MAX_CACHED_NODES || names.length > MAX_CACHED_NAMES) return this.copy(record);
    if (names !== this.cachedNames) this.cache.fill(null);
    this.cachedNames = names;
    const { kind, name, parent } = columns;
    const { signatures } = this;
    let hash = 0;
    for (let node = 1; node < size; node++) {
      // The parents settle the ends, so one number tells all about a node.
      const signature = (name[node] << 12) | (parent[node] << 4) | kind[node];
      signatures[node] = signature;
      hash = (Math.imul(hash, HASH_FACTOR) + signature) | 0;
    }
    const slot = Math.imul(hash, HASH_FACTOR) >>> (32 - CACHE_BITS);
    const known = this.cache[slot];
    if (known?.shape.size === size && isSame(known.signatures, signatures)) return known.shape;
    const shape = this.copy(record);
    this.cache[slot] = { shape, signatures: this.pool.integers(size) };
    this.cache[slot].signatures.set(signatures.subarray(0, size));
    return shape;
  }

  private copy(record: number): Shape {
    const { size, columns: from } = this.builder;
    const { pool } = this;
    const kind = pool.bytes(size);
    const parent = pool.integers(size);
    const end = pool.integers(size);
    for (let node = 0; node < size; node++) {
      kind[node] = from.kind[node];
      parent[node] = from.parent[node];
      end[node] = from.end[node];
    }
    for (let ancestor = parent[record]; ancestor >= 0; ancestor = parent[ancestor]) end[ancestor] = size;
    const name = pool.integers(size);
    return { size, kind, name, parent, end, names: this.copyNames(name) };
  }

  /** A record gets only the names that it uses, as XPath goes through all that a tree has. */
  private copyNames(column: Int32Array): Name[] {
    const { size, columns, names: all } = this.builder;
    if (this.indexes.length < all.length) this.indexes = new Int32Array(all.length * 2);
    const { indexes } = this;
    const names = [all[0]];
    for (let node = 1; node < size; node++) {
      const name = columns.name[node];
      if (name !== 0 && indexes[name] === 0) indexes[name] = names.push(all[name]) - 1;
      column[node] = indexes[name];
    }
    for (let node = 1; node < size; node++) indexes[columns.name[node]] = 0;
    return names;
  }
}

function isSame(known: Int32Array, signatures: Int32Array): boolean {
  for (let node = 1; node < known.length; node++) if (known[node] !== signatures[node]) return false;
  return true;
}
