// Each search takes the first of these that can answer it:
//
// 1. No engine, if the subject is known to lack text that the pattern requires.
// 2. RegExp, if it finds what PCRE finds and no subject of this length can make it slow.
// 3. The linear engine, if the pattern is regular. It always answers.
// 4. RegExp again, if the subject's lines and words are too short to make it slow.
// 5. PCRE2, within its limits. An attempt that is too long for its memory goes back to RegExp, if that is safe.
import { SqlError, type SqlString } from '@virtuoso-builtins/types';
import { UTF8 } from '../flags.js';
import type { Finder, MatchVisitor, Offsets, Template } from '../match.js';
import { Pcre2Pattern } from '../pcre2/pcre2-pattern.js';
import { applyKeeps } from '../syntax/keep.js';
import { isPlainLookbehind } from '../syntax/lookbehind.js';
import { boundaryFrom } from '../utf16.js';
import { type Engines, enginesFor, parsed } from './engines.js';
import { Matches } from './matches.js';
import { lacks, type RequiredText, requiredTextOf } from './required-text.js';
import { parseTemplate } from './template.js';
import { excerptOf, findInWindows } from './windows.js';

const MAX_KEPT_REPLACEMENT = 1000;

/** A compiled pattern. The constructor throws `SR098` if it is invalid. */
export class Pattern {
  readonly utf8: boolean;
  readonly groupCount: number;
  /** The nodes and ranges of its tree, or 0 if only PCRE2 reads it. */
  readonly size: number;
  private readonly required: RequiredText;
  /** Set if there are hidden groups that stand for `\K`. */
  private readonly keeps: { groupCount: number; keeps: number } | undefined;
  private readonly pcre2: Pcre2Pattern;
  private madeEngines: Engines | undefined;
  private latest: { replacement: string; template: Template } | undefined;

  constructor(
    readonly source: string,
    readonly flags: number,
  ) {
    const read = parsed(source, flags);
    this.utf8 = (flags & UTF8) !== 0;
    this.pcre2 = new Pcre2Pattern(source, flags, (text, start) =>
      this.keeps ? undefined : this.engines.native?.longMatchAt(text, start),
    );
    this.groupCount = read ? read.groupCount - read.keeps : this.pcre2.groupCount;
    this.size = read?.size ?? 0;
    this.required = read ? requiredTextOf(read.tree) : [];
    this.keeps = read?.keeps ? { groupCount: read.groupCount, keeps: read.keeps } : undefined;
    if (read?.lookbehinds.some(({ look }) => !isPlainLookbehind(look.body))) this.pcre2.validate();
  }

  /** The first match at or after `from`. Without `groups`, the offsets may end after those of the match itself. */
  find(subject: SqlString, from: number, groups: boolean): Offsets | null {
    if (from < 0 || from > subject.length) return null;
    const { keeps } = this;
    const wanted = groups || keeps !== undefined;
    const offsets =
      typeof subject === 'string'
        ? this.findInText(subject, boundaryFrom(subject, from), wanted)
        : this.findInBytes(subject, from, wanted);
    return offsets && keeps ? applyKeeps(offsets, keeps) : offsets;
  }

  /** Visits the matches from `from` on, going on at the end of each, or one further after an empty one. */
  findAll(subject: SqlString, from: number, groups: boolean, visit: MatchVisitor): void {
    if (from < 0 || from > subject.length) return;
    const excerpt = excerptOf(this, subject, from, subject.length);
    const { text } = excerpt;
    const matches = new Matches(text, excerpt.from, false, this.keeps);
    const located: MatchVisitor = (offsets) => visit(excerpt.locate(offsets));
    if (matches.visit(this.finder(text, excerpt.from, groups, false), located)) return;
    this.pcre2.withFinder(text, (finder) => matches.visit(finder, located));
  }

  /** The next match on each call. After an empty match it tries for a longer one at the same place, as PCRE does. */
  matches(text: string, groups: boolean, from = 0): () => Offsets | null {
    const matches = new Matches(text, from, true, this.keeps);
    return matches.oneByOne(this.finder(text, from, groups, true), (job) => this.pcre2.withFinder(text, job));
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

  test(text: string): boolean {
    if (lacks(text, this.required)) return false;
    const { native } = this.engines;
    return (native?.allows(text.length) ? native.test(text) : undefined) ?? this.findInText(text, 0, false) !== null;
  }

  /** A short cut to the text of a group of the first match. `undefined` leaves the job to `find`. */
  group(text: string, group: number): string | null | undefined {
    if (lacks(text, this.required)) return null;
    const { native } = this.engines;
    return !this.keeps && native?.allows(text.length) ? native.group(text, group) : undefined;
  }

  /** The same for the texts of all groups, from any position. */
  texts(text: string, from: number): RegExpExecArray | null | undefined {
    if (from > text.length || lacks(text, this.required)) return null;
    const { native } = this.engines;
    return !this.keeps && native?.allows(text.length - from) ? native.texts(text, boundaryFrom(text, from)) : undefined;
  }

  /** A short cut to replacing every match. `undefined` leaves the job to `findAll`. */
  replaceAll(text: string, template: Template, groups: boolean): string | undefined {
    if (lacks(text, this.required)) return text;
    return this.keeps ? undefined : this.nativeFor(text, 0)?.replaceAll(text, template, groups);
  }

  /** Parses a replacement for this pattern. The last one is kept, if it is short. */
  template(replacement: string): Template {
    if (this.latest?.replacement === replacement) return this.latest.template;
    const template = parseTemplate(replacement, this.groupCount);
    if (replacement.length <= MAX_KEPT_REPLACEMENT) this.latest = { replacement, template };
    return template;
  }

  get reach(): number {
    return this.engines.reach ?? this.pcre2.reach;
  }

  free(): void {
    this.pcre2.free();
  }

  /** Made on first need, which for most rules of a set never comes. */
  private get engines(): Engines {
    this.madeEngines ??= enginesFor(this.source, this.flags);
    return this.madeEngines;
  }

  private findInText(text: string, from: number, groups: boolean): Offsets | null {
    if (lacks(text, this.required)) return null;
    const { native, linear } = this.engines;
    let offsets: Offsets | null | undefined;
    if (native?.allows(text.length - from)) offsets = native.find(text, from, groups);
    else if (!linear) offsets = native?.findInShortRuns(text, from, groups);
    if (offsets !== undefined) return offsets;
    return linear ? linear.find(text, from, groups) : this.findOnPcre2(text, from);
  }

  /** The same choice for all the searches in a text. The finder gives `undefined` once PCRE2 must go on. */
  private finder(text: string, start: number, groups: boolean, retries: boolean): Finder {
    if (lacks(text, this.required)) return { find: () => null };
    // RegExp cannot be told to pass over an empty match.
    let native = retries && this.engines.native?.mayBeEmpty ? null : this.nativeFor(text, start);
    const wanted = groups || this.keeps !== undefined;
    let linear: Finder | undefined;
    return {
      find: (from, retry) => {
        const offsets = native?.find(text, from, wanted);
        if (offsets !== undefined) return offsets;
        native = null;
        linear ??= this.engines.linear?.finder(text, wanted);
        return linear?.find(from, retry);
      },
    };
  }

  private nativeFor(text: string, from: number): Engines['native'] {
    const { native, linear } = this.engines;
    return native?.allows(text.length - from) || (!linear && native?.allowsRuns(text.slice(from))) ? native : null;
  }

  private findOnPcre2(text: string, from: number): Offsets | null {
    const { pcre2 } = this;
    return findInWindows(this, text, from, pcre2.findInPrefix.bind(pcre2), pcre2.find.bind(pcre2));
  }

  private findInBytes(bytes: Uint8Array, from: number, groups: boolean): Offsets | null {
    const inPrefix = (text: string, start: number) => this.findInPrefix(text, start, groups);
    return findInWindows(this, bytes, from, inPrefix, (text, start) => this.findInText(text, start, groups));
  }

  private findInPrefix(text: string, from: number, groups: boolean): Offsets | null | undefined {
    const { native, linear } = this.engines;
    if (linear) return linear.findInPrefix(text, from, groups);
    try {
      return this.pcre2.findInPrefix(text, from);
    } catch (error) {
      // What is past PCRE2's limits may be within those of RegExp, which has yet to see these bytes.
      if (native && error instanceof SqlError) return undefined;
      throw error;
    }
  }
}
