/**
 * Leads from hashes to positions in a list: open addressing with linear probing, at most half full.
 *
 * A bucket is one word, zero if free. It holds a position plus one in its low bits and the rest of that entry's hash
 * above them, so a probe passes over other keys without reading them.
 */
export class HashIndex {
  /**
   * `mask + 1` buckets, then the hash and the witness of each position, so that no key is hashed twice. They share
   * one typed array, since making one costs more than filling a small one.
   */
  declare protected words: Int32Array;
  protected mask = 0;

  /** Starts anew for `capacity` positions, a power of two, and enters the first `count` of the present ones. */
  protected reindex(capacity: number, count: number): void {
    const buckets = 2 * capacity;
    if (buckets === this.mask + 1) {
      this.words.fill(0, 0, buckets);
    } else {
      const words = new Int32Array(2 * buckets);
      for (let at = 0; at < 2 * count; at++) words[buckets + at] = this.words[this.mask + 1 + at];
      this.words = words;
      this.mask = buckets - 1;
    }
    for (let position = 0; position < count; position++) {
      const hash = this.hashAt(position);
      this.link(this.freeBucketFor(hash), position, hash);
    }
  }

  protected copyIndexTo(other: HashIndex): void {
    other.words = this.words.slice();
    other.mask = this.mask;
  }

  protected hashAt(position: number): number {
    return this.words[this.mask + 1 + (position << 1)];
  }

  protected witnessAt(position: number): number {
    return this.words[this.mask + 2 + (position << 1)];
  }

  protected describe(position: number, hash: number, witness: number): void {
    const { words } = this;
    const at = this.mask + 1 + (position << 1);
    words[at] = hash;
    words[at + 1] = witness;
  }

  protected freeBucketFor(hash: number): number {
    const { words, mask } = this;
    let at = hash & mask;
    while (words[at] !== 0) at = (at + 1) & mask;
    return at;
  }

  protected link(bucket: number, position: number, hash: number): void {
    this.words[bucket] = (hash & ~this.mask) | (position + 1);
  }

  /** Frees a position's bucket by moving later ones back. Tombstones would pile up where one key comes and goes. */
  protected unlink(position: number): void {
    const { words, mask } = this;
    let free = this.hashAt(position) & mask;
    while ((words[free] & mask) !== position + 1) free = (free + 1) & mask;
    for (let at = (free + 1) & mask; words[at] !== 0; at = (at + 1) & mask) {
      const home = this.hashAt((words[at] & mask) - 1);
      // A bucket may move back as far as its home, and no further.
      if (((at - home) & mask) >= ((at - free) & mask)) {
        words[free] = words[at];
        free = at;
      }
    }
    words[free] = 0;
  }
}
