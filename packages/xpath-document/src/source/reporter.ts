import type { SqlError } from '@virtuoso-builtins/types';
import { parseFailure, showUri } from '../errors/loading.js';
import { type Check, OFF, REJECT } from '../options/validator-config.js';
import { ownCopy } from '../tree/own-copy.js';
import type { Job } from './job.js';
import { LineCounter, type LineStart } from './line-counter.js';

const CONTEXT_WIDTH = 60;
const MAX_PROBLEM_LENGTH = 1000;

/** A position in a document or external entity. */
export interface Place {
  readonly text: string;
  /** Where `text` starts in its file, if not at the top. */
  readonly start?: LineStart | undefined;
  readonly index: number;
  readonly uri: string | null;
  /** The internal entity, referred to at this position, that holds the fault. */
  readonly entity?: string;
}

/** Words a document's errors and warnings, and decides by the configuration which a failed check is. */
export class Reporter {
  readonly job: Job;
  private warnings = 0;
  /** Kept between messages, so that many warnings on one text take linear time. */
  private lines = new LineCounter('');
  private lastMalformed: SqlError | null = null;
  private lastProblem = '';

  constructor(job: Job) {
    this.job = job;
  }

  error(problem: string, place: Place, cause?: unknown): SqlError {
    const { caller, options } = this.job;
    const shown = problem.length > MAX_PROBLEM_LENGTH ? `${problem.slice(0, MAX_PROBLEM_LENGTH)}…` : problem;
    const { line, column } = this.locate(place);
    const { lineStart } = this.lines;
    const context = options.config.errorContext ? `\n${sourceLine(place.text, lineStart, place.index)}` : '';
    const message = `${printable(shown)}, ${describePlace(place, line, column)}${context}`;
    return parseFailure(caller, message, cause, { uri: place.uri, line, column });
  }

  /** A place to keep for later. In a stream it holds only what a message shows, and not all the text at hand. */
  lasting(place: Place): Place {
    if (place.start === undefined) return place;
    const from = Math.max(place.index - CONTEXT_WIDTH - 1, 0);
    const text = ownCopy(place.text.slice(from, place.index + CONTEXT_WIDTH));
    return { ...place, text, start: this.locate({ ...place, index: from }), index: place.index - from };
  }

  /** An error that says that the text is not well-formed. */
  malformed(problem: string, place: Place): SqlError {
    this.lastMalformed = this.error(problem, place);
    this.lastProblem = problem;
    return this.lastMalformed;
  }

  /** What is not well-formed, if that is what a caught error says. Any other is thrown on. */
  problemOf(error: unknown): string {
    if (error !== this.lastMalformed) throw error;
    return this.lastProblem;
  }

  tooDeep(place: Place): SqlError {
    return this.error(`elements nest deeper than maxDepth (${this.job.settings.maxDepth})`, place);
  }

  warn(problem: string, place: Place): void {
    const { maxWarnings, rejectsManyWarnings } = this.job.options.config;
    this.warnings++;
    if (rejectsManyWarnings && this.warnings >= maxWarnings) {
      throw this.error(`${problem} (warning ${this.warnings}, with MaxWarnings=${maxWarnings})`, place);
    }
    if (this.warnings <= maxWarnings) this.job.settings.onWarning?.(this.error(problem, place));
  }

  /** Whether a failure of this check would still reach anyone. */
  heeds(check: Check): boolean {
    const { levels, maxWarnings, rejectsManyWarnings } = this.job.options.config;
    if (levels[check] === OFF) return false;
    return levels[check] === REJECT || rejectsManyWarnings || this.warnings < maxWarnings;
  }

  failCheck(check: Check, problem: string, place: Place): void {
    const level = this.job.options.config.levels[check];
    if (level === REJECT) throw this.error(`${problem} (${check})`, place);
    if (level !== OFF) this.warn(`${problem} (${check})`, place);
  }

  private locate({ text, start, index }: Place): LineStart {
    if (!this.lines.counts(text, start)) this.lines = new LineCounter(text, start);
    return this.lines.placeOf(index);
  }
}

function describePlace({ uri, entity }: Place, line: number, column: number): string {
  const inside = entity === undefined ? '' : `in ${entity} `;
  return `${inside}at line ${line}, column ${column}${uri === null ? '' : ` of ${showUri(uri)}`}`;
}

/** The line, cut to the surroundings of the fault, above a caret. */
function sourceLine(text: string, lineStart: number, index: number): string {
  const start = Math.max(lineStart, index - CONTEXT_WIDTH);
  const before = (start > lineStart ? '…' : '') + text.slice(start, index);
  const [after] = text.slice(index, index + CONTEXT_WIDTH).split('\n');
  return `  ${printable(before + after)}\n  ${' '.repeat(before.length)}^`;
}

/** A document's control characters must not reach a terminal. */
function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ');
}
