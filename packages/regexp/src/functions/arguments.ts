import type { SqlString } from '@virtuoso-builtins/types';
import { badArgument, isBytes } from '@virtuoso-builtins/types/internal';
import { compiled } from '../engine/cache.js';
import { decode } from '../engine/encoding.js';
import type { Pattern } from '../engine/pattern.js';
import { badOptions, notAString } from '../errors.js';
import { flagOf, NARROW, UTF8 } from '../flags.js';

const STARTS_UTF8 = /^(?:\(\*[A-Z_]+(?:=\d+)?\))*?\(\*UTF8?\)/;

export function stringArgument(caller: string, name: string, value: unknown): SqlString | null {
  if (typeof value === 'string' || isBytes(value)) return value;
  if (value === null || value === undefined) return null;
  throw notAString(caller, name, value);
}

/** Like `stringArgument`, but reads a number as its text. */
export function textArgument(caller: string, name: string, value: unknown): SqlString | null {
  return typeof value === 'number' || typeof value === 'bigint' ? String(value) : stringArgument(caller, name, value);
}

export function textOnly(caller: string, name: string, value: unknown): string {
  if (typeof value !== 'string') throw badArgument('SR375', caller, name, 'a string', value);
  return value;
}

/** Letters may be capitals, and unknown ones are ignored. */
export function optionsArgument(caller: string, options: unknown): number {
  return options === undefined || options === null || options === '' ? 0 : readOptions(caller, options);
}

/** Compiles a pattern for a subject: in narrow or UTF-8 mode if both are bytes, and otherwise in wide mode. */
export function patternFor(pattern: SqlString, subject: SqlString, options: number): Pattern {
  return typeof pattern === 'string' ? compiled(pattern, options & ~UTF8) : patternInBytes(pattern, subject, options);
}

/** The text from `from` to `to`: a copy of the bytes if pattern and subject are both bytes, and otherwise a string. */
export function substring(pattern: SqlString, subject: SqlString, from: number, to: number): SqlString {
  if (typeof subject === 'string') return subject.slice(from, to);
  const bytes = subject.subarray(from, to);
  return typeof pattern === 'string' ? decode('str', bytes, false) : new Uint8Array(bytes);
}

function readOptions(caller: string, options: unknown): number {
  if (typeof options !== 'string' && !isBytes(options)) throw badOptions(caller, options);
  const letters = decode('options', options, false);
  let flags = 0;
  for (let index = 0; index < letters.length; index++) flags |= flagOf(letters[index]);
  return flags;
}

function patternInBytes(pattern: Uint8Array, subject: SqlString, options: number): Pattern {
  const source = decode('pattern', pattern, false);
  if (typeof subject === 'string') return compiled(source, options & ~UTF8);
  if (options & UTF8 || STARTS_UTF8.test(source)) return compiled(decode('pattern', pattern, true), options | UTF8);
  return compiled(source, options | NARROW);
}
