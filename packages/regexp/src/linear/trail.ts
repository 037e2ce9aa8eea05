import { type Offsets, UNSET } from '../match.js';
import { BORN, type Lineage } from './state.js';

/** A longer trail is folded, which costs its length for each thread. */
const MAX_LENGTH = 1 << 18;

/** Pairs of a move's number and its position. One search never runs inside another, so all share it. */
let shared: Int32Array | undefined;

/** The moves of one search. A thread's offsets are found by going back along them, so only the winner's cost time. */
export class Trail {
  length = 0;
  private readonly pairs: Int32Array;
  /** The offsets of the threads that were there before the first move. */
  private earlier: Offsets[] | undefined;

  constructor(
    private readonly source: { readonly moves: readonly Lineage[] },
    private readonly slots: number,
  ) {
    shared ??= new Int32Array(2 * MAX_LENGTH);
    this.pairs = shared;
  }

  get isFull(): boolean {
    return this.length === MAX_LENGTH;
  }

  add(move: number, at: number): void {
    const index = 2 * this.length++;
    this.pairs[index] = move;
    this.pairs[index + 1] = at;
  }

  /** The match that the trail ended with when it had this length. */
  match(length: number): Offsets {
    const offsets = this.trace(length, this.parentsAt(length).length - 1);
    offsets[1] = this.pairs[2 * length - 1];
    while (offsets[offsets.length - 1] === UNSET) offsets.length -= 2;
    return offsets;
  }

  /** Replaces the moves by what they come to. */
  fold(): void {
    const { length } = this;
    if (length > 0) this.earlier = this.parentsAt(length).map((_, thread) => this.trace(length, thread));
    this.length = 0;
  }

  private parentsAt(length: number): readonly number[] {
    return this.source.moves[this.pairs[2 * length - 2]].parents;
  }

  private trace(length: number, last: number): Offsets {
    const { pairs, slots } = this;
    const { moves } = this.source;
    const offsets = [UNSET, UNSET];
    while (offsets.length < slots) offsets.push(UNSET);
    let thread = last;
    for (let index = 2 * length - 2; index >= 0; index -= 2) {
      const { parents, saves } = moves[pairs[index]];
      for (let save = saves.length > 0 ? saves[thread] : undefined; save; save = save.rest) {
        if (offsets[save.slot] === UNSET) offsets[save.slot] = pairs[index + 1];
      }
      thread = parents[thread];
      if (thread === BORN) {
        offsets[0] = pairs[index + 1];
        return offsets;
      }
    }
    const earlier = (this.earlier as Offsets[])[thread];
    return offsets.map((offset, slot) => (offset === UNSET ? earlier[slot] : offset));
  }
}
