import { matchFailed, tooMuchMemory, tooMuchWork } from '../errors.js';
import { MARKS } from '../flags.js';
import { type Offsets, UNSET } from '../match.js';
import { FIRST_SURROGATE } from '../utf16.js';
import { type Progress, startBudget } from './budget.js';
import { answerClusters } from './clusters.js';
import { unicodeOf } from './host-unicode.js';
import type { Instance } from './instance.js';
import type { Program } from './runtime.js';
import { replaceLoneSurrogates } from './surrogates.js';
import { ATTEMPT_START_FIELD, MARK_FIELD } from './wasm/layout.js';

const PCRE2_NOTEMPTY_ATSTART = 0x8;
const ANCHORED_AND_NOT_EMPTY = 0x8000_0000 | PCRE2_NOTEMPTY_ATSTART;
const PCRE2_PARTIAL_HARD = 0x20;
const PCRE2_NO_UTF_CHECK = 0x4000_0000;

const LAST_LATIN1 = 0xff;

const NO_MATCH = -1;
const PARTIAL = -2;
const MATCH_LIMIT = -47;
const NO_MEMORY = -48;
const RECURSION_LOOP = -52;
const DEPTH_LIMIT = -53;
const HEAP_LIMIT = -63;

/** Makes the attempt at `start` on another engine. Gives `undefined` unless that finds a match. */
export type Rescue = (text: string, start: number) => Offsets | undefined;

/** One subject, copied in once and then searched any number of times under one budget. */
export class Search {
  /** Where the attempt that last matched began. */
  attemptStart = 0;
  private readonly address: number;
  private readonly progress: Progress;

  constructor(
    private readonly instance: Instance,
    private readonly program: Program,
    private readonly pattern: string,
    private readonly flags: number,
    private readonly text: string,
    private readonly rescue?: Rescue,
  ) {
    instance.onEmpty = undefined;
    const address = instance.reserve(text.length);
    if (address === 0) throw tooMuchMemory(pattern);
    const seen = instance.store(address, text);
    if (seen > LAST_LATIN1) unicodeOf(instance).cover(text);
    if (seen >= FIRST_SURROGATE) {
      replaceLoneSurrogates(pattern, text, instance.units.subarray(address >> 1, (address >> 1) + text.length));
    }
    this.address = address;
    answerClusters(instance, address, text);
    this.progress = startBudget(instance, pattern, address, text.length);
  }

  /** With `partial`, more of the subject follows the text, and `undefined` means that an attempt needed it. */
  find(from: number, partial: boolean, retry = false): Offsets | null | undefined {
    const { code, matchData } = this.program;
    const options = PCRE2_NO_UTF_CHECK | (partial ? PCRE2_PARTIAL_HARD : 0) | (retry ? ANCHORED_AND_NOT_EMPTY : 0);
    const status = this.instance.exports._pcre2_match_16(
      code,
      this.address,
      this.text.length,
      from,
      options,
      matchData,
    );
    if (status > 0) return this.offsets(status);
    if (status === NO_MATCH) return null;
    if (status === PARTIAL) return undefined;
    const { started } = this.progress;
    const rescued = status === HEAP_LIMIT && !retry && started >= from && this.rescue?.(this.text, started);
    if (!rescued) throw failure(this.pattern, status);
    this.attemptStart = started;
    return rescued;
  }

  private offsets(pairs: number): Offsets {
    const { words } = this.instance;
    this.attemptStart = this.instance.read(this.program.matchData + ATTEMPT_START_FIELD);
    const first = this.program.offsets >> 2;
    const offsets: Offsets = new Array(2 * pairs);
    for (let index = 0; index < offsets.length; index++) offsets[index] = words[first + index];
    // `\K` in a lookahead can put the start after the end.
    if (offsets[0] > offsets[1]) offsets[0] = offsets[1];
    while (offsets[offsets.length - 1] === UNSET) offsets.length -= 2;
    const mark = this.flags & MARKS ? this.instance.read(this.program.matchData + MARK_FIELD) : 0;
    if (mark !== 0) offsets.mark = this.instance.load(mark, this.instance.units[(mark >> 1) - 1]);
    return offsets;
  }
}

function failure(pattern: string, status: number): Error {
  if (status === MATCH_LIMIT || status === DEPTH_LIMIT) return tooMuchWork(pattern);
  if (status === HEAP_LIMIT || status === NO_MEMORY) return tooMuchMemory(pattern);
  return matchFailed(pattern, status === RECURSION_LOOP ? 'it recurses without moving on' : `PCRE2 error ${status}`);
}
