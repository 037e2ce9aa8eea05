import { textOnly } from './arguments.js';

const SYNTAX = /[\\^$.|?*+()[\]{}\-#=!<>: ]/g;
/** What option `x` skips, and what would not show. */
const UNSEEN = /[\p{Cc}\u200e\u200f\u2028\u2029]/gu;

/**
 * Gives a pattern that matches `text` as it stands: under option `x` too, and inside a class.
 *
 * @throws {@link SqlError} `SR375` if `text` is not a string.
 *
 * @example
 * ```ts
 * import { regexp_compile, regexp_quote } from '@virtuoso-builtins/regexp';
 *
 * regexp_quote('1+1=2?'); // => '1\\+1\\=2\\?'
 * regexp_compile(`^${regexp_quote('a.b')}`).test('axb'); // => false
 * ```
 */
export function regexp_quote(text: string): string {
  return textOnly('regexp_quote', 'text', text)
    .replace(SYNTAX, '\\$&')
    .replace(UNSEEN, (character) => `\\x{${character.charCodeAt(0).toString(16)}}`);
}
