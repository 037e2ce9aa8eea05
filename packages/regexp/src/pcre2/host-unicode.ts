// PCRE2 10.34 has the tables of Unicode 12.1. They are brought up to the host's version in its memory, a block of 128
// characters at a time, when a pattern or subject first holds one of them.

import { casedLetters, casesOf } from '../unicode/cases.js';
import { propertyExpression } from '../unicode/properties.js';
import { LAST_BMP, LAST_CODE_POINT } from '../utf16.js';
import { mayBeCaseless } from './edit.js';
import type { Instance } from './instance.js';
import {
  BLOCK_INDEX,
  BLOCKS,
  NEW_BLOCKS,
  NEW_RECORDS,
  PROPERTY_NAMES,
  PROPERTY_TABLE,
  RECORDS,
  STACK_START,
} from './wasm/layout.js';

const BLOCK_BITS = 7;
const BLOCK_SIZE = 128;
/** Latin-1 has not changed. */
const FIRST_CHANGED = 0x100;

// A record says what a character is, and is shared by all that are alike.
const RECORD_BYTES = 12;
const SCRIPT = 0;
const CATEGORY = 1;
const CASE_SET = 3;
const OTHER_CASE = 4;
const SCRIPT_EXTENSIONS = 8;

// The kinds of entry in PCRE2's table of properties.
const CATEGORY_KIND = 3;
const SCRIPT_KIND = 4;
const LAST_PROPERTY = 'Zs';
/** Stands for all the scripts that PCRE2 has no name for. */
const NEWER_SCRIPT = 255;

/** A caseless pattern can name any letter by its number, or in a range. */
const NAMES_WIDE_CHARACTER = /[\u0100-\uffff]|\\[xoN]\{|\\[4-7]/;

/** The names of the values of a property, by PCRE2's number, and which of them the host gives a character. */
class Values {
  readonly names: string[] = [];
  private readonly tests: RegExp[] = [];
  private latest = 0;

  of(character: string, old: number): number | undefined {
    if (this.holds(old, character)) return old;
    if (this.holds(this.latest, character)) return this.latest;
    const value = this.names.findIndex((_, each) => this.holds(each, character));
    if (value < 0) return undefined;
    this.latest = value;
    return value;
  }

  private holds(value: number, character: string): boolean {
    this.tests[value] ??= new RegExp(propertyExpression(this.names[value]) ?? '[]', 'u');
    return this.tests[value].test(character);
  }
}

let values: { categories: Values; scripts: Values } | undefined;

let tables: WeakMap<Instance, HostUnicode> | undefined;

/** The Unicode tables of an instance. */
export function unicodeOf(instance: Instance): HostUnicode {
  tables ??= new WeakMap();
  const unicode = tables.get(instance) ?? new HostUnicode(instance);
  tables.set(instance, unicode);
  return unicode;
}

class HostUnicode {
  private readonly updated = new Uint8Array((LAST_CODE_POINT + 1) >> BLOCK_BITS);
  private readonly newRecords = new Map<string, number>();
  private nextBlock = NEW_BLOCKS;
  private hasAllCases = false;

  constructor(private readonly instance: Instance) {}

  coverPattern(source: string, flags: number): void {
    if (!NAMES_WIDE_CHARACTER.test(source)) return;
    this.cover(source);
    if (this.hasAllCases || !mayBeCaseless(source, flags)) return;
    this.cover(casedLetters());
    this.hasAllCases = true;
  }

  cover(text: string): void {
    for (let index = 0; index < text.length; index++) {
      const codePoint = text.codePointAt(index) as number;
      if (codePoint >= FIRST_CHANGED && this.updated[codePoint >> BLOCK_BITS] === 0)
        this.update(codePoint >> BLOCK_BITS);
      if (codePoint > LAST_BMP) index++;
    }
  }

  /** Blocks that are alike share their list of records, so one that changes gets a list of its own. */
  private update(block: number): void {
    const { units } = this.instance;
    const first = (BLOCKS >> 1) + BLOCK_SIZE * units[(BLOCK_INDEX >> 1) + block];
    const old = units.subarray(first, first + BLOCK_SIZE);
    const records = old.map((record, index) => this.recordOf(BLOCK_SIZE * block + index, record));
    if (records.some((record, index) => record !== old[index])) {
      if (this.nextBlock + 2 * BLOCK_SIZE > STACK_START) throw new RangeError('no room for more blocks of Unicode');
      units.set(records, this.nextBlock >> 1);
      units[(BLOCK_INDEX >> 1) + block] = (this.nextBlock - BLOCKS) / (2 * BLOCK_SIZE);
      this.nextBlock += 2 * BLOCK_SIZE;
    }
    this.updated[block] = 1;
  }

  private recordOf(codePoint: number, old: number): number {
    const { bytes } = this.instance;
    values ??= readValues(this.instance);
    const at = RECORDS + RECORD_BYTES * old;
    const character = String.fromCodePoint(codePoint);
    const category = values.categories.of(character, bytes[at + CATEGORY]) ?? bytes[at + CATEGORY];
    const script = values.scripts.of(character, bytes[at + SCRIPT]) ?? NEWER_SCRIPT;
    const hasCase = bytes[at + CASE_SET] !== 0 || this.instance.read(at + OTHER_CASE) !== 0;
    const newCase = hasCase ? 0 : (casesOf(codePoint).find((other) => other !== codePoint) ?? codePoint) - codePoint;
    if (category === bytes[at + CATEGORY] && script === bytes[at + SCRIPT] && newCase === 0) return old;
    return this.changed(old, category, script, newCase);
  }

  private changed(old: number, category: number, script: number, newCase: number): number {
    const key = `${old} ${category} ${script} ${newCase}`;
    const known = this.newRecords.get(key);
    if (known !== undefined) return known;
    const { bytes, units } = this.instance;
    const at = NEW_RECORDS + RECORD_BYTES * this.newRecords.size;
    if (at + RECORD_BYTES > NEW_BLOCKS) throw new RangeError('no room for more kinds of Unicode character');
    bytes.copyWithin(at, RECORDS + RECORD_BYTES * old, RECORDS + RECORD_BYTES * (old + 1));
    if (script !== bytes[at + SCRIPT]) units[(at + SCRIPT_EXTENSIONS) >> 1] = script;
    bytes[at + SCRIPT] = script;
    bytes[at + CATEGORY] = category;
    if (newCase !== 0) this.instance.write(at + OTHER_CASE, newCase);
    const record = (at - RECORDS) / RECORD_BYTES;
    this.newRecords.set(key, record);
    return record;
  }
}

/** Each entry of the table is the place of a name, a kind and a value. */
function readValues({ bytes, units }: Instance): { categories: Values; scripts: Values } {
  const [categories, scripts] = [new Values(), new Values()];
  for (let entry = PROPERTY_TABLE >> 1, name = ''; name !== LAST_PROPERTY; entry += 3) {
    const [place, kind, value] = units.subarray(entry, entry + 3);
    const start = PROPERTY_NAMES + place;
    name = String.fromCharCode(...bytes.subarray(start, bytes.indexOf(0, start)));
    if (kind === CATEGORY_KIND) categories.names[value] = name;
    if (kind === SCRIPT_KIND) scripts.names[value] = name;
  }
  return { categories, scripts };
}
