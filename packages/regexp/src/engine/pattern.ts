import type { SqlString } from '@virtuoso-builtins/types';
import { UTF8 } from '../flags.js';
import type { MatchVisitor, Offsets, Template } from '../match.js';
import { NativePattern } from '../native/native-pattern.js';
import { Pcre2Pattern } from '../pcre2/pcre2-pattern.js';
import { boundaryFrom } from '../utf16.js';
import { Excerpt } from './excerpt.js';
import { parseTemplate } from './template.js';

const FIRST_WINDOW = 256;
const WINDOW_GROWTH = 4;
/** Once a window would be this large a part of what is left, all of it is searched. */
const WINDOW_SHARE = 16;
const MAX_UNITS_PER_CHARACTER = 4;
const MAX_KEPT_REPLACEMENT = 1000;
const STARTS_WITH_FLAG_HALF = /^[\u{1f1e6}-\u{1f1ff}]/u;

/** A compiled pattern. A search runs on `RegExp` where that is known to be right and safe, and otherwise on PCRE2. */
export class Pattern {
  readonly native: NativePattern | null;
  readonly utf8: boolean;
  /** Roughly in proportion to the memory that it holds. */
  readonly size: number;
  private readonly pcre2: Pcre2Pattern;
  private latest: { replacement: string; template: Template } | undefined;

  constructor(
    readonly source: string,
    readonly flags: number,
  ) {
    this.utf8 = (flags & UTF8) !== 0;
    this.native = NativePattern.from(source, flags);
    this.pcre2 = new Pcre2Pattern(source, flags);
    this.size = source.length + (this.native?.size ?? 0);
    if (!this.native) this.pcre2.validate();
  }

  /** Parses a replacement for this pattern. The last one is kept, if it is short. */
  template(replacement: string): Template {
    if (this.latest?.replacement === replacement) return this.latest.template;
    const template = parseTemplate(replacement, (this.native ?? this.pcre2).groupCount);
    if (replacement.length <= MAX_KEPT_REPLACEMENT) this.latest = { replacement, template };
    return template;
  }

  /** The first match at or after `from`. Without `groups`, the offsets may end after those of the match itself. */
  find(subject: SqlString, from: number, groups: boolean): Offsets | null {
    if (from < 0 || from > subject.length) return null;
    if (typeof subject === 'string') {
      const offsets = this.native?.find(subject, boundaryFrom(subject, from), groups);
      if (offsets !== undefined) return offsets;
    }
    return this.findInCopy(subject, from, groups);
  }

  /** Visits the matches from `from` on, going on at the end of each, or one further after an empty one. */
  findAll(subject: SqlString, from: number, groups: boolean, visit: MatchVisitor): void {
    if (from < 0 || from > subject.length) return;
    const excerpt = this.excerpt(subject, from, subject.length);
    const located: MatchVisitor = (offsets) => visit(excerpt.locate(offsets));
    const left = this.native ? this.native.findAll(excerpt.text, excerpt.from, groups, located) : excerpt.from;
    if (left !== null) this.pcre2.findAll(excerpt.text, left, located);
  }

  /** Counts from 1. */
  findNth(subject: SqlString, from: number, groups: boolean, nth: number): Offsets | null {
    if (nth <= 1) return nth === 1 ? this.find(subject, from, groups) : null;
    let found: Offsets | null = null;
    let left = nth;
    this.findAll(subject, from, groups, (offsets) => {
      if (--left === 0) found = offsets;
      return left > 0;
    });
    return found;
  }

  free(): void {
    this.pcre2.free();
  }

  /**
   * Copying or decoding a whole long subject for a match near its start would make a loop of such calls quadratic.
   * So growing windows come first, in which PCRE2's partial matching tells whether the rest could matter.
   */
  private findInCopy(subject: SqlString, from: number, groups: boolean): Offsets | null {
    const native = typeof subject === 'string' ? null : this.native;
    try {
      const early = this.findInWindows(subject, from);
      if (early !== undefined) return early;
    } catch (error) {
      // What is past PCRE2's limits may be within those of RegExp, which has yet to see these bytes.
      if (!native) throw error;
    }
    const rest = this.excerpt(subject, from, subject.length);
    let offsets = native?.find(rest.text, rest.from, groups);
    if (offsets === undefined) offsets = this.pcre2.find(rest.text, rest.from);
    return offsets && rest.locate(offsets);
  }

  private findInWindows(subject: SqlString, from: number): Offsets | null | undefined {
    for (let size = FIRST_WINDOW; size * WINDOW_SHARE < subject.length - from; size *= WINDOW_GROWTH) {
      const window = this.excerpt(subject, from, from + size);
      const offsets = this.pcre2.findInPrefix(window.text, window.from);
      if (offsets !== undefined) return offsets && window.locate(offsets);
    }
    return undefined;
  }

  private excerpt(subject: SqlString, from: number, end: number): Excerpt {
    for (let reach = from <= FIRST_WINDOW ? from : (this.native ?? this.pcre2).reach; ; reach *= WINDOW_GROWTH) {
      const start = Math.max(0, from - MAX_UNITS_PER_CHARACTER * reach);
      const excerpt = new Excerpt(subject, this.utf8, start, from, end);
      // `\X` pairs the halves of flags by counting back to the first of them.
      if (start === 0 || !STARTS_WITH_FLAG_HALF.test(excerpt.text) || !this.source.includes('\\X')) return excerpt;
    }
  }
}
