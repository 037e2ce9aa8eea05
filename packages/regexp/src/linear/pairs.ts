import { splitsPair } from '../utf16.js';

/** Where the surrogate pairs of a text are, so that counting characters needs no walk. It reads only as far as asked. */
export class Pairs {
  private readonly starts: number[] = [];

  /** @param read - The lowest position that will be asked about. */
  constructor(
    private readonly text: string,
    private read: number,
  ) {}

  /** The position `count` characters after `from`, or one beyond `end`. */
  advance(from: number, count: number, end: number): number {
    const { starts, text } = this;
    for (; this.read < end; this.read++) if (splitsPair(text, this.read + 1)) starts.push(this.read);
    const first = this.firstWhere(0, (index) => starts[index] >= from);
    const after = this.firstWhere(first, (index) => starts[index] - from - (index - first) >= count);
    return from + count + after - first;
  }

  private firstWhere(lowest: number, holds: (index: number) => boolean): number {
    let low = lowest;
    for (let high = this.starts.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (holds(middle)) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}
