// A rule set tries many patterns on one subject, and most of them name some text that it lacks. So a subject that keeps
// coming back gets a table of its trigrams, in which a pattern looks up its own before any engine is asked.
import type { CharSet } from '../syntax/char-set.js';
import type { Node } from '../syntax/tree.js';

/**
 * What every match holds, as a list of terms. A term is the hash of a trigram, or a choice: its length negated, and then
 * each branch as its own length and terms.
 */
export type RequiredText = readonly number[];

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
  const trigrams: number[] = [];
  const choices: number[] = [];
  const literal: number[] = [];
  collect(tree, literal, trigrams, choices);
  endLiteral(literal, trigrams);
  // A trigram is the quicker to look up.
  return trigrams.concat(choices);
}

/** Whether `text` is known to lack what every match holds. */
export function lacks(text: string, required: RequiredText): boolean {
  if (required.length === 0 || text.length > MAX_SUBJECT) return false;
  uses = text === subject ? uses + 1 : 0;
  subject = text;
  const due = USES_BEFORE_TABLE + (text.length >> UNITS_PER_USE_BITS);
  if (uses < due) return false;
  return !holds(uses > due && table ? table : tabulate(text), required, 0, required.length);
}

function holds(trigrams: Uint8Array, terms: RequiredText, from: number, to: number): boolean {
  for (let at = from; at < to; ) {
    const term = terms[at++];
    if (term >= 0) {
      if (trigrams[term] !== stamp) return false;
      continue;
    }
    const end = at - term;
    for (; at < end; at += 1 + terms[at]) {
      // Most branches fail at their first term, which is not worth a call.
      const first = terms[at + 1];
      if ((first < 0 || trigrams[first] === stamp) && holds(trigrams, terms, at + 1, at + 1 + terms[at])) break;
    }
    if (at === end) return false;
    at = end;
  }
  return true;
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

/** @param literal - The units that come just before the node in every match. */
function collect(node: Node, literal: number[], trigrams: number[], choices: number[]): void {
  const { kind } = node;
  const unit = kind === 'characters' ? soleUnit(node.set) : undefined;
  if (unit !== undefined) literal.push(unit);
  else if (kind === 'sequence') {
    const { items } = node;
    for (let index = 0; index < items.length; index++) collect(items[index], literal, trigrams, choices);
  } else if (kind === 'capture' || kind === 'atomic') collect(node.body, literal, trigrams, choices);
  else if (kind !== 'anchor' && kind !== 'look') {
    endLiteral(literal, trigrams);
    if (kind === 'choice') collectChoice(node.items, choices);
    if (kind === 'repeat' && node.min > 0) collect(node.body, literal, trigrams, choices);
    endLiteral(literal, trigrams);
  }
}

/** Adds nothing if some branch requires nothing. */
function collectChoice(branches: readonly Node[], terms: number[]): void {
  const start = terms.push(0);
  const literal: number[] = [];
  for (let index = 0; index < branches.length; index++) {
    const from = terms.push(0);
    collect(branches[index], literal, terms, terms);
    endLiteral(literal, terms);
    if (terms.length === from) {
      terms.length = start - 1;
      return;
    }
    terms[from - 1] = terms.length - from;
  }
  terms[start - 1] = start - terms.length;
}

/** Requires a literal's first, last and middle trigrams. */
function endLiteral(literal: number[], trigrams: number[]): void {
  if (literal.length === 0) return;
  const last = literal.length - 3;
  if (last >= 0) trigrams.push(hashAt(literal, 0));
  if (last >= 1) trigrams.push(hashAt(literal, last));
  if (last >= 2) trigrams.push(hashAt(literal, last >> 1));
  literal.length = 0;
}

function hashAt(literal: number[], at: number): number {
  return hashOf(literal[at], literal[at + 1], literal[at + 2]);
}

/** The one unit to which all members of a set fold, if there is one. */
function soleUnit(set: CharSet): number | undefined {
  const unit = fold(set[0]);
  if (set.length === 2) return set[0] === set[1] && set[0] <= 0xffff ? unit : undefined;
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
