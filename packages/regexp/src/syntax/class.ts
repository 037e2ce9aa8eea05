import { EXTENDED_MORE } from '../flags.js';
import { type CharSet, complement, normalize } from './char-set.js';
import { readCharacterEscape, readSetEscape } from './escapes.js';
import { posixSet } from './named-sets.js';
import { type Scanner, Unsupported } from './scanner.js';
import { withAllCases } from './unicode-sets.js';

const POSIX_CLASS = /\[:(\^?)([a-z]+):\]/y;
/** What PCRE may take for a POSIX class or collating element, and so for an error, once a `[` is read. */
const POSIX_LIKE = /([:.=])(?:\\[\]\\]|\\(?![\]\\])|(?!\[\1)[^\]\\])*?\1\]/y;
/** PCRE 7.9 reads these as letters in a class. */
const PLAIN_IN_CLASS = /[ABCGKRXZkz89]/y;
const IGNORED = /(?:\\E|\\Q\\E)+/y;
const IGNORED_WHEN_EXTENDED_MORE = /(?:\\E|\\Q\\E|[ \t])+/y;
const BACKSPACE = 8;
const HYPHEN = 0x2d;
const MAX_RANGES = 32_768;

/** Reads a class. The scanner is just past the `[`. */
export function readClass(scanner: Scanner): CharSet {
  if (scanner.match(POSIX_LIKE)) throw new Unsupported();
  const members = new Members(scanner);
  const negated = members.eat('^');
  const written: number[] = [];
  // Case does not apply to these: a caseless `[\w]` does not match the Kelvin sign, though `[k]` does.
  const named: number[] = [];
  do {
    const first = members.next();
    if (typeof first !== 'number') {
      named.push(...first);
    } else if (!members.eat('-')) {
      written.push(first, first);
    } else if (members.sees(']')) {
      written.push(first, first, HYPHEN, HYPHEN);
    } else {
      const last = members.next();
      if (typeof last !== 'number' || last < first) throw new Unsupported();
      written.push(first, last);
    }
    if (named.length + written.length > 2 * MAX_RANGES) throw new Unsupported();
  } while (!members.eat(']'));
  const cased = scanner.caseless && written.length > 0 ? withAllCases(normalize(written), scanner) : written;
  const set = normalize([...cased, ...named]);
  return negated ? complement(set) : set;
}

/** Reads the inside of a class, in which `\Q…\E` takes the meaning from `^`, `-` and `]`. */
class Members {
  private quoting = false;

  constructor(private readonly scanner: Scanner) {}

  sees(syntax: string): boolean {
    this.skipIgnored();
    return !this.quoting && this.scanner.peek() === syntax;
  }

  eat(syntax: string): boolean {
    return this.sees(syntax) && this.scanner.eat(syntax);
  }

  next(): number | CharSet {
    this.skipIgnored();
    return this.quoting ? this.scanner.codePoint() : readMember(this.scanner);
  }

  private skipIgnored(): void {
    const { scanner } = this;
    const more = scanner.flags & EXTENDED_MORE;
    if (!more && scanner.peek() !== '\\') return;
    if (this.quoting && !scanner.eat('\\E')) return;
    scanner.match(more ? IGNORED_WHEN_EXTENDED_MORE : IGNORED);
    this.quoting = scanner.eat('\\Q');
  }
}

function readMember(scanner: Scanner): number | CharSet {
  if (scanner.eat('\\')) {
    if (scanner.eat('b')) return BACKSPACE;
    return scanner.match(PLAIN_IN_CLASS)?.[0].charCodeAt(0) ?? readSetEscape(scanner) ?? readCharacterEscape(scanner);
  }
  if (scanner.peek() !== '[') return scanner.codePoint();
  const posix = scanner.match(POSIX_CLASS);
  if (posix) {
    const set = posixSet(posix[2], scanner);
    if (!set) throw new Unsupported();
    return posix[1] ? complement(set) : set;
  }
  const bracket = scanner.codePoint();
  if (scanner.match(POSIX_LIKE)) throw new Unsupported();
  return bracket;
}
