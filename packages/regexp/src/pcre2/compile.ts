import { badPattern, tooMuchMemory } from '../errors.js';
import { CASELESS, DOT_ALL, EXTENDED, MULTILINE, NARROW, UTF8 } from '../flags.js';
import { forgetRequiredCharacter, needsPlainRepeats } from './faults.js';
import type { Instance } from './instance.js';
import { COMPILE_ERROR_ADDRESS, FUEL_ADDRESS, OPTIONS_FIELD } from './layout.js';
import { type Edit, legacyEdit } from './legacy.js';
import { mayMixMembers, mendClasses } from './mixed-classes.js';
import { abandonRuntime, type Program } from './runtime.js';

const PCRE2_CASELESS = 0x8;
const PCRE2_DOTALL = 0x20;
const PCRE2_EXTENDED = 0x80;
const PCRE2_MULTILINE = 0x400;
const PCRE2_NO_AUTO_POSSESS = 0x4000;
const PCRE2_UCP = 0x2_0000;
const PCRE2_UTF = 0x8_0000;
const PCRE2_NEVER_BACKSLASH_C = 0x10_0000;
const UNENDED_CLASS = 106;

/** For all tries at one pattern together. */
const COMPILE_FUEL = 100_000_000;
const MESSAGE_UNITS = 256;

/** Compiles a pattern, rewriting the forms that only PCRE 7.9 accepts, or throws `SR098`. */
export function compile(instance: Instance, source: string, flags: number): Program {
  const { exports } = instance;
  instance.write(FUEL_ADDRESS, COMPILE_FUEL);
  instance.onEmpty = () => {
    abandonRuntime();
    throw badPattern(source, 0, 'regular expression is too complicated');
  };
  const code = compileMended(instance, source, optionsOf(source, flags));
  forgetRequiredCharacter(instance, code, source);
  const matchData = exports._createMatchData(code);
  if (matchData === 0) {
    exports._destroyCode(code);
    throw tooMuchMemory(source);
  }
  return { code, matchData, offsets: exports._getOvectorPointer(matchData) };
}

function compileMended(instance: Instance, source: string, options: number): number {
  const { code, pattern } = compileLeniently(instance, source, options);
  if (!mayMixMembers(pattern)) return code;
  const ucp = (instance.read(code + OPTIONS_FIELD) & PCRE2_UCP) !== 0;
  instance.exports._destroyCode(code);
  const mended = mendClasses(pattern, {
    ucp,
    inClass: (offset) => endsInClass(instance, pattern.slice(0, offset), options),
    spend: (steps) => spend(instance, steps),
  });
  const mendedCode = tryCompile(instance, mended, options);
  if (mendedCode === 0) throw badPattern(source, 0, lastError(instance));
  return mendedCode;
}

function compileLeniently(instance: Instance, source: string, options: number): { code: number; pattern: string } {
  const edits: Edit[] = [];
  for (let pattern = source; ; ) {
    const code = tryCompile(instance, pattern, options);
    if (code !== 0) return { code, pattern };

    const offset = instance.exports._lastErrorOffset();
    const edit = legacyEdit(pattern, instance.read(COMPILE_ERROR_ADDRESS), offset);
    if (!edit) throw badPattern(source, edits.reduceRight(offsetBefore, offset), lastError(instance));
    edits.push(edit);
    pattern = pattern.slice(0, edit.start) + edit.text + pattern.slice(edit.start + edit.length);
  }
}

/** The open group stops PCRE2 after parsing, unless it falls in a comment or a quotation. */
function endsInClass(instance: Instance, prefix: string, options: number): boolean {
  const code = tryCompile(instance, `${prefix}(`, options);
  if (code !== 0) instance.exports._destroyCode(code);
  return code === 0 && instance.read(COMPILE_ERROR_ADDRESS) === UNENDED_CLASS;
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
    (needsPlainRepeats(source) ? PCRE2_NO_AUTO_POSSESS : 0) |
    (flags & CASELESS ? PCRE2_CASELESS : 0) |
    (flags & MULTILINE ? PCRE2_MULTILINE : 0) |
    (flags & DOT_ALL ? PCRE2_DOTALL : 0) |
    (flags & EXTENDED ? PCRE2_EXTENDED : 0) |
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
  const length = instance.exports._lastErrorMessage(address, MESSAGE_UNITS);
  return String.fromCharCode(...instance.units.subarray(address >> 1, (address >> 1) + length));
}
