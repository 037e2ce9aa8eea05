// A long count, as in `a.{0,1000}b`, gives the automaton a thread for each of its turns and ever new states. This runs
// the same steps by backtracking instead, where a count is a subtraction. It is linear because it never comes twice to
// one position by a step at which ways join: the first visit has failed, also if it was that of an earlier search.
import { type Offsets, UNSET } from '../match.js';
import { has } from '../syntax/char-set.js';
import { LAST_BMP, splitsPair } from '../utf16.js';
import { Pairs } from './pairs.js';
import type { Regular } from './regular.js';
import { keyOf, openWays, type Run, type Step, type Steps } from './steps.js';
import { Visits } from './visits.js';

// The stack holds triples, whose first word has one of these in its low bits.
/** A step, a position and the number of empty turns. */
const WAY = 0;
/** A run's step, the next of its ends to try, and the last. */
const RUN = 1;
/** A slot, and the offset to put back. */
const RESTORE = 2;

/** A stretch of the text in which all characters belong to a run's set. */
interface Stretch {
  start: number;
  end: number;
  hasPairs: boolean;
}

/** The searches in one subject, from left to right. */
export class Backtracker {
  /** How far the searches have read. */
  at = 0;
  private readonly visits = new Visits();
  private readonly stretches = new Map<Step, Stretch>();
  private readonly offsets: Offsets;
  private stack = new Int32Array(12);
  private height = 0;
  private start = 0;
  private pairs: Pairs | undefined;

  constructor(
    private readonly regular: Regular,
    private readonly steps: Steps,
    private readonly text: string,
    slots: number,
  ) {
    this.offsets = new Array(slots);
  }

  /** The first match at or after `from`; with `retry`, one that starts there and is not empty. */
  find(from: number, retry: boolean): Offsets | null {
    const { regular, text, offsets, visits } = this;
    // The last match may have come by here.
    visits.remove(from);
    offsets.fill(UNSET);
    for (let start = from; start <= text.length; start += splitsPair(text, start + 1) ? 2 : 1) {
      if (!retry) start = regular.nextHead(text, start);
      this.at = Math.max(this.at, start);
      visits.dropBefore(start);
      if (this.attempt(start, from, retry)) {
        const match = [start, ...offsets.slice(1)];
        while (match[match.length - 1] === UNSET) match.length -= 2;
        return match;
      }
      if (retry || regular.anchored) break;
    }
    return null;
  }

  private attempt(start: number, from: number, retry: boolean): boolean {
    this.height = 0;
    this.start = start;
    for (let matched = this.follow(this.steps.first, start, 0, from, retry); !matched; ) {
      if (this.height === 0) return false;
      this.height -= 3;
      const { stack, height } = this;
      const kind = stack[height] & 3;
      const id = stack[height] >> 2;
      if (kind === RESTORE) {
        this.offsets[id] = stack[height + 1];
      } else if (kind === WAY) {
        matched = this.follow(this.steps.all[id], stack[height + 1], stack[height + 2], from, retry);
      } else {
        this.tryNextEnd(this.steps.all[id], stack[height + 1], stack[height + 2]);
      }
    }
    return true;
  }

  /** Goes on by the preferred ways, and leaves the others on the stack. */
  private follow(first: Step, start: number, turns: number, from: number, retry: boolean): boolean {
    const { text, offsets } = this;
    let at = start;
    let emptyTurns = turns;
    for (let step = first; !step.joins || this.visits.add(keyOf(step, emptyTurns), at); ) {
      if (step.isFolded) this.steps.unfold(step);
      const { task } = step;
      const { kind } = task;
      const ways = kind === 'branching' ? openWays(task, step.ways, text.codePointAt(at) ?? -1) : step.ways;
      if (ways.length === 0 && kind !== 'match') return false;
      let next = ways[0];
      switch (kind) {
        case 'characters': {
          const codePoint = text.codePointAt(at) ?? -1;
          if (!has(task.set, codePoint)) return false;
          at += codePoint > LAST_BMP ? 2 : 1;
          if (at > this.at) this.at = at;
          emptyTurns = 0;
          break;
        }
        case 'run':
          this.enterRun(step, task, at);
          return false;
        case 'branching':
        case 'fork':
          for (let index = ways.length - 1; index > 0; index--) this.push(WAY, ways[index].id, at, emptyTurns);
          break;
        case 'save':
          this.push(RESTORE, task.slot, offsets[task.slot], 0);
          offsets[task.slot] = at;
          break;
        case 'turn':
          emptyTurns++;
          break;
        case 'turned':
          if (emptyTurns === 0) break;
          emptyTurns--;
          next = ways[1];
          break;
        case 'anchor':
        case 'look':
          if (!this.regular.passes(task, text, at, from)) return false;
          break;
        case 'match':
          offsets[1] = at;
          return !retry || at > from;
      }
      step = next;
    }
    return false;
  }

  private enterRun(step: Step, { set, min, max, lazy }: Run, at: number): void {
    const { text } = this;
    const known = this.stretches.get(step);
    const stretch = known && known.start <= at && at <= known.end ? known : { start: at, end: at, hasPairs: false };
    while (stretch.end < at + 2 * max) {
      const codePoint = text.codePointAt(stretch.end) ?? -1;
      if (!has(set, codePoint)) break;
      stretch.hasPairs ||= codePoint > LAST_BMP;
      stretch.end += codePoint > LAST_BMP ? 2 : 1;
      if (stretch === known || stretch.end !== known?.start) continue;
      stretch.end = known.end;
      stretch.hasPairs ||= known.hasPairs;
    }
    if (stretch !== known) this.stretches.set(step, stretch);
    if (stretch.end > this.at) this.at = stretch.end;
    const shortest = this.advance(stretch, at, min);
    const longest = Math.min(stretch.end, this.advance(stretch, shortest, max - min));
    if (shortest <= longest) this.push(RUN, step.id, lazy ? shortest : longest, lazy ? longest : shortest);
  }

  /** The position `count` characters on, or one beyond the stretch. */
  private advance({ end, hasPairs }: Stretch, from: number, count: number): number {
    if (!hasPairs) return from + count;
    this.pairs ??= new Pairs(this.text, this.start);
    return this.pairs.advance(from, count, end);
  }

  private tryNextEnd({ id, ways: [next] }: Step, first: number, last: number): void {
    const direction = first <= last ? 1 : -1;
    const key = keyOf(next, 0);
    const end = this.visits.firstMissing(key, first, last, direction);
    if ((last - end) * direction < 0) return;
    if (end !== last) this.push(RUN, id, end + direction, last);
    if (splitsPair(this.text, end)) this.visits.add(key, end);
    else this.push(WAY, next.id, end, 0);
  }

  private push(kind: number, id: number, first: number, second: number): void {
    if (this.height === this.stack.length) {
      const stack = new Int32Array(2 * this.height);
      stack.set(this.stack);
      this.stack = stack;
    }
    this.stack[this.height++] = (id << 2) | kind;
    this.stack[this.height++] = first;
    this.stack[this.height++] = second;
  }
}
