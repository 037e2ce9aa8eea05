/** `[from, to, …]` of a match and then of its groups, up to the last one set. An unset group is `-1, -1`. */
export type Offsets = number[] & { mark?: string };

/** Receives a match, and says whether to look for another. */
export type MatchVisitor = (offsets: Offsets) => boolean;

/** An engine at work on one subject. */
export interface Finder {
  /**
   * The first match at or after `from`; with `retry`, one that starts there and is not empty. `undefined` leaves the
   * search to another engine.
   */
  find(from: number, retry: boolean): Offsets | null | undefined;
  /** Where the attempt that last matched began, if `\K` may have moved the start of the match. */
  readonly attemptStart?: number;
}

/** A replacement, as text and the numbers of groups. */
export type Template = readonly (string | number)[];

export const UNSET = -1;
