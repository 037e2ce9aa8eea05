import { type CharSet, has } from '../syntax/char-set.js';
import { hasReference, type Node } from '../syntax/tree.js';
import { isSurrogate } from '../utf16.js';
import { emitSet } from './emit.js';

/** From this length on, it pays to skip the starts that cannot match. */
const LONG_SUBJECT = 1024;

/** An unbounded repeat of one set, with which every match begins. */
interface LeadingRun {
  set: CharSet;
  min: number;
}

/**
 * Runs a RegExp from a position. If `\s+$` matched in the middle of a run of spaces, it would match one earlier too. So
 * only the start of a run, or of the search, needs a try, and such a pattern is linear where plain retrying is quadratic.
 */
export class Searcher {
  private readonly run: LeadingRun | null;
  private guarded: RegExp | undefined;
  private sticky: RegExp | undefined;

  /** @param regExp - Has the `g` flag. */
  constructor(
    private readonly regExp: RegExp,
    tree: Node,
  ) {
    this.run = hasReference(tree) ? null : leadingRun(tree);
  }

  exec(text: string, from: number): RegExpExecArray | null {
    const { run } = this;
    if (run === null || text.length - from <= LONG_SUBJECT) return execAt(this.regExp, text, from);
    if (from > 0 && mayHold(run.set, text, from - 1) && (run.min === 0 || mayHold(run.set, text, from))) {
      this.sticky ??= new RegExp(this.regExp.source, this.regExp.flags.replace('g', 'y'));
      const match = execAt(this.sticky, text, from);
      if (match) return match;
    }
    return execAt(this.guardedBy(run), text, from);
  }

  test(text: string): boolean {
    const regExp = this.run === null || text.length <= LONG_SUBJECT ? this.regExp : this.guardedBy(this.run);
    regExp.lastIndex = 0;
    return regExp.test(text);
  }

  /** `String.prototype.replace` for all matches; `undefined` where `exec` would skip starts, which it cannot. */
  replace(text: string, replacement: string): string | undefined {
    return this.run === null || text.length <= LONG_SUBJECT ? text.replace(this.regExp, replacement) : undefined;
  }

  private guardedBy({ set }: LeadingRun): RegExp {
    const { source, flags, unicode } = this.regExp;
    this.guarded ??= new RegExp(`(?<!${emitSet(set, unicode)})${source}`, flags);
    return this.guarded;
  }
}

function execAt(regExp: RegExp, text: string, from: number): RegExpExecArray | null {
  regExp.lastIndex = from;
  return regExp.exec(text);
}

function mayHold(set: CharSet, text: string, index: number): boolean {
  const unit = text.charCodeAt(index);
  return isSurrogate(unit) || has(set, unit);
}

function leadingRun(node: Node): LeadingRun | null {
  switch (node.kind) {
    case 'sequence':
      return node.items.length > 0 ? leadingRun(node.items[0]) : null;
    case 'capture':
      return leadingRun(node.body);
    case 'atomic':
      return node.body.kind === 'repeat' && !node.body.lazy ? leadingRun(node.body) : null;
    case 'repeat': {
      const set = node.max === Infinity && soleSet(node.body);
      return set ? { set, min: node.min } : null;
    }
    default:
      return null;
  }
}

function soleSet(node: Node): CharSet | null {
  if (node.kind === 'characters') return node.set;
  if (node.kind === 'capture') return soleSet(node.body);
  return node.kind === 'sequence' && node.items.length === 1 ? soleSet(node.items[0]) : null;
}
