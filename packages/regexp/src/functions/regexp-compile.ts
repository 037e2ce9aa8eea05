import type { SqlNull } from '@virtuoso-builtins/types';
import { integerArgument } from '@virtuoso-builtins/types/internal';
import { CompiledPattern, type Replacer } from '../engine/compiled-pattern.js';
import { badOptions, badReplacement, negativeCount, unknownOption } from '../errors.js';
import { LETTER_FLAGS, MARKS, PHP_FLAGS } from '../flags.js';
import { textOnly } from './arguments.js';
import type { RegexpGroups } from './named-groups.js';
import type { Regexp } from './types.js';

const NAME = 'regexp_compile';

/**
 * Compiles a PCRE pattern, for use in the manner of a `RegExp`. The types of its groups are inferred from a literal.
 *
 * @param options - Any of PHP's modifiers `i`, `m`, `s`, `x`, `u` (`\w`, `\d`, `\s` and `\b` know Unicode), `U`, `D`,
 * `A`, `J` and `n`.
 * @throws {@link SqlError} `SR098` for a bad pattern, and `RX008` for any other option letter.
 *
 * @example
 * ```ts
 * import { regexp_compile } from '@virtuoso-builtins/regexp';
 *
 * const pair = regexp_compile('(?<key>\\w++)=(?<value>\\S*)');
 * pair.exec('a=1 b=2')?.groups.value; // => '1'
 * pair.replace('a=1 b=2', '$<value>=$<key>'); // => '1=a 2=b'
 * regexp_compile('\\h*,\\h*').split('a , b,c'); // => ['a', 'b', 'c']
 * ```
 */
export function regexp_compile<Pattern extends string>(
  pattern: Pattern,
  options?: string | SqlNull,
): Regexp<RegexpGroups<Pattern>>;
export function regexp_compile(pattern: unknown, options?: unknown): Regexp<unknown> {
  const source = textOnly(NAME, 'pattern', pattern);
  const letters = options ?? '';
  if (typeof letters !== 'string') throw badOptions(NAME, letters);
  const compiled = new CompiledPattern(source, flagsOf(letters) | MARKS);

  const regexp: Regexp<unknown> = {
    source,
    options: letters,
    test: (str) => compiled.test(textOnly('Regexp.test', 'str', str)),
    exec: (str, from) => compiled.exec(textOnly('Regexp.exec', 'str', str), count('Regexp.exec', 'from', from, 0)),
    matchAll: (str) => compiled.matchAll(textOnly('Regexp.matchAll', 'str', str)),
    replace(str, replacement: unknown, limit) {
      const text = textOnly('Regexp.replace', 'str', str);
      if (typeof replacement !== 'string' && typeof replacement !== 'function') throw badReplacement(replacement);
      return compiled.replace(text, replacement as Replacer, count('Regexp.replace', 'limit', limit, Infinity));
    },
    split: (str, limit) =>
      compiled.split(textOnly('Regexp.split', 'str', str), count('Regexp.split', 'limit', limit, Infinity)),
  };
  return Object.freeze(regexp);
}

function flagsOf(letters: string): number {
  let flags = 0;
  for (const letter of letters) {
    const flag = LETTER_FLAGS[letter] ?? PHP_FLAGS[letter];
    if (!flag) throw unknownOption(letter);
    flags |= flag;
  }
  return flags;
}

function count(caller: string, name: string, value: unknown, fallback: number): number {
  if (value === undefined) return fallback;
  const number = value === Infinity ? value : integerArgument(caller, name, value, fallback);
  if (number < 0) throw negativeCount(caller, name, number);
  return number;
}
