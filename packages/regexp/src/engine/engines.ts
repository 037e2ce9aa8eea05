import { NARROW } from '../flags.js';
import { LinearPattern } from '../linear/linear-pattern.js';
import { isRegular } from '../linear/regular.js';
import { matchesAlike } from '../native/equivalence.js';
import { NativePattern } from '../native/native-pattern.js';
import { reachOf } from '../syntax/extent.js';
import { type Parsed, parse } from '../syntax/parse.js';

/** Those of the engines in JavaScript that can run a pattern. */
export interface Engines {
  readonly native: NativePattern | null;
  readonly linear: LinearPattern | null;
  /** How many characters before the start of a search it may read, if either can. */
  readonly reach: number | undefined;
}

let latest: { source: string; flags: number; parsed: Parsed | null } | undefined;

/** A tree is several times the size of all else that a pattern holds, so only the latest is kept. */
export function parsed(source: string, flags: number): Parsed | null {
  if (latest?.source !== source || latest.flags !== flags) latest = { source, flags, parsed: parse(source, flags) };
  return latest.parsed;
}

export function enginesFor(source: string, flags: number): Engines {
  const again = () => parsed(source, flags) as Parsed;
  if (!parsed(source, flags)) return { native: null, linear: null, reach: undefined };
  return enginesOf(again, (flags & NARROW) !== 0);
}

function enginesOf(parsed: () => Parsed, narrow: boolean): Engines {
  const { tree } = parsed();
  const linear = isRegular(tree) ? new LinearPattern(parsed) : null;
  const native = matchesAlike(tree) ? new NativePattern(parsed, narrow, linear !== null) : null;
  return { native, linear, reach: native || linear ? reachOf(tree) : undefined };
}
