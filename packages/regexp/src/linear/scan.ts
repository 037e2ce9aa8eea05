// Why all the matches together are linear. A search reads on past its match for as long as a preferred thread lives,
// as `a.*b|a` does to the end of the line. Those threads have all failed by the time it returns, so the next search
// takes them along as ghosts, and stops once it has no thread of its own. Each search that passes a character thus
// leaves one more ghost there, and there are no more ghosts than steps.
import type { Finder, Offsets } from '../match.js';
import { FIRST_SURROGATE, LAST_BMP } from '../utf16.js';
import { END, LAST_LINE_FEED } from './alphabet.js';
import type { Dfa, State } from './dfa.js';
import type { Regular } from './regular.js';
import { FIRST, GHOSTS_AHEAD, RETRY, SEARCHING } from './state.js';
import { Trail } from './trail.js';

const LINE_FEED = 10;

/** The searches in one subject, from left to right. */
export class Scan implements Finder {
  /** How far the last search has read. */
  at = 0;
  private row = 0;
  /** Up to here, a letter depends on its character alone. */
  private readonly plainEnd: number;
  private readonly trail: Trail;
  /** A state whose threads all fail, and where the move into it began and ended. */
  private doomed: State | undefined;
  private doomedFrom = -1;
  private doomedAt = -1;

  constructor(
    private readonly regular: Regular,
    private readonly dfa: Dfa,
    private readonly text: string,
    slots: number,
  ) {
    this.plainEnd = text.charCodeAt(text.length - 1) === LINE_FEED ? text.length - 1 : text.length;
    this.trail = new Trail(dfa, slots);
  }

  /** Gives `undefined` if a long count has filled the automaton. */
  find(from: number, retry: boolean): Offsets | null | undefined {
    const { dfa, text, trail, plainEnd } = this;
    const { alphabet } = this.regular;
    if (!this.begin(from, retry)) return null;
    let match: Offsets | null = null;
    let trailAtMatch = 0;
    for (;;) {
      const { at, row } = this;
      let codePoint = at < text.length ? text.charCodeAt(at) : 0;
      if (codePoint >= FIRST_SURROGATE) codePoint = text.codePointAt(at) as number;
      const after = codePoint > LAST_BMP ? at + 2 : at + 1;
      const letter = at < plainEnd ? alphabet.letterOf(codePoint) : at < text.length ? LAST_LINE_FEED : END;
      const entry = dfa.table[row + letter];
      if (entry > 0) {
        this.row = entry;
        this.at = after;
        continue;
      }

      const edge = entry < 0 ? dfa.edge(entry, text, at) : undefined;
      if (edge ? trail.isFull : dfa.isFull) {
        if (!edge && this.regular.hasLongCount) return undefined;
        if (trailAtMatch > 0) match = trail.match(trailAtMatch);
        trailAtMatch = 0;
        trail.fold();
        if (!edge) this.row = dfa.clear(row);
      }
      if (!edge) {
        dfa.learn(this.row, letter, text, at, from);
        continue;
      }

      trail.add(edge.id, at);
      this.row = edge.target.row;
      this.at = after;
      if (edge.matches) trailAtMatch = trail.length;
      if (edge.matches || (retry && at === from)) {
        if (this.doomed !== edge.target) this.doomed = edge.target;
        this.doomedFrom = at;
        this.doomedAt = after;
      }
      if (edge.ends) return trailAtMatch > 0 ? trail.match(trailAtMatch) : match;
      if (edge.jumps && !this.jump()) return null;
    }
  }

  /** Gives `false` if no match can start. */
  private begin(from: number, retry: boolean): boolean {
    const { doomed } = this;
    const haunted =
      doomed !== undefined &&
      doomed.threads.length + doomed.ghosts.length > 0 &&
      (from === this.doomedFrom || from === this.doomedAt);
    const mode = SEARCHING | FIRST | (retry ? RETRY : 0) | (haunted && from === this.doomedFrom ? GHOSTS_AHEAD : 0);
    this.row = this.dfa.start(mode | this.regular.modeAt(this.text, from), haunted ? doomed : undefined);
    this.at = from;
    this.trail.length = 0;
    return haunted || retry || this.jump();
  }

  /** With no thread to follow, lets RegExp find the next place worth a try. Gives `false` if there is none. */
  private jump(): boolean {
    const { regular, text } = this;
    if (!regular.head) return true;
    const at = regular.nextHead(text, this.at);
    if (at > this.at) this.row = this.dfa.start(SEARCHING | regular.modeAt(text, at), undefined);
    this.at = at;
    this.trail.length = 0;
    return at < text.length;
  }
}
