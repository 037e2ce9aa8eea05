// Accepts only what PCRE accepts, and only forms whose meaning is plain. PCRE2 judges the rest, errors included.
import { SqlError } from '@virtuoso-builtins/types';
import { DOT_ALL, EXTENDED, flagOf, MULTILINE } from '../flags.js';
import { LAST_CODE_POINT } from '../utf16.js';
import { type CharSet, complement, countOf, normalize } from './char-set.js';
import { readClass } from './class.js';
import { readCharacterEscape, readSetEscape } from './escapes.js';
import { escapeSet } from './named-sets.js';
import { Scanner, Unsupported } from './scanner.js';
import { type AnchorName, type Capture, mayBeEmpty, type Node } from './tree.js';
import { withAllCases } from './unicode-sets.js';

const MAX_LENGTH = 100_000;
const MAX_DEPTH = 40;
const MAX_GROUPS = 1000;
const MAX_REPEAT = 65_535;
/** Counts each node once, and each range of a set. */
const MAX_SIZE = 60_000;

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

const IGNORED_WHEN_EXTENDED = /[\t-\r \x85\u200e\u200f\u2028\u2029]+|#[^\n\ud800-\udfff]*(?:\n|$)/y;
const COMMENT = /\(\?#[^)\ud800-\udfff]*\)/y;
const COUNTS = /\{(\d+)(,(\d*))?\}/y;
const OPTIONS = /\?(?![^:)]*x[^:)]*x)([imsx]*)(?:-([imsx]+))?([:)])/y;
const LOOK = /\?(<?)([=!])/y;
const GROUP_NAME = /\?(?:P?<([A-Za-z_]\w{0,31})>|'([A-Za-z_]\w{0,31})')/y;
const NUMBERED_REFERENCE = /([1-9])(?!\d)|g\{([1-9]\d?)\}/y;
const NAMED_REFERENCE = /k(?:<(\w+)>|\{(\w+)\})/y;

const ESCAPED_ANCHORS: Record<string, AnchorName> = {
  A: 'start',
  z: 'end',
  Z: 'lastLineEnd',
  b: 'wordEdge',
  B: 'notWordEdge',
};

export interface Parsed {
  tree: Node;
  groupCount: number;
  /** The number of nodes and ranges in the tree. */
  size: number;
}

/** The tree of a pattern, or `null` if the pattern is one for PCRE2. */
export function parse(source: string, flags: number): Parsed | null {
  if (source.length > MAX_LENGTH) return null;
  try {
    return new Parser(new Scanner(source, flags)).pattern();
  } catch (error) {
    // An unknown property is reported by PCRE2 in its turn, with the column in this pattern.
    if (error instanceof Unsupported || error instanceof SqlError) return null;
    throw error;
  }
}

class Parser {
  /** By number; a group enters when it closes. */
  private readonly closed: Capture[] = [];
  private readonly numbers = new Map<string, number>();
  private groups = 0;
  private depth = 0;
  private size = 0;

  constructor(private readonly scanner: Scanner) {}

  pattern(): Parsed {
    const tree = this.choice();
    if (!this.scanner.done) throw new Unsupported();
    return { tree, groupCount: this.groups, size: this.size };
  }

  private choice(): Node {
    const items = [this.sequence()];
    while (this.scanner.eat('|')) items.push(this.sequence());
    return items.length === 1 ? items[0] : (asOneSet(items) ?? { kind: 'choice', items });
  }

  private sequence(): Node {
    const { scanner } = this;
    const items: Node[] = [];
    this.grow(1);
    for (this.skipIgnored(); !scanner.done && scanner.peek() !== '|' && scanner.peek() !== ')'; this.skipIgnored()) {
      const atom = scanner.eat('\\Q') ? this.quoted(items) : this.atom();
      if (atom) items.push(this.quantified(atom));
    }
    return items.length === 1 ? items[0] : { kind: 'sequence', items };
  }

  private skipIgnored(): void {
    const { scanner } = this;
    while (
      (scanner.flags & EXTENDED && scanner.match(IGNORED_WHEN_EXTENDED)) ||
      (scanner.peek() === '(' && scanner.match(COMMENT))
    );
  }

  /** Adds the quoted characters to `items` but for the last, which is returned since a quantifier may follow. */
  private quoted(items: Node[]): Node | null {
    const before = items.length;
    while (!this.scanner.done && !this.scanner.eat('\\E')) items.push(this.literal(this.scanner.codePoint()));
    return (items.length > before && items.pop()) || null;
  }

  /** Gives `null` for a change of options. */
  private atom(): Node | null {
    const { scanner } = this;
    const next = scanner.peek();
    this.grow(1);
    if (this.counts() || (next === '#' && scanner.flags & EXTENDED)) throw new Unsupported();
    const codePoint = scanner.codePoint();
    switch (next) {
      case '(':
        return this.group();
      case '[':
        return this.characters(readClass(scanner));
      case '\\':
        return this.escape();
      case '.':
        return this.characters(scanner.flags & DOT_ALL ? [0, LAST_CODE_POINT] : complement([LINE_FEED, LINE_FEED]));
      case '^':
        return { kind: 'anchor', name: scanner.flags & MULTILINE ? 'lineStart' : 'start' };
      case '$':
        return { kind: 'anchor', name: scanner.flags & MULTILINE ? 'lineEnd' : 'lastLineEnd' };
      default:
        return this.literal(codePoint);
    }
  }

  private quantified(body: Node): Node {
    const { scanner } = this;
    this.skipIgnored();
    const counts = this.counts();
    if (!counts) return body;
    const [min, max] = counts;
    if (min > max || min > MAX_REPEAT || (max > MAX_REPEAT && max !== Infinity)) throw new Unsupported();
    if (max === 0 || body.kind === 'anchor' || body.kind === 'look') throw new Unsupported();
    if (scanner.eat('+')) return { kind: 'atomic', body: { kind: 'repeat', min, max, lazy: false, body } };
    return { kind: 'repeat', min, max, lazy: scanner.eat('?'), body };
  }

  private counts(): [min: number, max: number] | null {
    const { scanner } = this;
    if (scanner.eat('*')) return [0, Infinity];
    if (scanner.eat('+')) return [1, Infinity];
    if (scanner.eat('?')) return [0, 1];
    const counts = scanner.peek() === '{' && scanner.match(COUNTS);
    if (!counts) return null;
    const [, min, comma, max] = counts;
    return [Number(min), max === '' ? Infinity : Math.min(Number(comma ? max : min), MAX_REPEAT + 1)];
  }

  private group(): Node | null {
    const { scanner } = this;
    if (scanner.eat('?>')) return { kind: 'atomic', body: this.body(scanner.flags) };
    const look = scanner.match(LOOK);
    if (look)
      return { kind: 'look', behind: look[1] === '<', negated: look[2] === '!', body: this.body(scanner.flags) };
    const options = scanner.match(OPTIONS);
    if (!options) return this.capture();
    const flags = (scanner.flags | flagsOf(options[1])) & ~flagsOf(options[2] ?? '');
    // The wrapper keeps `(?<=(?:a|bc))`, which PCRE rejects, apart from `(?<=a|bc)`.
    if (options[3] === ':') return { kind: 'sequence', items: [this.body(flags)] };
    scanner.flags = flags;
    return null;
  }

  /** Any other `(?` or `(*` fails in here, as a quantifier with nothing before it. */
  private capture(): Node {
    const index = ++this.groups;
    const named = this.scanner.match(GROUP_NAME);
    const name = named?.[1] ?? named?.[2];
    if (index > MAX_GROUPS || (name && this.numbers.has(name))) throw new Unsupported();
    if (name) this.numbers.set(name, index);
    this.closed[index] = { kind: 'capture', index, body: this.body(this.scanner.flags) };
    return this.closed[index];
  }

  /** Reads up to and over the `)`, which ends any change of options. */
  private body(flags: number): Node {
    const { scanner } = this;
    const outerFlags = scanner.flags;
    if (++this.depth > MAX_DEPTH) throw new Unsupported();
    scanner.flags = flags;
    const body = this.choice();
    if (!scanner.eat(')')) throw new Unsupported();
    scanner.flags = outerFlags;
    this.depth--;
    return body;
  }

  private escape(): Node {
    const { scanner } = this;
    const name = ESCAPED_ANCHORS[scanner.peek()];
    if (name) {
      scanner.position++;
      return { kind: 'anchor', name };
    }
    const set = readSetEscape(scanner);
    if (set) return this.characters(set);
    if (scanner.eat('R')) return this.lineBreak();
    return this.reference() ?? this.literal(readCharacterEscape(scanner));
  }

  private reference(): Node | null {
    const numbered = this.scanner.match(NUMBERED_REFERENCE);
    const named = numbered ? null : this.scanner.match(NAMED_REFERENCE);
    if (!numbered && !named) return null;
    const index = named ? this.numbers.get(named[1] ?? named[2]) : Number(numbered?.[1] ?? numbered?.[2]);
    const group = this.closed[index ?? 0];
    if (!group || this.scanner.caseless) throw new Unsupported();
    return { kind: 'reference', index: group.index, target: group.body, optional: mayBeEmpty(group.body) };
  }

  /** `\R`, which never gives back half of a CR LF. */
  private lineBreak(): Node {
    const pair: Node = { kind: 'sequence', items: [this.literal(CARRIAGE_RETURN), this.literal(LINE_FEED)] };
    return { kind: 'atomic', body: { kind: 'choice', items: [pair, this.characters(escapeSet('v') ?? [])] } };
  }

  private literal(codePoint: number): Node {
    const set = [codePoint, codePoint];
    return this.characters(this.scanner.caseless ? withAllCases(set, this.scanner) : set);
  }

  private characters(set: CharSet): Node {
    this.grow(set.length / 2);
    return { kind: 'characters', set };
  }

  private grow(by: number): void {
    this.size += by;
    if (this.size > MAX_SIZE) throw new Unsupported();
  }
}

/** As one set, `(?:.|\n)*` leaves nothing to backtrack to. Sets that overlap stay a choice, for the analysis to see. */
function asOneSet(items: readonly Node[]): Node | null {
  if (!items.every((item) => item.kind === 'characters')) return null;
  const ranges = items.flatMap(({ set }) => set);
  const set = normalize(ranges);
  return countOf(set) === countOf(ranges) ? { kind: 'characters', set } : null;
}

function flagsOf(letters: string): number {
  return [...letters].reduce((flags, letter) => flags | flagOf(letter), 0);
}
