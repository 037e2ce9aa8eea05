import { type CharSet, complement, normalize } from './char-set.js';
import { readCharacterEscape, readSetEscape } from './escapes.js';
import { posixSet } from './named-sets.js';
import { type Scanner, Unsupported } from './scanner.js';
import { withAllCases } from './unicode-sets.js';

const POSIX_CLASS = /\[:(\^?)([a-z]+):\]/y;
/** What PCRE may take for a POSIX class or collating element, and so for an error, once a `[` is read. */
const POSIX_LIKE = /([:.=])(?:\\[\]\\]|\\(?![\]\\])|(?!\[\1)[^\]\\])*?\1\]/y;
const RANGE_HYPHEN = /-(?!\])/y;
const BACKSPACE = 8;
const MAX_RANGES = 8192;

/** Reads a class. The scanner is just past the `[`. */
export function readClass(scanner: Scanner): CharSet {
  if (scanner.match(POSIX_LIKE)) throw new Unsupported();
  const negated = scanner.eat('^');
  const written: number[] = [];
  // Case does not apply to these: a caseless `[\w]` does not match the Kelvin sign, though `[k]` does.
  const named: number[] = [];
  do {
    const first = readMember(scanner);
    if (typeof first !== 'number') {
      named.push(...first);
    } else {
      const last = scanner.match(RANGE_HYPHEN) ? readMember(scanner) : first;
      if (typeof last !== 'number' || last < first) throw new Unsupported();
      written.push(first, last);
    }
    if (named.length + written.length > 2 * MAX_RANGES) throw new Unsupported();
  } while (!scanner.eat(']'));
  const cased = scanner.caseless && written.length > 0 ? withAllCases(normalize(written), scanner) : written;
  const set = normalize([...cased, ...named]);
  return negated ? complement(set) : set;
}

function readMember(scanner: Scanner): number | CharSet {
  if (scanner.eat('\\')) return scanner.eat('b') ? BACKSPACE : (readSetEscape(scanner) ?? readCharacterEscape(scanner));
  if (scanner.peek() !== '[') return scanner.codePoint();
  const posix = scanner.match(POSIX_CLASS);
  if (posix) {
    const set = posixSet(posix[2], scanner.caseless);
    if (!set) throw new Unsupported();
    return posix[1] ? complement(set) : set;
  }
  const bracket = scanner.codePoint();
  if (scanner.match(POSIX_LIKE)) throw new Unsupported();
  return bracket;
}
