const PAGE_BITS = 12;
const WORDS_PER_PAGE = 1 << (PAGE_BITS - 5);

/** For each key, a set of positions, in pages that are made on need and dropped once the search is past them. */
export class Visits {
  private readonly pages = new Map<number, Map<number, Int32Array>>();
  private firstPage = 0;
  private latestPage = -1;
  private latest: Map<number, Int32Array> | undefined;

  /** Gives `false` if the position was there already. */
  add(key: number, at: number): boolean {
    const words = this.wordsOf(key, at);
    const index = (at >> 5) % WORDS_PER_PAGE;
    const before = words[index];
    words[index] |= 1 << at;
    return words[index] !== before;
  }

  /** The first position from `at` to `last`, going by `direction`, that is not there; or one beyond `last`. */
  firstMissing(key: number, first: number, last: number, direction: 1 | -1): number {
    let at = first;
    while ((last - at) * direction >= 0) {
      const words = this.wordsOf(key, at);
      let index = (at >> 5) % WORDS_PER_PAGE;
      if (!(words[index] & (1 << at))) break;
      if (words[index] !== -1) at += direction;
      for (; words[index] === -1; index += direction) at = direction > 0 ? (at | 31) + 1 : (at & ~31) - 1;
    }
    return at;
  }

  /** Removes a position for every key. */
  remove(at: number): void {
    for (const words of this.pages.get(at >> PAGE_BITS)?.values() ?? [])
      words[(at >> 5) % WORDS_PER_PAGE] &= ~(1 << at);
  }

  dropBefore(at: number): void {
    if (this.pages.size === 0) this.firstPage = at >> PAGE_BITS;
    while (this.firstPage < at >> PAGE_BITS) this.pages.delete(this.firstPage++);
  }

  private wordsOf(key: number, at: number): Int32Array {
    if (!this.latest || this.latestPage !== at >> PAGE_BITS) {
      this.latestPage = at >> PAGE_BITS;
      this.latest = this.pages.get(this.latestPage) ?? new Map();
      this.pages.set(this.latestPage, this.latest);
    }
    let words = this.latest.get(key);
    if (!words) {
      words = new Int32Array(WORDS_PER_PAGE);
      this.latest.set(key, words);
    }
    return words;
  }
}
