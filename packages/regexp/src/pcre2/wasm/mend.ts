// Faults of PCRE2 10.34 that no option or rewriting of the pattern avoids, mended in its code. A version and number
// cite the ChangeLog's entry for the fix. The numbers of locals are those of the pinned binary.
import { MAX_NAME_LENGTH } from '../../syntax/groups.js';
import { CLUSTER_END_ADDRESS, MATCH_START_FIELD, POSITION_FIELD } from './layout.js';
import { encodeNumber, encodeSigned, Op, replaceOnce, WORD_ALIGNED } from './wasm-format.js';

const get = (local: number) => [Op.localGet, local];
const set = (local: number) => [Op.localSet, local];
const constant = (value: number) => [Op.const, ...encodeSigned(value)];
const load = (offset: number) => [Op.load, WORD_ALIGNED, ...encodeNumber(offset)];
const store = (offset: number) => [Op.store, WORD_ALIGNED, ...encodeNumber(offset)];

export function mendCompiler(body: Uint8Array): Uint8Array {
  return repeatAssertions(backtrackIntoSelfReferences(body));
}

export function mendMatcher(body: Uint8Array): Uint8Array {
  return unsetCalledGroups(keepInRecursion(body));
}

/**
 * Looking for the first item of a pattern, PCRE2 skips only the first branch of `(a|^b){0}` and takes the second for the
 * start of every match. The entry for such a group ends two jump tables, and is made their default: stop here.
 */
export function mendFirstItem(body: Uint8Array): Uint8Array {
  const stop = 6;
  const tail = (before: number, entry: number) => [before, stop, stop, stop, stop, entry, stop, Op.end];
  return replaceOnce(replaceOnce(body, tail(0, 4), tail(0, stop)), tail(5, 3), tail(5, stop));
}

/** 10.44/3: a group's name may be longer than 32 units. They are counted in bytes, from the delimiter before them. */
export function mendNameReader(body: Uint8Array): Uint8Array {
  const limit = (units: number) => [...get(11), ...constant(2 * (units + 1)), Op.add];
  return replaceOnce(body, limit(32), limit(MAX_NAME_LENGTH));
}

/** The message about that limit. It keeps its length, so that no other data moves. */
export function mendMessages(data: Uint8Array): Uint8Array {
  const [before, after] = [' (maximum 32 code units)', `: maximum ${MAX_NAME_LENGTH} code units`];
  return replaceOnce(data, Buffer.from(before), Buffer.from(after));
}

/** A new body for the function that finds the end of a grapheme cluster: it asks the host, through an import. */
export function askForClusterEnd(importIndex: number): Uint8Array {
  const position = 1;
  return Uint8Array.of(0, ...get(position), Op.call, importIndex, ...constant(0), ...load(CLUSTER_END_ADDRESS), Op.end);
}

/** 10.37/6: a `\K` inside `(?R)` moves the start of the match. */
function keepInRecursion(body: Uint8Array): Uint8Array {
  const [frame, caller] = [9, 31];
  const handBack = (field: number) => [...get(caller), ...get(frame), ...load(field), ...store(field)];
  return replaceOnce(body, handBack(POSITION_FIELD), [...handBack(POSITION_FIELD), ...handBack(MATCH_START_FIELD)]);
}

/** 10.43/31: the end of a call puts back every group up to the last one that the call set, not only the caller's. */
function unsetCalledGroups(body: Uint8Array): Uint8Array {
  const [frame, caller, groups, groupsEnd] = [11, 29, 84, 80];
  const upToThatOf = (local: number) => [
    Op.localTee,
    caller,
    ...constant(groups),
    Op.add,
    ...get(local),
    ...load(groupsEnd),
  ];
  return replaceOnce(body, upToThatOf(caller), upToThatOf(frame));
}

/** 10.35/4: a group that refers to itself, as in `^(a\1?){4}$`, is not made atomic. */
function backtrackIntoSelfReferences(body: Uint8Array): Uint8Array {
  const openGroup = [...get(10), ...load(96), Op.localTee, 4];
  const refersToItself = [Op.loadShort, 1, 6];
  return replaceOnce(body, [...openGroup, ...refersToItself], [...openGroup, Op.drop, ...constant(0)]);
}

/** 10.35/9: a repeated assertion is repeated, for its groups' sake. Only an unlimited count is cut, to `min + 1`. */
function repeatAssertions(body: Uint8Array): Uint8Array {
  const [min, max, unlimited] = [19, 21, 65_536];
  const atMostOnce = [...get(min), Op.brIf, 9, ...get(max), ...constant(0), Op.notEqual, ...set(29), Op.br, 2];
  const isUnlimited = [...get(max), ...constant(unlimited), Op.equal];
  const limited = [...get(min), ...constant(1), Op.add, ...get(max), ...isUnlimited, Op.select, ...set(max)];
  return replaceOnce(body, atMostOnce, limited);
}
