import type { Finder, MatchVisitor, Offsets } from '../match.js';
import { applyKeeps } from '../syntax/keep.js';
import { boundaryFrom } from '../utf16.js';

type Keeps = Parameters<typeof applyKeeps>[1];

const FIRST_BATCH = 16;
const BATCH_GROWTH = 16;

/** The place in a pass over all the matches of a text. Any engine can go on from it. */
export class Matches {
  private retry = false;
  private lastEmpty = -1;

  /** @param retries - After an empty match, whether to try for a longer one at the same place before moving on. */
  constructor(
    private readonly text: string,
    private from: number,
    private readonly retries: boolean,
    private readonly keeps: Keeps | undefined,
  ) {}

  /** Goes on while the visitor wants more. Gives `false` if the finder leaves the rest to another. */
  visit(finder: Finder, visit: MatchVisitor): boolean {
    for (;;) {
      const offsets = this.next(finder);
      if (!offsets || !visit(offsets)) return offsets !== undefined;
    }
  }

  /**
   * Gives the matches on demand. PCRE2 must copy the text anew whenever the caller has had a turn, so it finds them in
   * batches that grow.
   */
  oneByOne(finder: Finder, onPcre2: (job: (finder: Finder) => void) => void): () => Offsets | null {
    let batch: Offsets[] = [];
    let taken = 0;
    let failure: { error: unknown } | undefined;
    return () => {
      if (taken === batch.length && !failure) {
        const offsets = this.next(finder);
        if (offsets !== undefined) return offsets;
        const size = Math.max(FIRST_BATCH, BATCH_GROWTH * batch.length);
        batch = [];
        taken = 0;
        try {
          onPcre2((pcre2) => this.visit(pcre2, (found) => batch.push(found) < size));
        } catch (error) {
          failure = { error };
        }
      }
      if (taken === batch.length && failure) throw failure.error;
      return taken < batch.length ? batch[taken++] : null;
    };
  }

  /** Gives `undefined` if the finder does, and stays where it was. */
  private next(finder: Finder): Offsets | null | undefined {
    const { text } = this;
    while (this.from <= text.length) {
      const { from, retry } = this;
      const offsets = finder.find(from, retry);
      if (offsets === undefined) return undefined;
      this.retry = false;
      if (offsets === null || (retry && offsets[1] <= from)) {
        this.from = retry ? boundaryFrom(text, from + 1) : text.length + 1;
        continue;
      }
      const start = finder.attemptStart ?? offsets[0];
      const end = offsets[1];
      if (this.keeps) applyKeeps(offsets, this.keeps);
      const empty = offsets[0] === end;
      this.retry = empty && this.retries && end >= start;
      this.from = this.retry || end > start ? end : boundaryFrom(text, start + 1);
      // With `\K`, an empty match may have consumed text, and the next search may find it again.
      if (empty && end === this.lastEmpty) continue;
      if (empty) this.lastEmpty = end;
      return offsets;
    }
    return null;
  }
}
