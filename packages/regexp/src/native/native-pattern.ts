import type { Offsets, Template } from '../match.js';
import { anchor } from '../syntax/atoms.js';
import { isAnchored } from '../syntax/extent.js';
import type { Parsed } from '../syntax/parse.js';
import { mayBeEmpty, type Node } from '../syntax/tree.js';
import { boundaryFrom, splitsPair } from '../utf16.js';
import { type Bound, boundOf, type Tolerance } from './backtracking.js';
import { emit, needsUnicode } from './emit.js';
import { capturesAlike } from './equivalence.js';
import { headOf } from './head.js';
import { throwsAtLimits } from './host.js';
import { goesOneWay } from './one-way.js';
import { type Detail, MATCH, OFFSETS, Program, TEXTS } from './program.js';
import { roughSteps } from './rough-bound.js';
import type { Caution } from './searcher.js';
import { longRunOf } from './short-runs.js';

/** Where the linear engine can take over, a tenth of a millisecond; before PCRE2, a tenth of a second. */
const TIGHT: Tolerance = { steps: 100_000, analysis: 300_000 };
const LOOSE: Tolerance = { steps: 100_000_000, analysis: 3_000_000 };
/** The bound is worked out this many times as far as it is asked for, so that it seldom has to be again. */
const FORESIGHT = 2;
const LEAST_EXAMINED = 100;
/** The steps that a pattern may risk, by its rough bound, before it is examined. */
const CREDIT = 50_000_000;
/** A subject that risks no more than this costs no credit. */
const FREE_STEPS = 300_000;
/** If that is soon spent, the linear engine gets a few short subjects, which cost it less than the analysis would. */
const DEFERRALS = 16;
const WINDOW_GROWTH = 4;
/** A subject has room for few matches of this length, so each may cost a pass over it. */
const LONG_MATCH = 100_000;
/** Within the tight bound, a subject this short stays far from the limits of any host. */
const SHORT_SUBJECT = 512;

/**
 * A pattern on the host's RegExp. The searches do not ask whether the subject is safe. They give `undefined` where they
 * leave the job to another engine: when the groups might differ, when RegExp runs into a limit of its own, and when a
 * pattern that `goesOneWay` has had its one failure.
 */
export class NativePattern {
  readonly mayBeEmpty: boolean;
  private readonly hasGroups: boolean;
  private readonly programs: (Program | null | undefined)[] = [undefined, undefined, undefined];
  private readonly caution: Caution;
  private bound: Bound = { length: -1, attempt: -1 };
  /** The length up to which the bound has been worked out. */
  private examined = -1;
  private credit = CREDIT;
  private deferrals = DEFERRALS;
  private rough = { length: -1, steps: 0 };
  private longRun: RegExp | null | undefined;

  /**
   * @param parsed - Gives a pattern that `matchesAlike` accepts.
   * @param tight - Whether the linear engine can run it too.
   */
  constructor(
    private readonly parsed: () => Parsed,
    private readonly narrow: boolean,
    private readonly tight: boolean,
  ) {
    const { tree, groupCount } = parsed();
    this.hasGroups = groupCount > 0;
    this.mayBeEmpty = mayBeEmpty(tree);
    this.caution = throwsAtLimits()
      ? { upTo: Infinity, head: undefined, end: undefined }
      : { upTo: -1, head: undefined, end: isAnchored(tree, 'start') ? '' : '$' };
  }

  /** Whether any subject of this length is safe. */
  allows(length: number): boolean {
    if (length > this.examined) {
      if (this.borrow(length)) return true;
      const isDear = length <= SHORT_SUBJECT && this.rough.steps > CREDIT / DEFERRALS;
      if (this.tight && isDear && this.deferrals-- > 0) return false;
      this.examine(length);
    }
    return length <= this.bound.length || this.caution.head !== undefined;
  }

  /** Whether a text that is too long for `allows` is safe all the same, as no loop can get far in it. */
  allowsRuns(text: string): boolean {
    if (this.longRun === undefined) this.longRun = longRunOf(this.parsed().tree, this.bound.attempt);
    return this.longRun !== null && !this.longRun.test(text);
  }

  test(text: string): boolean | undefined {
    try {
      const program = this.program(MATCH);
      if (!program) return undefined;
      if (!this.mayBeEmpty) return program.searcher.test(text);
      const match = this.exec(program, text, 0);
      return match === undefined ? undefined : match !== null;
    } catch (error) {
      return this.giveUp(error);
    }
  }

  /** The text of a group of the first match; `undefined` also if that group is unset. */
  group(text: string, group: number): string | null | undefined {
    try {
      const program = this.program(group === 0 ? MATCH : TEXTS);
      if (!program || group < 0 || group >= program.slots.length) return undefined;
      const match = this.exec(program, text, 0);
      return match ? match[program.slots[group]] : match;
    } catch (error) {
      return this.giveUp(error);
    }
  }

  /** A match with the text of each group under its number. */
  texts(text: string, from: number): RegExpExecArray | null | undefined {
    try {
      const program = this.program(TEXTS);
      if (!program) return undefined;
      const match = this.exec(program, text, from);
      return match && program.renumber(match);
    } catch (error) {
      return this.giveUp(error);
    }
  }

  find(text: string, from: number, groups: boolean): Offsets | null | undefined {
    try {
      const program = this.program(groups ? OFFSETS : MATCH);
      if (!program) return undefined;
      const match = this.exec(program, text, from);
      return match && program.offsets(match);
    } catch (error) {
      return this.giveUp(error);
    }
  }

  /** `find`, as far as `allowsRuns` holds. It looks at growing windows, so that a match near `from` costs little. */
  findInShortRuns(text: string, from: number, groups: boolean): Offsets | null | undefined {
    // In units, and with the two characters that `$` looks at.
    const margin = 2 * (Math.max(0, this.bound.attempt) + 2);
    for (let size = margin + (margin >> 2); ; size *= WINDOW_GROWTH) {
      const window = text.slice(0, boundaryFrom(text, from + size));
      if (!this.allowsRuns(window.slice(from))) return undefined;
      const offsets = this.find(window, from, groups);
      if (offsets === undefined || window.length === text.length) return offsets;
      if (offsets && offsets[0] + margin <= window.length) return offsets;
    }
  }

  /** The match that starts at `start`, if there is a long one and that one attempt is safe. */
  longMatchAt(text: string, start: number): Offsets | undefined {
    const attempt: Node = { kind: 'sequence', items: [anchor('start'), this.parsed().tree] };
    if (boundOf(attempt, LOOSE, text.length).length < text.length - start) return undefined;
    try {
      const program = this.program(OFFSETS);
      const match = program?.searcher.attempt(text, start);
      return match && match[0].length >= LONG_MATCH ? program?.offsets(match) : undefined;
    } catch (error) {
      return this.giveUp(error);
    }
  }

  replaceAll(text: string, template: Template, groups: boolean): string | undefined {
    try {
      return this.mayBeEmpty ? undefined : this.program(groups ? TEXTS : MATCH)?.replaceAll(text, template);
    } catch (error) {
      return this.giveUp(error);
    }
  }

  private borrow(length: number): boolean {
    if (length > SHORT_SUBJECT || this.credit < 0) return false;
    if (length > this.rough.length) {
      const longer = Math.min(SHORT_SUBJECT, this.rough.length < 0 ? length : length + (length >> 1));
      this.rough = { length: longer, steps: roughSteps(this.parsed().tree, longer) };
    }
    if (this.rough.steps > FREE_STEPS) this.credit -= Math.min(this.rough.steps, CREDIT + 1);
    return this.credit >= 0;
  }

  private examine(length: number): void {
    const { tree } = this.parsed();
    this.credit = this.deferrals = -1;
    if (this.tight && !throwsAtLimits()) this.caution.upTo = SHORT_SUBJECT;
    this.bound = boundOf(tree, this.tight ? TIGHT : LOOSE, FORESIGHT * length + LEAST_EXAMINED);
    this.examined = length <= this.bound.length ? this.bound.length : Infinity;
    if (length <= this.bound.length || !this.tight) return;
    const head = headOf(tree);
    if (mayBeEmpty(head) || !goesOneWay(tree, TIGHT)) return;
    this.caution.head = emit(head, false, this.isUnicode(tree)).source;
    this.caution.upTo = Math.min(this.caution.upTo, this.bound.length);
  }

  private isUnicode(tree: Node): boolean {
    return !this.narrow && needsUnicode(tree);
  }

  private program(wanted: Detail): Program | null {
    const detail = this.hasGroups ? wanted : MATCH;
    const program = this.programs[detail];
    return program === undefined ? this.build(detail) : program;
  }

  private build(detail: Detail): Program | null {
    const { tree } = this.parsed();
    const alike = detail === MATCH || capturesAlike(tree);
    this.programs[detail] = alike ? new Program(tree, detail, this.isUnicode(tree), this.caution) : null;
    return this.programs[detail];
  }

  /** A full stack is a `RangeError`, or in Firefox an `InternalError`. A pattern too large to compile stays so. */
  private giveUp(error: unknown): undefined {
    const { name } = error as Error;
    if (name === 'SyntaxError') this.programs.fill(null);
    else if (name !== 'RangeError' && name !== 'InternalError') throw error;
    return undefined;
  }

  /** RegExp can find an empty match between the halves of a surrogate pair, in V8 even under the `u` flag. */
  private exec({ searcher }: Program, text: string, from: number): RegExpExecArray | null | undefined {
    let match = searcher.exec(text, from);
    while (this.mayBeEmpty && match && splitsPair(text, match.index)) match = searcher.exec(text, match.index + 1);
    return match;
  }
}
