import type { Step } from './steps.js';

// A state's mode, as bits.

/** A new attempt begins here, behind all earlier ones. */
export const SEARCHING = 1;
/** The search began here. */
export const FIRST = 2;
/** Only the attempt that begins here is made, and it must not be empty. */
export const RETRY = 4;
/** The ghosts are already one character further on. */
export const GHOSTS_AHEAD = 8;
/** What came before, as far as the pattern's anchors care. */
export const AFTER_NOTHING = 16;
export const AFTER_LINE_FEED = 32;
export const AFTER_WORD = 48;

/** All that a search must know between two characters. */
export interface Position {
  readonly mode: number;
  /** The ways of matching that are still open, in the order in which a backtracking matcher would try them. */
  readonly threads: readonly Step[];
  /** Threads that an earlier search followed to their failure. Whoever joins one is dropped. */
  readonly ghosts: readonly Step[];
}

/** The offsets that a thread sets as it moves on. */
export interface Saves {
  readonly slot: number;
  readonly rest: Saves | undefined;
}

/** Where each thread came from. If one matched, it is listed last. */
export interface Lineage {
  /** Its place among the threads before, or `BORN`. */
  readonly parents: readonly number[];
  readonly saves: readonly (Saves | undefined)[];
}

export const BORN = -1;

/** A condition that the state and the next letter do not decide. */
export type Question = (text: string, at: number) => boolean;
