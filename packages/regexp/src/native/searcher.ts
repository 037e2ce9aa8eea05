import { type CharSet, has } from '../syntax/char-set.js';
import { hasReference, type Node } from '../syntax/tree.js';
import { isSurrogate } from '../utf16.js';
import { emitSet } from './emit.js';

/** Up to this length, retrying at every start is no danger. */
const SHORT_SUBJECT = 1024;

/** An unbounded repeat of one set, with which every match begins. */
export interface LeadingRun {
  set: CharSet;
  min: number;
}

/**
 * Runs a RegExp from a position. If `\s+$` matched in the middle of a run of spaces, it would match one earlier too. So
 * only the start of a run, or of the search, needs a try, and such a pattern is linear where plain retrying is
 * quadratic.
 */
export class Searcher {
  /** Skips the starts inside a leading run, if there is one. */
  private readonly regExp: RegExp;
  /** The same with the `g` flag, for a search from a position, which costs a little more. */
  private global: RegExp | undefined;
  private unguarded: RegExp | undefined;
  private sticky: RegExp | undefined;

  constructor(
    private readonly source: string,
    private readonly flags: string,
    private readonly run: LeadingRun | null,
  ) {
    const guard = run ? `(?<!${emitSet(run.set, flags.includes('u'))})` : '';
    this.regExp = new RegExp(guard + source, flags);
  }

  exec(text: string, from: number): RegExpExecArray | null {
    return from === 0 ? this.regExp.exec(text) : this.execFrom(text, from);
  }

  test(text: string): boolean {
    return this.regExp.test(text);
  }

  /** `String.prototype.replace` for all matches. It cannot skip starts, so gives `undefined` where that matters. */
  replace(text: string, replacement: string): string | undefined {
    if (this.run && text.length > SHORT_SUBJECT) return undefined;
    this.unguarded ??= new RegExp(this.source, `${this.flags}g`);
    return text.replace(this.unguarded, replacement);
  }

  private execFrom(text: string, from: number): RegExpExecArray | null {
    const { run } = this;
    if (run && mayHold(run.set, text, from - 1) && (run.min === 0 || mayHold(run.set, text, from))) {
      this.sticky ??= new RegExp(this.source, `${this.flags}y`);
      const match = execAt(this.sticky, text, from);
      if (match) return match;
    }
    this.global ??= new RegExp(this.regExp.source, `${this.flags}g`);
    return execAt(this.global, text, from);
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

/** The run inside which a search may skip starts, if there is one. */
export function leadingRunOf(tree: Node): LeadingRun | null {
  return hasReference(tree) || tree.kind === 'repeat' ? null : leadingRun(tree);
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
