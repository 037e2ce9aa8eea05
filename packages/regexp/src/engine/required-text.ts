// A rule set tries many patterns on one subject, and most of them name some text that it lacks. So a subject that keeps
// coming back gets a table of its trigrams, in which a pattern looks up its own before any engine is asked.
import type { CharSet } from '../syntax/char-set.js';
import type { Node } from '../syntax/tree.js';

/** The hashes of trigrams, of which a match holds at least one. */
type Clause = number[];
/** Clauses, each as its length and then its hashes. */
export type RequiredText = readonly number[];

const MAX_CLAUSES = 18;
const CLAUSES_PER_TEXT = 3;
const TABLE_SIZE = 1 << 15;
/** A longer subject would fill the table. */
const MAX_SUBJECT = 1 << 18;
/** The table costs about as much as this many searches through the whole subject. */
const USES_BEFORE_TABLE = 6;
/** A lexer's searches read little of what is left of its input, so each use pays for only this much of the table. */
const UNITS_PER_USE_BITS = 8;
const LAST_STAMP = 255;

const CASE_BIT = 0x20;
const KELVIN_SIGN = 0x212a;
const LONG_S = 0x17f;

let subject = '';
let uses = 0;
/** The trigrams of `subject` are those that bear the latest stamp. */
let table: Uint8Array | undefined;
let stamp = 0;

export function requiredTextOf(tree: Node): RequiredText {
  const required: number[] = [];
  for (const clause of clausesOf(tree).slice(0, MAX_CLAUSES)) {
    required.push(clause.length);
    for (const hash of clause) required.push(hash);
  }
  return required.slice();
}

/** Whether `text` is known to lack what every match holds. */
export function lacks(text: string, required: RequiredText): boolean {
  if (required.length === 0 || text.length > MAX_SUBJECT) return false;
  uses = text === subject ? uses + 1 : 0;
  subject = text;
  const due = USES_BEFORE_TABLE + (text.length >> UNITS_PER_USE_BITS);
  if (uses < due) return false;
  const trigrams = uses > due && table ? table : tabulate(text);
  for (let index = 0; index < required.length; ) {
    const end = index + 1 + required[index++];
    while (index < end && trigrams[required[index]] !== stamp) index++;
    if (index === end) return true;
    index = end;
  }
  return false;
}

function tabulate(text: string): Uint8Array {
  table ??= new Uint8Array(TABLE_SIZE);
  if (stamp === LAST_STAMP) table.fill(0);
  stamp = (stamp % LAST_STAMP) + 1;
  for (let index = 0, first = 0, second = 0; index < text.length; index++) {
    const third = fold(text.charCodeAt(index));
    table[hashOf(first, second, third)] = stamp;
    first = second;
    second = third;
  }
  return table;
}

/** The shortest first. */
function clausesOf(tree: Node): Clause[] {
  const clauses: Clause[] = [];
  let literal: number[] = [];

  function endLiteral(): void {
    const last = literal.length - 3;
    if (last >= 0) {
      for (const at of last > 1 ? [0, last, last >> 1] : last > 0 ? [0, 1] : [0]) {
        clauses.push([hashOf(literal[at], literal[at + 1], literal[at + 2])]);
      }
    }
    if (literal.length > 0) literal = [];
  }

  function visit(node: Node): void {
    const unit = node.kind === 'characters' ? soleUnit(node.set) : undefined;
    if (unit !== undefined) literal.push(unit);
    else if (node.kind === 'sequence') for (const item of node.items) visit(item);
    else if (node.kind === 'capture' || node.kind === 'atomic') visit(node.body);
    else if (node.kind !== 'anchor' && node.kind !== 'look') {
      endLiteral();
      if (node.kind === 'choice') clauses.push(...eitherOf(node.items));
      if (node.kind === 'repeat' && node.min > 0) visit(node.body);
      endLiteral();
    }
  }

  visit(tree);
  endLiteral();
  return clauses.sort((a, b) => a.length - b.length);
}

function eitherOf(branches: readonly Node[]): Clause[] {
  const each = branches.map(clausesOf);
  if (each.some((clauses) => clauses.length === 0)) return [];
  const most = each.reduce((count, clauses) => Math.max(count, clauses.length), 0);
  return Array.from({ length: Math.min(most, CLAUSES_PER_TEXT) }, (_, index) =>
    each.flatMap((clauses) => clauses[index % clauses.length]),
  );
}

/** The one unit to which all members of a set fold, if there is one. */
function soleUnit(set: CharSet): number | undefined {
  const unit = fold(set[0]);
  for (let index = 0; index < set.length; index += 2) {
    if (set[index] !== set[index + 1] || set[index] > 0xffff || fold(set[index]) !== unit) return undefined;
  }
  return unit;
}

/** Joins the cases of every ASCII letter. What else it joins only lets a few more subjects through. */
function fold(unit: number): number {
  return unit === KELVIN_SIGN ? 0x6b : unit === LONG_S ? 0x73 : unit | CASE_BIT;
}

function hashOf(first: number, second: number, third: number): number {
  return Math.imul((first << 16) ^ (second << 8) ^ third, 0x9e3779b1) >>> 17;
}
