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
  /** For a search from the start of a text. */
  private readonly fromStart: RegExp;
  private cautious: { head: string | undefined; finding: RegExp; replacing: RegExp } | undefined;

  /** @param skip - An assertion that fails at starts which need no try if the one before has had its own. */
  constructor(
    private readonly source: string,
    flags: string,
    private readonly caution: Caution,
    skip?: string,
  ) {
    this.plain = new RegExp(source, `${flags}g`);
    this.fromStart = skip ? new RegExp(skip + source, `${flags}g`) : this.plain;
  }

  exec(text: string, from: number): RegExpExecArray | null | undefined {
    if (text.length - from > this.caution.upTo) return this.execCautiously(text, from);
    const regExp = from === 0 ? this.fromStart : this.plain;
    regExp.lastIndex = from;
    return regExp.exec(text);
  }

  /** Tries one start. On some hosts, `null` may also mean a limit. */
  attempt(text: string, start: number): RegExpExecArray | null {
    const sticky = new RegExp(this.source, `${this.plain.flags}y`);
    sticky.lastIndex = start;
    return sticky.exec(text);
  }

  test(text: string): boolean | undefined {
    if (text.length > this.caution.upTo) {
      const match = this.execCautiously(text, 0);
      return match === undefined ? undefined : match !== null;
    }
    this.fromStart.lastIndex = 0;
    return this.fromStart.test(text);
  }

  /** `String.prototype.replace` for all matches. */
  replace(text: string, replacement: string): string | undefined {
    if (text.length <= this.caution.upTo) return text.replace(this.plain, replacement);
    if (this.caution.end !== undefined) return undefined;
    const replaced = text.replace(this.cautiousForms().replacing, replacement);
    // A failed attempt takes the rest of the text, so it is the last match, which only this property tells of.
    return RegExp.lastParen === '' ? replaced : undefined;
  }

  private execCautiously(text: string, from: number): RegExpExecArray | null | undefined {
    const { head, end } = this.caution;
    const { finding } = this.cautiousForms();
    finding.lastIndex = from;
    const match = finding.exec(text);
    if (match === null) return end === undefined ? null : undefined;
    let last = match.length - 1;
    if (end !== undefined && match[last--] !== undefined) return null;
    return head !== undefined && match[last] !== undefined ? undefined : match;
  }

  private cautiousForms(): { finding: RegExp; replacing: RegExp } {
    const { head, end } = this.caution;
    if (!this.cautious || this.cautious.head !== head) {
      const { flags } = this.plain;
      const source = head === undefined ? this.source : `${this.source}|(${head})`;
      const finding = new RegExp(end === undefined ? source : `${source}|${end}()`, flags);
      this.cautious = { head, finding, replacing: new RegExp(`${source}[^]*`, flags) };
    }
    return this.cautious;
  }
}
