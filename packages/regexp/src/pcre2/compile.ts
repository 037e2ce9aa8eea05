import { badPattern, tooMuchMemory } from '../errors.js';
import {
  ANCHORED,
  CASELESS,
  DOLLAR_END_ONLY,
  DOT_ALL,
  DUPLICATE_NAMES,
  EXTENDED,
  MULTILINE,
  NARROW,
  NO_AUTO_CAPTURE,
  UCP,
  UNGREEDY,
  UTF8,
} from '../flags.js';
import type { Edit, Probe } from './edit.js';
import { mendDefinitions, mendGraphemes, mendRequiredCharacter, needsPlainRepeats } from './faults.js';
import { unicodeOf } from './host-unicode.js';
import type { Instance } from './instance.js';
import { legacyEdit } from './legacy.js';
import { expandLookbehinds } from './lookbehinds.js';
import { mayMixMembers, mendClasses } from './mixed-classes.js';
import { newerEdit } from './newer.js';
import { abandonRuntime, type Program } from './runtime.js';
import { skippingStarts } from './starts.js';
import { COMPILE_ERROR_ADDRESS, FUEL_ADDRESS, OPTIONS_FIELD } from './wasm/layout.js';

const PCRE2_CASELESS = 0x8;
const PCRE2_DOLLAR_ENDONLY = 0x10;
const PCRE2_DOTALL = 0x20;
const PCRE2_DUPNAMES = 0x40;
const PCRE2_EXTENDED = 0x80;
const PCRE2_MULTILINE = 0x400;
const PCRE2_NO_AUTO_CAPTURE = 0x2000;
const PCRE2_NO_AUTO_POSSESS = 0x4000;
const PCRE2_UCP = 0x2_0000;
const PCRE2_UNGREEDY = 0x4_0000;
const PCRE2_UTF = 0x8_0000;
const PCRE2_NEVER_BACKSLASH_C = 0x10_0000;
export const PCRE2_ANCHORED = 0x8000_0000;

const UNENDED_CLASS = 106;
const LOOKBEHIND_VARIES = 125;
const PERL_ESCAPE = 137;

/** For all tries at one pattern together. */
const COMPILE_FUEL = 100_000_000;
const MESSAGE_UNITS = 256;

/** Compiles a pattern, rewriting the forms that only older or newer versions of PCRE get right, or throws `SR098`. */
export function compile(instance: Instance, source: string, flags: number): Program {
  const { exports } = instance;
  instance.write(FUEL_ADDRESS, COMPILE_FUEL);
  instance.onEmpty = () => {
    abandonRuntime();
    throw badPattern(source, 0, 'regular expression is too complicated');
  };
  unicodeOf(instance).coverPattern(source, flags);
  const code = new Compilation(instance, source, flags).run();
  mendRequiredCharacter(instance, code, source);
  const matchData = exports._createMatchData(code);
  if (matchData === 0) {
    exports._destroyCode(code);
    throw tooMuchMemory(source);
  }
  return { code, matchData, offsets: exports._getOvectorPointer(matchData) };
}

/** Why PCRE2 rejects a pattern. */
interface Rejection {
  error: number;
  column: number;
  reason: string;
}

class Compilation implements Probe {
  private readonly options: number;

  constructor(
    private readonly instance: Instance,
    private readonly source: string,
    private readonly flags: number,
  ) {
    this.options = optionsOf(source, flags);
  }

  run(): number {
    const { source, flags } = this;
    const skipping = skippingStarts(source, flags);
    const quick = skipping && this.expanded(skipping);
    const result = typeof quick === 'number' ? quick : this.expanded(source);
    if (typeof result === 'number') return result;
    throw badPattern(source, result.column, result.reason);
  }

  /** The open group stops PCRE2 after parsing, unless it falls in a comment or a quotation. */
  readonly inClass = (pattern: string, offset: number): boolean =>
    this.errorOf(`${pattern.slice(0, offset)}(`) === UNENDED_CLASS;

  readonly isSyntax = (pattern: string, offset: number): boolean =>
    this.errorOf(`${pattern.slice(0, offset)}\\L`) === PERL_ESCAPE && !this.inClass(pattern, offset);

  readonly spend = (steps: number): void => spend(this.instance, steps);

  /** Compiles a pattern, with its lookbehinds written out if PCRE2 needs that. */
  private expanded(source: string): number | Rejection {
    const first = this.mended(source);
    if (typeof first === 'number' || first.error !== LOOKBEHIND_VARIES) return first;
    const expanded = expandLookbehinds(source, this.flags);
    const second = expanded === undefined ? first : this.mended(expanded);
    return typeof second === 'number' ? second : { ...second, column: first.column };
  }

  /** Compiles a pattern, and then again if it holds what PCRE2 10.34 would match wrongly. */
  private mended(source: string): number | Rejection {
    const { instance } = this;
    const first = this.lenient(source);
    if ('error' in first) return first;
    const ucp = (instance.read(first.code + OPTIONS_FIELD) & PCRE2_UCP) !== 0;
    const classes = mayMixMembers(first.pattern) ? mendClasses(first.pattern, ucp, this) : first.pattern;
    const pattern = mendGraphemes(mendDefinitions(classes, this), this);
    if (pattern === first.pattern) return first.code;
    instance.exports._destroyCode(first.code);
    const second = this.lenient(pattern);
    return 'error' in second ? { ...second, column: 0 } : second.code;
  }

  /** Rewrites the older or newer form that each error points at, until there is no error or no such form. */
  private lenient(source: string): { code: number; pattern: string } | Rejection {
    const { instance, flags } = this;
    const edits: Edit[] = [];
    for (let pattern = source; ; ) {
      const code = tryCompile(instance, pattern, this.options);
      if (code !== 0) return { code, pattern };

      const error = instance.read(COMPILE_ERROR_ADDRESS);
      const offset = instance.exports._lastErrorOffset();
      const reason = lastError(instance);
      const edit = legacyEdit(pattern, error, offset) ?? newerEdit(pattern, error, offset, flags, this);
      if (!edit) return { error, column: edits.reduceRight(offsetBefore, offset), reason };
      edits.push(edit);
      pattern = pattern.slice(0, edit.start) + edit.text + pattern.slice(edit.start + edit.length);
    }
  }

  private errorOf(pattern: string): number {
    const code = tryCompile(this.instance, pattern, this.options);
    if (code !== 0) this.instance.exports._destroyCode(code);
    return code === 0 ? this.instance.read(COMPILE_ERROR_ADDRESS) : 0;
  }
}

/** Gives 0 if PCRE2 rejects the pattern. */
function tryCompile(instance: Instance, pattern: string, options: number): number {
  const address = instance.reserve(pattern.length);
  if (address === 0) throw tooMuchMemory(pattern);
  instance.store(address, pattern);
  spend(instance, pattern.length);
  // The parser looks one unit past the end in places.
  instance.units[(address >> 1) + pattern.length] = 0;
  return instance.exports._pcre2_compile_16(address, pattern.length, options);
}

function spend(instance: Instance, steps: number): void {
  instance.write(FUEL_ADDRESS, instance.read(FUEL_ADDRESS) - steps);
  if (instance.read(FUEL_ADDRESS) < 0) instance.onEmpty?.(0);
}

function optionsOf(source: string, flags: number): number {
  return (
    (flags & UCP || needsPlainRepeats(source) ? PCRE2_NO_AUTO_POSSESS : 0) |
    (flags & CASELESS ? PCRE2_CASELESS : 0) |
    (flags & MULTILINE ? PCRE2_MULTILINE : 0) |
    (flags & DOT_ALL ? PCRE2_DOTALL : 0) |
    (flags & EXTENDED ? PCRE2_EXTENDED : 0) |
    (flags & UCP ? PCRE2_UCP : 0) |
    (flags & UNGREEDY ? PCRE2_UNGREEDY : 0) |
    (flags & DOLLAR_END_ONLY ? PCRE2_DOLLAR_ENDONLY : 0) |
    (flags & ANCHORED ? PCRE2_ANCHORED : 0) |
    (flags & DUPLICATE_NAMES ? PCRE2_DUPNAMES : 0) |
    (flags & NO_AUTO_CAPTURE ? PCRE2_NO_AUTO_CAPTURE : 0) |
    // `\C` would have to match one byte, but the engine reads UTF-16.
    (flags & UTF8 ? PCRE2_NEVER_BACKSLASH_C : 0) |
    (flags & NARROW ? 0 : PCRE2_UTF)
  );
}

/** Where an offset was before an edit, so that an error points into the pattern as the caller wrote it. */
function offsetBefore(offset: number, { start, length, text }: Edit): number {
  return offset > start ? Math.max(start, offset + length - text.length) : offset;
}

function lastError(instance: Instance): string {
  const address = instance.reserve(MESSAGE_UNITS);
  return instance.load(address, instance.exports._lastErrorMessage(address, MESSAGE_UNITS));
}
