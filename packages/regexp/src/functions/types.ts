import type { SqlInteger, SqlNull, SqlString } from '@virtuoso-builtins/types';
import type { AnyGroups } from './named-groups.js';

/** Any of the letters `i`, `m`, `s`, `x` and `u`. */
export type RegexpOptions = SqlString | SqlNull;

/** A string, or a number to be read as its text. */
export type RegexpText = SqlString | number | bigint;

/** A match, shaped and typed as `RegExp`'s: its text, and then that of each group, or `undefined` for one not set. */
export interface RegexpMatch<Groups = AnyGroups> extends Array<string> {
  0: string;
  /** Where the match starts, in UTF-16 units. */
  index: number;
  /** The string that was searched. */
  input: string;
  /** The named groups; `undefined` if the pattern has none. Of groups that share a name, the first one set counts. */
  groups: Groups;
  /** The name of the last `(*MARK:name)` on the way to the match. */
  mark: string | undefined;
}

/** `replace` takes its match from `this`, so that it has one signature in a list of patterns with different groups. */
type MatchOf<Self> = Self extends { exec(str: string): infer Match } ? NonNullable<Match> : RegexpMatch;

/**
 * A compiled pattern, which has no state. After an empty match, the methods that find many try for a longer one at the
 * same place before they move on.
 */
export interface Regexp<Groups = AnyGroups> {
  readonly source: string;
  readonly options: string;
  /** Whether the pattern matches anywhere in `str`. */
  test(str: string): boolean;
  /** The first match at or after `from`. Lookbehind and `\b` see the text before it. */
  exec(str: string, from?: SqlInteger | SqlNull): RegexpMatch<Groups> | null;
  /** Every match, found as it is asked for. */
  matchAll(str: string): IterableIterator<RegexpMatch<Groups>>;
  /**
   * Replaces every match, or the first `limit`.
   *
   * @param replacement - A text in which `$1`, `$<name>`, `$&` and `$$` mean what they do to `String.prototype.replace`,
   * or a function of the match.
   */
  replace<Self>(
    this: Self,
    str: string,
    replacement: string | ((match: MatchOf<Self>) => string),
    limit?: SqlInteger | SqlNull,
  ): string;
  /** Splits as `String.prototype.split` does: groups go between the pieces, and only the first `limit` items are kept. */
  split(str: string, limit?: SqlInteger | SqlNull): string[];
}
