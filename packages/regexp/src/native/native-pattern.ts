import { NARROW } from '../flags.js';
import type { MatchVisitor, Offsets, Template } from '../match.js';
import { type Parsed, parse } from '../syntax/parse.js';
import { childrenOf, mayBeEmpty, type Node } from '../syntax/tree.js';
import { boundaryFrom, splitsPair } from '../utf16.js';
import { BacktrackingBound } from './backtracking.js';
import { needsUnicode } from './emit.js';
import { capturesAlike, lookbehindLength, matchesAlike } from './equivalence.js';
import { type Detail, MATCH, OFFSETS, Program, TEXTS } from './program.js';
import { leadingRunOf } from './searcher.js';
import { shallow } from './shallow.js';

/**
 * A pattern on the host's RegExp. Each method gives `undefined` where it leaves the job to PCRE2: when the subject is
 * too long to be safe, when the groups might differ, and when RegExp throws for lack of stack or room.
 */
export class NativePattern {
  /** How many characters before the start of a search it may read. */
  readonly reach: number;
  readonly size: number;
  readonly groupCount: number;
  private readonly mayBeEmpty: boolean;
  private readonly capturesAlike: boolean;
  private readonly unicode: boolean;
  private readonly programs: (Program | undefined)[] = [undefined, undefined, undefined];
  private shallowTwin: NativePattern | undefined;

  /** Gives `null` unless RegExp finds the same matches as PCRE2, in which case the pattern is also valid. */
  static from(source: string, flags: number): NativePattern | null {
    const parsed = parse(source, flags);
    if (!parsed || !matchesAlike(parsed.tree)) return null;
    return new NativePattern(parsed, flags, new BacktrackingBound(parsed.tree), parsed.tree);
  }

  /** @param form - The tree that RegExp runs: the parsed one, or one that means the same. */
  private constructor(
    private readonly parsed: Parsed,
    private readonly flags: number,
    private readonly bound: BacktrackingBound,
    private readonly form: Node,
  ) {
    const { tree, size, groupCount } = parsed;
    this.groupCount = groupCount;
    this.size = size + bound.size;
    this.reach = 1 + longestLookbehind(tree);
    this.mayBeEmpty = mayBeEmpty(tree);
    this.capturesAlike = capturesAlike(tree);
    this.unicode = !(flags & NARROW) && needsUnicode(tree);
  }

  test(text: string): boolean | undefined {
    try {
      const program = this.program(MATCH, text.length);
      if (!program) return undefined;
      return this.mayBeEmpty ? this.exec(program, text, 0) !== null : program.searcher.test(text);
    } catch (error) {
      return this.fallback(error)?.test(text);
    }
  }

  /** The text of a group of the first match; `undefined` also if that group is unset. */
  group(text: string, group: number): string | null | undefined {
    try {
      const program = this.program(group === 0 ? MATCH : TEXTS, text.length);
      if (!program || group < 0 || group >= program.slots.length) return undefined;
      const match = this.exec(program, text, 0);
      return match === null ? null : match[program.slots[group]];
    } catch (error) {
      return this.fallback(error)?.group(text, group);
    }
  }

  find(text: string, from: number, groups: boolean): Offsets | null | undefined {
    try {
      const program = this.program(groups ? OFFSETS : MATCH, text.length - from);
      if (!program) return undefined;
      const match = this.exec(program, text, from);
      return match && program.offsets(match);
    } catch (error) {
      return this.fallback(error)?.find(text, from, groups);
    }
  }

  /** Gives the position from which PCRE2 must go on, or `null` when the job is done. */
  findAll(text: string, start: number, groups: boolean, visit: MatchVisitor): number | null {
    for (let from = start; from <= text.length; ) {
      const offsets = this.find(text, from, groups);
      if (offsets === undefined) return from;
      if (offsets === null) break;
      from = offsets[1] > offsets[0] ? offsets[1] : boundaryFrom(text, offsets[1] + 1);
      if (!visit(offsets)) break;
    }
    return null;
  }

  replaceAll(text: string, template: Template, groups: boolean): string | undefined {
    try {
      const program = this.mayBeEmpty ? undefined : this.program(groups ? TEXTS : MATCH, text.length);
      return program?.replaceAll(text, template);
    } catch (error) {
      return this.fallback(error)?.replaceAll(text, template, groups);
    }
  }

  private program(wanted: Detail, length: number): Program | undefined {
    const detail = this.groupCount > 0 ? wanted : MATCH;
    if (!this.bound.allows(length) || (detail !== MATCH && !this.capturesAlike)) return undefined;
    this.programs[detail] ??= new Program(this.form, detail, this.unicode, leadingRunOf(this.parsed.tree));
    return this.programs[detail];
  }

  /** A pattern that is too large to compile stays so. After a full stack, a form that needs less of it gets a try. */
  private fallback(error: unknown): NativePattern | undefined {
    if (this.form !== this.parsed.tree) return undefined;
    if ((error as Error).name === 'SyntaxError') {
      this.bound.forbid();
      return undefined;
    }
    this.shallowTwin ??= new NativePattern(this.parsed, this.flags, this.bound, shallow(this.form));
    return this.shallowTwin.form === this.form ? undefined : this.shallowTwin;
  }

  /** RegExp can find an empty match between the halves of a surrogate pair, in V8 even under the `u` flag. */
  private exec({ searcher }: Program, text: string, from: number): RegExpExecArray | null {
    let match = searcher.exec(text, from);
    while (this.mayBeEmpty && match && splitsPair(text, match.index)) match = searcher.exec(text, match.index + 1);
    return match;
  }
}

/** Lookbehinds that RegExp runs hold no others. */
function longestLookbehind(node: Node): number {
  if (node.kind === 'look' && node.behind) return lookbehindLength(node.body);
  return childrenOf(node).reduce((longest, child) => Math.max(longest, longestLookbehind(child)), 0);
}
