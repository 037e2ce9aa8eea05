import { SqlError } from '@virtuoso-builtins/types';

/** A string's units as Latin-1 bytes. */
export function bytes(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

export function utf8(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** The `SqlError` that a call throws. Anything else that happens fails the test. */
export function errorOf(call: () => unknown): SqlError {
  try {
    call();
  } catch (error) {
    if (error instanceof SqlError) return error;
    throw error;
  }
  throw new Error('The call did not throw');
}

/** The state and code that a call throws, such as `'2201B SR098'`. */
export function codeOf(call: () => unknown): string {
  const { sqlState, code } = errorOf(call);
  return `${sqlState} ${code}`;
}

/** The same pattern, with a start that changes nothing but that only PCRE2 reads. */
export function onPcre2(pattern: string): string {
  return `(*LF)${pattern}`;
}

/** For `describe.each`: each engine's name, and what sends an ordinary pattern to it. */
export const ENGINES: [string, (pattern: string) => string][] = [
  ['RegExp', (pattern) => pattern],
  ['PCRE2', onPcre2],
];
