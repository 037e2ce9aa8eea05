// The escapes and their like that have a meaning only outside a class. The scanner is just past the first character.
import { LAST_CODE_POINT } from '../utf16.js';
import { clip, complement } from './char-set.js';
import type { Groups } from './groups.js';
import { escapeSet } from './named-sets.js';
import { type Scanner, Unsupported } from './scanner.js';
import type { AnchorName, Node } from './tree.js';

const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

const NUMBER = /[1-9]\d*/y;
const REFERENCE =
  /g(?:\{(-?[1-9]\d*|[A-Za-z_]\w*)\}|(-?[1-9]\d*))|k(?:<([A-Za-z_]\w*)>|\{([A-Za-z_]\w*)\}|'([A-Za-z_]\w*)')/y;
const CALL = /g(?:<([-+]?[1-9]\d*|[A-Za-z_]\w*)>|'([-+]?[1-9]\d*|[A-Za-z_]\w*)')/y;
/** Any other brace after `\N` names a character. */
const NOT_NEWLINE = /N(?:(?!\{)|(?=\{\d+(?:,\d*)?\}))/y;

const ANCHORS: Record<string, AnchorName> = {
  A: 'start',
  z: 'end',
  Z: 'lastLineEnd',
  G: 'searchStart',
  b: 'wordEdge',
  B: 'notWordEdge',
};
const UCP_ANCHORS: Record<string, AnchorName> = { b: 'unicodeWordEdge', B: 'notUnicodeWordEdge' };

export function anchor(name: AnchorName): Node {
  return { kind: 'anchor', name };
}

export function anyCharacter(newline: boolean): Node {
  return { kind: 'characters', set: newline ? [0, LAST_CODE_POINT] : complement([LINE_FEED, LINE_FEED]) };
}

/** Reads such an escape if one comes next. */
export function readAtomEscape(scanner: Scanner, groups: Groups): Node | undefined {
  const letter = scanner.peek();
  const name = (scanner.ucp && UCP_ANCHORS[letter]) || ANCHORS[letter];
  if (name && scanner.eat(letter)) return anchor(name);
  if (letter >= '1' && letter <= '9') return readNumbered(scanner, groups);
  if (letter === 'g' || letter === 'k') return readNamed(scanner, groups);
  if (letter === 'N') return scanner.match(NOT_NEWLINE) ? anyCharacter(false) : undefined;
  if (scanner.narrow && scanner.eat('C')) return anyCharacter(true);
  if (scanner.eat('R')) return lineBreak();
  if (scanner.eat('X')) return grapheme();
  return scanner.eat('K') ? groups.keep() : undefined;
}

/** Reads `[[:<:]]` or `[[:>:]]`, the start or end of a word, if one comes next. */
export function readWordEdge(scanner: Scanner): Node | undefined {
  const behind = scanner.eat('[:>:]]');
  if (!behind && !scanner.eat('[:<:]]')) return undefined;
  const edge = anchor(scanner.ucp ? 'unicodeWordEdge' : 'wordEdge');
  const word: Node = { kind: 'characters', set: escapeSet('w', scanner.ucp) ?? [] };
  return {
    kind: 'look',
    behind,
    negated: false,
    body: { kind: 'sequence', items: behind ? [word, edge] : [edge, word] },
  };
}

/** The group that a match of a reference or call names: by name, by number, or by its distance from here. */
export function targetOf(match: RegExpExecArray, groups: Groups): number | string {
  const written = match.slice(1).join('');
  const number = Number(written);
  if (written[0] === '-') return groups.last + 1 + number;
  if (written[0] === '+') return groups.last + number;
  return written[0] <= '9' ? number : written;
}

export function reference(target: number | string, scanner: Scanner, groups: Groups): Node {
  if (scanner.caseless) throw new Unsupported();
  return groups.reference(target);
}

function readNamed(scanner: Scanner, groups: Groups): Node {
  const call = scanner.match(CALL);
  if (call) return groups.call(targetOf(call, groups));
  const named = scanner.match(REFERENCE);
  if (!named) throw new Unsupported();
  return reference(targetOf(named, groups), scanner, groups);
}

/** Digits are a reference if they could be one, and otherwise octal, or themselves after an 8 or a 9. */
function readNumbered(scanner: Scanner, groups: Groups): Node | undefined {
  const start = scanner.position;
  const number = Number(scanner.match(NUMBER)?.[0]);
  if (number < 8 || number <= groups.last) return reference(number, scanner, groups);
  scanner.position = start;
  if (scanner.peek() < '8') return undefined;
  groups.mustStayBelow = Math.min(groups.mustStayBelow, number);
  return only(scanner.codePoint());
}

/** `\R`, which never gives back half of a CR LF. */
function lineBreak(): Node {
  const breaks = escapeSet('v') ?? [];
  const others = [...clip(breaks, 0, CARRIAGE_RETURN - 1), ...clip(breaks, CARRIAGE_RETURN + 1, LAST_CODE_POINT)];
  const rest: Node = { kind: 'choice', items: [only(LINE_FEED), anchor('notBeforeLineFeed')] };
  return {
    kind: 'choice',
    items: [
      { kind: 'sequence', items: [only(CARRIAGE_RETURN), rest] },
      { kind: 'characters', set: others },
    ],
  };
}

/** `\X`, which goes on to the next boundary. */
function grapheme(): Node {
  const body: Node = { kind: 'sequence', items: [anchor('notGraphemeEdge'), anyCharacter(true)] };
  const rest: Node = { kind: 'repeat', min: 0, max: Infinity, lazy: false, body };
  return { kind: 'sequence', items: [anyCharacter(true), rest, anchor('graphemeEdge')] };
}

function only(codePoint: number): Node {
  return { kind: 'characters', set: [codePoint, codePoint] };
}
