/** `[from, to, …]` of a match and then of its groups, up to the last one set. An unset group is `-1, -1`. */
export type Offsets = number[];

/** Receives a match, and says whether to look for another. */
export type MatchVisitor = (offsets: Offsets) => boolean;

/** A replacement, as text and the numbers of groups. */
export type Template = readonly (string | number)[];

export const UNSET = -1;
