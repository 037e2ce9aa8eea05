import type { CharSet } from '../syntax/char-set.js';
import { LAST_CODE_POINT } from '../utf16.js';

const LATIN1_SIZE = 256;

/** The letters that no character has: the end of the subject, and a line feed just before it. */
export const END = 0;
export const LAST_LINE_FEED = 1;

/** Numbers the characters so that those which no set tells apart are one letter. */
export class Alphabet {
  private readonly latin1 = new Int32Array(LATIN1_SIZE);
  size = LAST_LINE_FEED + 1;
  /** Where each stretch of like characters starts, and its letter. */
  private readonly starts: number[];
  private readonly letters: number[];

  constructor(sets: Iterable<CharSet>) {
    const distinct = new Map<string, CharSet>();
    const bounds = new Set([0, LAST_CODE_POINT + 1]);
    for (const set of sets) distinct.set(set.join(), set);
    for (const set of distinct.values()) for (const [index, bound] of set.entries()) bounds.add(bound + (index % 2));
    this.starts = [...bounds].sort((a, b) => a - b);

    // Each set splits the kinds of stretch that it touches.
    const kinds: number[] = new Array(this.starts.length - 1).fill(0);
    let lastKind = 0;
    for (const set of distinct.values()) {
      const split = new Map<number, number>();
      for (let index = 0; index < set.length; index += 2) {
        for (let stretch = this.stretchOf(set[index]); this.starts[stretch] <= set[index + 1]; stretch++) {
          if (!split.has(kinds[stretch])) split.set(kinds[stretch], ++lastKind);
          kinds[stretch] = split.get(kinds[stretch]) ?? 0;
        }
      }
    }

    const letterOfKind: number[] = [];
    this.letters = kinds.map((kind, stretch) => {
      letterOfKind[kind] ??= this.size++;
      this.latin1.fill(letterOfKind[kind], this.starts[stretch], this.starts[stretch + 1]);
      return letterOfKind[kind];
    });
  }

  get bytes(): number {
    return 4 * LATIN1_SIZE + 16 * this.starts.length;
  }

  letterOf(codePoint: number): number {
    return codePoint < LATIN1_SIZE ? this.latin1[codePoint] : this.letters[this.stretchOf(codePoint)];
  }

  private stretchOf(codePoint: number): number {
    const { starts } = this;
    let low = 0;
    for (let high = starts.length - 1; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= codePoint) low = middle;
      else high = middle;
    }
    return low;
  }
}
