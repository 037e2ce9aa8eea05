/** How far the searches for one pattern can rely on RegExp. */
export interface Caution {
  /** A longer subject is searched with the alternatives below. */
  upTo: number;
  /** The head of a pattern that `goesOneWay`. Where it matches and the pattern does not, the search gives up. */
  head: string | undefined;
  /** What matches once all attempts have failed, on a host that reports its own limits as no match. */
  end: string | undefined;
}

/** Runs a RegExp from a position. Each method gives `undefined` if it gives up. */
export class Searcher {
  private readonly plain: RegExp;
  /** The same with the `g` flag, for a search from a position, which costs a little more. */
  private global: RegExp | undefined;
  private cautious: { regExp: RegExp; head: string | undefined } | undefined;

  constructor(
    private readonly source: string,
    private readonly flags: string,
    private readonly caution: Caution,
  ) {
    this.plain = new RegExp(source, flags);
  }

  exec(text: string, from: number): RegExpExecArray | null | undefined {
    if (text.length - from > this.caution.upTo) return this.execCautiously(text, from);
    if (from === 0) return this.plain.exec(text);
    this.global ??= new RegExp(this.source, `${this.flags}g`);
    this.global.lastIndex = from;
    return this.global.exec(text);
  }

  test(text: string): boolean | undefined {
    if (text.length <= this.caution.upTo) return this.plain.test(text);
    const match = this.execCautiously(text, 0);
    return match === undefined ? undefined : match !== null;
  }

  /** `String.prototype.replace` for all matches. */
  replace(text: string, replacement: string): string | undefined {
    if (text.length <= this.caution.upTo) {
      this.global ??= new RegExp(this.source, `${this.flags}g`);
      return text.replace(this.global, replacement);
    }
    if (this.caution.end !== undefined) return undefined;
    const replaced = text.replace(this.cautiousRegExp(), replacement);
    // A failed attempt takes the rest of the text, so it is the last match, which only this property tells of.
    return RegExp.lastParen === '' ? replaced : undefined;
  }

  private execCautiously(text: string, from: number): RegExpExecArray | null | undefined {
    const { head, end } = this.caution;
    const regExp = this.cautiousRegExp();
    regExp.lastIndex = from;
    const match = regExp.exec(text);
    if (match === null) return end === undefined ? null : undefined;
    let last = match.length - 1;
    if (end !== undefined && match[last--] !== undefined) return null;
    return head !== undefined && match[last] !== undefined ? undefined : match;
  }

  private cautiousRegExp(): RegExp {
    const { head, end } = this.caution;
    if (!this.cautious || this.cautious.head !== head) {
      const source = `${this.source}${head === undefined ? '' : `|(${head})[^]*`}${end === undefined ? '' : `|${end}()`}`;
      this.cautious = { regExp: new RegExp(source, `${this.flags}g`), head };
    }
    return this.cautious.regExp;
  }
}
