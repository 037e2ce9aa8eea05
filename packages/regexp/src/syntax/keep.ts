import { type Offsets, UNSET } from '../match.js';
import type { Parsed } from './parse.js';

/** Moves the start of a match to the last `\K` on its way, and drops the groups that stood for `\K`. */
export function applyKeeps(offsets: Offsets, { groupCount, keeps }: Pick<Parsed, 'groupCount' | 'keeps'>): Offsets {
  const own = 2 * (groupCount - keeps + 1);
  if (offsets.length <= own) return offsets;
  for (let index = own; index < offsets.length; index += 2) offsets[0] = Math.max(offsets[0], offsets[index]);
  offsets.length = own;
  while (offsets[offsets.length - 1] === UNSET) offsets.length -= 2;
  return offsets;
}
