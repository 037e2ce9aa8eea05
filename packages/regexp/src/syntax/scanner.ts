import { CASELESS, NARROW, UCP } from '../flags.js';
import { isSurrogate, LAST_BMP } from '../utf16.js';

/** Thrown where a pattern is left to PCRE2, whether it is invalid or merely beyond this parser. */
export class Unsupported {}

const MAX_LOOKUPS = 1000;

/** The place in a pattern, and the options in force there. */
export class Scanner {
  position = 0;
  private lookups = 0;

  constructor(
    readonly source: string,
    public flags: number,
  ) {}

  get done(): boolean {
    return this.position >= this.source.length;
  }

  get caseless(): boolean {
    return (this.flags & CASELESS) !== 0;
  }

  get narrow(): boolean {
    return (this.flags & NARROW) !== 0;
  }

  get ucp(): boolean {
    return (this.flags & UCP) !== 0;
  }

  /** To be called before asking the host for the cases of a set, which takes a fraction of a millisecond. */
  countLookup(): void {
    if (++this.lookups > MAX_LOOKUPS) throw new Unsupported();
  }

  /** The next unit, or `''` at the end. */
  peek(): string {
    return this.source.charAt(this.position);
  }

  /** Steps over `text` if it comes next. */
  eat(text: string): boolean {
    if (!this.source.startsWith(text, this.position)) return false;
    this.position += text.length;
    return true;
  }

  /** Steps over a match of a sticky expression if one comes next. */
  match(sticky: RegExp): RegExpExecArray | null {
    sticky.lastIndex = this.position;
    const match = sticky.exec(this.source);
    if (match) this.position = sticky.lastIndex;
    return match;
  }

  /** The same, where the match itself is not needed. */
  skip(sticky: RegExp): boolean {
    sticky.lastIndex = this.position;
    if (!sticky.test(this.source)) return false;
    this.position = sticky.lastIndex;
    return true;
  }

  /** Reads one character, which must be there. */
  codePoint(): number {
    const codePoint = this.source.codePointAt(this.position);
    if (codePoint === undefined || isSurrogate(codePoint)) throw new Unsupported();
    this.position += codePoint > LAST_BMP ? 2 : 1;
    return codePoint;
  }
}
