import fc from 'fast-check';
import type { Step } from '../../replay/case.js';
import { toValue } from '../../replay/value.js';
import { call, check, textOf } from './common.js';

const CHARACTERS = [
  'a',
  'b',
  'B',
  '1',
  ' ',
  '.',
  '\\w',
  '\\W',
  '\\d',
  '\\s',
  '\\S',
  '[ab]',
  '[^a]',
  '[\\w-.]',
  '[[:upper:]]',
  '\\n',
];
// No captures in these: the server keeps a capture from an atomic group that it has backed out of.
const ATOMIC = ['a*+', '\\w++', '(?>a|ab)', '(?>b*)'];
const ASSERTIONS = ['^', '$', '\\b', '\\B', '\\A', '\\z', '\\Z', '(?=a)', '(?!b)', '(?<=a)', '(?<!b)'];
const character = fc.constantFrom(...CHARACTERS);
const quantifier = fc.constantFrom('', '', '', '*', '+', '?', '*?', '+?', '??', '{2}', '{1,2}');

/** Every branch takes at least one character, as the server mishandles empty matches in lists and replacements. */
function alternatives(depth: number): fc.Arbitrary<string> {
  const group = () =>
    fc
      .tuple(fc.constantFrom('(', '(', '(?:', '(?i:'), alternatives(depth - 1))
      .map(([open, body]) => `${open}${body})`);
  const atom = depth === 0 ? character : fc.oneof({ arbitrary: character, weight: 3 }, group());
  const piece = fc.oneof(
    { arbitrary: fc.tuple(atom, quantifier).map((parts) => parts.join('')), weight: 5 },
    fc.constantFrom(...ASSERTIONS, ...ATOMIC),
  );
  const pieces = fc.array(piece, { maxLength: 1 + Math.min(depth, 1) }).map((parts) => parts.join(''));
  const branch = fc.tuple(pieces, character, pieces).map((parts) => parts.join(''));
  return fc.array(branch, { minLength: 1, maxLength: 2 }).map((branches) => branches.join('|'));
}

const bytes = (text: string) => toValue(Buffer.from(text, 'latin1'));

export const regexpSteps = fc
  .record({
    // The server gives up on 20 groups or more.
    pattern: alternatives(2).filter((pattern) => pattern.split(/\((?!\?)/).length < 10),
    subject: textOf('aaabbAB1 -\n', { minLength: 6, maxLength: 16 }),
    options: fc.constantFrom('', 'i', 'm', 's', 'ims'),
    offset: fc.nat(3),
  })
  .map(({ pattern, subject, options, offset }): Step[] => [
    call('regexp_match', pattern, `${subject}é`, 0, options),
    call('regexp_substr', pattern, subject, offset, options),
    call('regexp_parse', bytes(pattern), bytes(subject), offset, options),
    call('regexp_parse_list', bytes(pattern), bytes(subject), offset, options),
    call('regexp_like', subject, pattern),
    call('regexp_instr', bytes(subject), bytes(pattern), offset + 1, 1, offset % 2),
    // Without its groups, which the server refuses when they are out of order.
    call(
      'regexp_replace',
      bytes(subject),
      bytes(pattern.replace(/\((?!\?)/g, '(?:')),
      bytes('<\\0>'),
      1,
      offset,
      options,
    ),
    { set: 'rest', value: subject },
    call('regexp_match', pattern, { ref: 'rest' }, 1, options),
    check('rest'),
  ]);
