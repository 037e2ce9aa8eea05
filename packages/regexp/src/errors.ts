import { SqlError } from '@virtuoso-builtins/types';
import { badArgument } from '@virtuoso-builtins/types/internal';

const SHOWN = 60;

export function notAString(caller: string, name: string, value: unknown): SqlError {
  return badArgument('SR375', caller, name, 'a string or a Uint8Array', value);
}

export function notARef(value: unknown, options?: { cause: unknown }): SqlError {
  const error = badArgument('SR375', 'regexp_match', 'str', 'a writable Ref when change_the_str is set', value);
  return Object.assign(error, options);
}

export function badOptions(caller: string, value: unknown): SqlError {
  return badArgument('SR014', caller, 'options', 'a string', value);
}

export function unknownOption(letter: string): SqlError {
  return badArgument('RX008', 'regexp_compile', 'each option', 'one of i, m, s, x, u, U, D, A, J and n', letter);
}

export function badReplacement(value: unknown): SqlError {
  return badArgument('SR375', 'Regexp.replace', 'replacement', 'a string or a function', value);
}

export function negativeCount(caller: string, name: string, value: number): SqlError {
  return badArgument('SR339', caller, name, '0 or more', value);
}

export function badReturnOption(value: number): SqlError {
  return badArgument('SR374', 'regexp_instr', 'return_option', '0 or 1', value);
}

export function noSuchGroup(group: number, last: number): SqlError {
  return new SqlError(
    '2201B',
    'SR097',
    `regexp_substr: group must be from 0 to ${last}, the last one set, but is ${group}`,
  );
}

export function badPattern(pattern: string, column: number, reason: string): SqlError {
  return new SqlError('2201B', 'SR098', `${named(pattern)} is invalid at column ${column}: ${reason}`);
}

export function tooMuchWork(pattern: string): SqlError {
  const advice = 'look for repeats that can match the same text, and make them possessive or atomic';
  return new SqlError('54001', 'RX001', `${named(pattern)} ran into the match limit on this str: ${advice}`);
}

export function tooMuchMemory(pattern: string): SqlError {
  return new SqlError('54001', 'RX002', `${named(pattern)} needs more memory on this str than the limit allows`);
}

export function matchFailed(pattern: string, reason: string, cause?: unknown): SqlError {
  return new SqlError('2201B', 'RX003', `${named(pattern)} could not be matched: ${reason}`, cause ? { cause } : {});
}

export function loneSurrogate(pattern: string, unit: number): SqlError {
  const character = `U+${unit.toString(16).toUpperCase()}`;
  return new SqlError(
    '22021',
    'RX004',
    `${named(pattern)} cannot be matched against the lone surrogate ${character} in str`,
  );
}

export function badUtf8(name: string, cause: unknown): SqlError {
  return new SqlError('22021', 'RX005', `${name} must be valid UTF-8, since the match is in UTF-8 mode`, { cause });
}

export function tooLong(name: string, cause: unknown): SqlError {
  return new SqlError('22001', 'RX006', `${name} is longer than a JavaScript string can be`, { cause });
}

export function noEngine(cause: unknown): SqlError {
  const reason = (cause as Error | undefined)?.message ?? String(cause);
  return new SqlError('0A000', 'RX007', `the pattern needs PCRE2, but WebAssembly did not start: ${reason}`, { cause });
}

function named(pattern: string): string {
  return `pattern '${pattern.length > SHOWN ? `${pattern.slice(0, SHOWN)}…` : pattern}'`;
}
