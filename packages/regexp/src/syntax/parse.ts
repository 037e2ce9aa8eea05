// Accepts only what PCRE accepts, and only forms whose meaning is plain. PCRE2 judges the rest, errors included.
import {
  ANCHORED,
  DOLLAR_END_ONLY,
  DOT_ALL,
  DUPLICATE_NAMES,
  EXTENDED,
  MULTILINE,
  NO_AUTO_CAPTURE,
  UNGREEDY,
} from '../flags.js';
import { anchor, anyCharacter, readAtomEscape, readWordEdge, reference, targetOf } from './atoms.js';
import { type CharSet, countOf, normalize } from './char-set.js';
import { readClass } from './class.js';
import { readCharacterEscape, readSetEscape } from './escapes.js';
import { type GroupNames, Groups, MAX_NAME_LENGTH, unreachable } from './groups.js';
import { readLeadingOptions, readOptions } from './options.js';
import { Scanner, Unsupported } from './scanner.js';
import type { Look, Node } from './tree.js';
import { asciiLiterals, LAST_ASCII, withAllCases } from './unicode-sets.js';

const MAX_LENGTH = 100_000;
const MAX_DEPTH = 250;
const MAX_REPEAT = 65_535;
/** Counts each node once, and each range of a set. */
const MAX_SIZE = 250_000;

const IGNORED_WHEN_EXTENDED = /[\t-\r \x85\u200e\u200f\u2028\u2029]+|#[^\n\p{Cs}]*(?:\n|$)/uy;
const IGNORED = /\(\?#[^)\p{Cs}]*\)|\\E|\\Q\\E/uy;
const MAY_HAVE_IGNORED = /\(\?#|\\E/;
/** Without its last character if a quantifier may follow, perhaps after something that is ignored. */
const PLAIN_TEXT = /[\w /;:,=@<>-]+(?![*+?{]|\(\?#|\\[EQ])/y;
const COUNTS = /\{(\d+)(?:,(\d*))?\}/y;
const LOOK = /\?(<?)([=!])/y;
const GROUP_NAME = /\?(?:P?<([\p{L}_][\p{L}\p{Nd}_]*)>|'([\p{L}_][\p{L}\p{Nd}_]*)')/uy;
const REFERENCE = /\?P=([A-Za-z_]\w*)\)/y;
/** There is no function for a callout to call. */
const CALLOUT = /\?C(?:1?\d?\d|2[0-4]\d|25[0-5])?\)/y;
const CALL = /\?(?:([-+]?[1-9]\d*)|(?:&|P>)([A-Za-z_]\w*))\)/y;

export interface Parsed {
  tree: Node;
  /** With the groups that stand for `\K`, which come last. */
  groupCount: number;
  /** How many of them do. See `keep.ts`. */
  keeps: number;
  names: GroupNames | undefined;
  /** Each lookbehind, with the place of its body in the source. */
  lookbehinds: { look: Look; start: number; end: number }[];
  /** The number of nodes and ranges in the tree. */
  size: number;
}

/** The tree of a pattern, or `null` if the pattern is one for PCRE2. */
export function parse(source: string, flags: number): Parsed | null {
  if (source.length > MAX_LENGTH) return null;
  try {
    return new Parser(new Scanner(source, flags)).pattern();
  } catch (error) {
    if (error instanceof Unsupported) return null;
    throw error;
  }
}

class Parser {
  private readonly groups = new Groups((by) => this.grow(by));
  private readonly lookbehinds: Parsed['lookbehinds'] = [];
  private depth = 0;
  private size = 0;
  private readonly mayHaveIgnored: boolean;

  constructor(private readonly scanner: Scanner) {
    this.mayHaveIgnored = MAY_HAVE_IGNORED.test(scanner.source);
  }

  pattern(): Parsed {
    const { scanner, groups, lookbehinds } = this;
    const { flags } = scanner;
    readLeadingOptions(scanner);
    if (scanner.narrow && scanner.ucp) throw new Unsupported();
    let tree = choiceOf(this.branches(false));
    if (!scanner.done) throw new Unsupported();
    groups.finish();
    if (flags & ANCHORED) tree = { kind: 'sequence', items: [anchor('searchStart'), tree] };
    const keeps = groups.keeps.length;
    return { tree, groupCount: groups.count + keeps, keeps, names: groups.names, lookbehinds, size: this.size };
  }

  /** With `reset`, each branch numbers its groups from the same start. */
  private branches(reset: boolean): Node[] {
    const { groups } = this;
    const before = groups.last;
    let highest = before;
    const items: Node[] = [];
    do {
      if (reset) groups.last = before;
      items.push(this.sequence());
      highest = Math.max(highest, groups.last);
    } while (this.scanner.eat('|'));
    groups.last = highest;
    return items;
  }

  private sequence(): Node {
    const { scanner } = this;
    const items: Node[] = [];
    this.grow(1);
    for (;;) {
      this.skipIgnored();
      const next = scanner.peek();
      if (next === '' || next === '|' || next === ')') break;
      if (next !== '(' && next !== '\\' && this.plainText(items)) continue;
      const keeps = this.groups.keeps.length;
      const atom = next === '\\' && scanner.eat('\\Q') ? this.quoted(items) : this.atom();
      if (atom) items.push(this.quantified(atom, keeps));
    }
    return items.length === 1 ? items[0] : { kind: 'sequence', items };
  }

  /** Most of a rule is plain text, so that is read in one go. */
  private plainText(items: Node[]): boolean {
    const { scanner } = this;
    const { source, position } = scanner;
    if (scanner.flags & EXTENDED || !scanner.skip(PLAIN_TEXT)) return false;
    const literals = asciiLiterals(scanner);
    for (let index = position; index < scanner.position; index++) items.push(literals[source.charCodeAt(index)]);
    this.grow(2 * (scanner.position - position));
    return true;
  }

  private skipIgnored(): void {
    const { scanner } = this;
    while (
      (scanner.flags & EXTENDED && scanner.match(IGNORED_WHEN_EXTENDED)) ||
      (this.mayHaveIgnored && scanner.match(IGNORED))
    );
  }

  /** Adds the quoted characters to `items` but for the last, which is returned since a quantifier may follow. */
  private quoted(items: Node[]): Node | null {
    const before = items.length;
    while (!this.scanner.done && !this.scanner.eat('\\E')) items.push(this.literal(this.scanner.codePoint()));
    return (items.length > before && items.pop()) || null;
  }

  /** Gives `null` for a change of options or a callout. */
  private atom(): Node | null {
    const { scanner } = this;
    const { flags } = scanner;
    const next = scanner.peek();
    this.grow(1);
    if (this.counts() || (next === '#' && flags & EXTENDED)) throw new Unsupported();
    const codePoint = scanner.codePoint();
    switch (next) {
      case '(':
        return scanner.peek() === '?' ? this.group() : this.capture(undefined);
      case '[':
        return readWordEdge(scanner) ?? this.characters(readClass(scanner));
      case '\\':
        return this.escape();
      case '.':
        return anyCharacter((flags & DOT_ALL) !== 0);
      case '^':
        return anchor(flags & MULTILINE ? 'lineStart' : 'start');
      case '$':
        return anchor(flags & MULTILINE ? 'lineEnd' : flags & DOLLAR_END_ONLY ? 'end' : 'lastLineEnd');
      default:
        return this.literal(codePoint);
    }
  }

  /** @param keeps - How many `\K` came before the atom. */
  private quantified(body: Node, keeps: number): Node {
    const { scanner } = this;
    this.skipIgnored();
    const counts = this.counts();
    if (!counts) return body;
    const { min, max } = counts;
    if (min > max || min > MAX_REPEAT || (max > MAX_REPEAT && max !== Infinity)) throw new Unsupported();
    if (body.kind === 'anchor' || body.kind === 'look' || (body.kind === 'capture' && body.keep))
      throw new Unsupported();
    this.skipIgnored();
    const possessive = scanner.eat('+');
    const lazy = !possessive && scanner.eat('?') !== ((scanner.flags & UNGREEDY) !== 0);
    if (max === 0) {
      this.groups.keeps.length = keeps;
      return unreachable(body);
    }
    const repeat: Node = { kind: 'repeat', min, max, lazy, body };
    return possessive ? { kind: 'atomic', body: repeat } : repeat;
  }

  private counts(): { min: number; max: number } | null {
    const { scanner } = this;
    const next = scanner.peek();
    if (next === '*' || next === '+' || next === '?') {
      scanner.position++;
      return { min: next === '+' ? 1 : 0, max: next === '?' ? 1 : Infinity };
    }
    const counts = next === '{' && scanner.match(COUNTS);
    if (!counts) return null;
    const max = counts[2] ?? counts[1];
    return { min: Number(counts[1]), max: max === '' ? Infinity : Math.min(Number(max), MAX_REPEAT + 1) };
  }

  /** Reads what starts with `(?`. */
  private group(): Node | null {
    const { scanner, groups } = this;
    if (scanner.eat('?:')) return this.plainGroup(scanner.flags);
    if (scanner.eat('?|')) return this.plainGroup(scanner.flags, true);
    if (scanner.eat('?>')) return { kind: 'atomic', body: choiceOf(this.body(scanner.flags)) };
    if (scanner.eat('?(DEFINE)')) return this.definitions();
    const look = scanner.match(LOOK);
    if (look) return this.look(look[1] === '<', look[2] === '!');
    const named = scanner.match(GROUP_NAME);
    if (named) return this.capture(named[1] ?? named[2]);
    const call = scanner.match(CALL);
    if (call) return groups.call(targetOf(call, groups));
    const referred = scanner.match(REFERENCE);
    if (referred) return reference(referred[1], scanner, groups);
    if (scanner.match(CALLOUT)) return null;
    const flags = readOptions(scanner);
    if (flags === undefined) throw new Unsupported();
    if (scanner.eat(':')) return this.plainGroup(flags);
    scanner.eat(')');
    scanner.flags = flags;
    return null;
  }

  /** The wrapper lets `(?:^)*` be repeated, which `^*` may not. */
  private plainGroup(flags: number, reset = false): Node {
    return { kind: 'sequence', items: [choiceOf(this.body(flags, reset))] };
  }

  /** A `(*` fails in here, as a quantifier with nothing before it. */
  private capture(name: string | undefined): Node {
    const { flags, narrow } = this.scanner;
    if (name === undefined && flags & NO_AUTO_CAPTURE) return this.plainGroup(flags);
    if (name && (name.length > MAX_NAME_LENGTH || (narrow ? /\W/ : /[\ud800-\udfff]/).test(name)))
      throw new Unsupported();
    const index = this.groups.open(name, (flags & DUPLICATE_NAMES) !== 0);
    return this.groups.close(index, choiceOf(this.body(flags)));
  }

  private look(behind: boolean, negated: boolean): Node {
    const { scanner, groups } = this;
    const [start, keeps] = [scanner.position, groups.keeps.length];
    const look: Look = { kind: 'look', behind, negated, body: choiceOf(this.body(scanner.flags)) };
    if (groups.keeps.length > keeps) throw new Unsupported();
    if (behind) this.lookbehinds.push({ look, start, end: scanner.position - 1 });
    return look;
  }

  private definitions(): Node {
    const { groups } = this;
    const keeps = groups.keeps.length;
    const [body, second] = this.body(this.scanner.flags);
    if (second) throw new Unsupported();
    groups.keeps.length = keeps;
    return { kind: 'sequence', items: [unreachable(body)] };
  }

  /** Reads the branches up to and over the `)`, which ends any change of options. */
  private body(flags: number, reset = false): Node[] {
    const { scanner } = this;
    const outerFlags = scanner.flags;
    if (++this.depth > MAX_DEPTH) throw new Unsupported();
    scanner.flags = flags;
    const branches = this.branches(reset);
    if (!scanner.eat(')')) throw new Unsupported();
    scanner.flags = outerFlags;
    this.depth--;
    return branches;
  }

  private escape(): Node {
    const { scanner } = this;
    const set = readSetEscape(scanner);
    if (set) return this.characters(set);
    return readAtomEscape(scanner, this.groups) ?? this.literal(readCharacterEscape(scanner));
  }

  private literal(codePoint: number): Node {
    if (codePoint <= LAST_ASCII) {
      this.grow(1);
      return asciiLiterals(this.scanner)[codePoint];
    }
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
function choiceOf(items: Node[]): Node {
  if (items.length === 1) return items[0];
  if (!items.every((item) => item.kind === 'characters')) return { kind: 'choice', items };
  const ranges = items.flatMap(({ set }) => set);
  const set = normalize(ranges);
  return countOf(set) === countOf(ranges) ? { kind: 'characters', set } : { kind: 'choice', items };
}
