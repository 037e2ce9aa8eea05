import fc from 'fast-check';
import { textOf } from './common.js';

const one = fc.constantFrom;

/** Fills each `§` of a template from the next generator. */
function form(template: string | string[], ...parts: fc.Arbitrary<string>[]): fc.Arbitrary<string> {
  return fc
    .tuple(one(...[template].flat()), ...parts)
    .map(([text, ...values]) => text.replace(/§/g, () => values.shift() ?? ''));
}

function quoted(text: string): string {
  return `'${text.replaceAll('\\', '\\\\').replaceAll("'", "''")}'`;
}

// No letter e, and no point outside a number: the server refuses to calculate with such words.
const word = one(
  '7',
  '07',
  '7.0',
  '10',
  '9',
  '-3',
  '0.1',
  '2.25',
  '12px',
  'fig',
  'FIG',
  'plum',
  '2019-03-01',
  '7 ',
  '',
);
const name = one('a', 'b', 'c');

const { element } = fc.letrec<{ element: string; content: string }>((tie) => ({
  element: fc
    .tuple(
      one('', '', 'p:'),
      name,
      fc.oneof(one(''), form([' x="§"', ' p:x="§"', ' y="§" x="1"'], word)),
      tie('content'),
    )
    .map(([prefix, local, attributes, content]) => `<${prefix}${local}${attributes}>${content}</${prefix}${local}>`),
  content: fc.oneof(
    { maxDepth: 2 },
    word,
    fc.array(tie('element'), { minLength: 1, maxLength: 3 }).map((children) => children.join('')),
  ),
}));
const documentText = fc
  .array(element, { minLength: 3, maxLength: 5 })
  .map((children) => `<r xmlns:p="urn:p">${children.join('')}</r>`);

const test = one('a', 'b', 'c', '*');
const equality = one('=', '!=');
const order = one('<', '<=', '>', '>=');
const literal = form('"§"', word);
const numeral = one('0', '1', '2', '7', '0.1', '2.5', '1.50');
const pattern = fc
  .array(one(...'%*_fgi7F-]', '[f-i]', '[^7]', '[]-]', '_@', '**'), { maxLength: 4 })
  .map((pieces) => pieces.join(''));
const leaf = fc.oneof(one('@x', '@y', './text()'), form('§/@x', name));
const local = fc.oneof(leaf, name);
const condition = fc.oneof(
  form(['§', 'not §', 'not(§)', 'boolean(§)', 'exists(§)'], local),
  form(['§ § §', 'not § § §'], local, equality, fc.oneof(literal, numeral, local)),
  form(['§ § §', 'not § § §'], leaf, order, fc.oneof(literal, numeral, leaf)),
  form('§ like "§"', local, one('f%', '%7%', '_', '[0-9]%', '**G')),
);
const predicate = fc.oneof(
  one('', '', '[1]', '[2]', '[last()]'),
  form('[§]', condition),
  form(['[§ and §]', '[§ or §]'], condition, condition),
);

// Paths on which the server neither drops nor repeats nodes: a reverse step starts from one node.
const elements = fc.oneof(
  form(['/r/§§', '//§§'], test, predicate),
  form(['/r/§/§§', '//§/§§'], test, test, predicate),
  form(
    ['/r/*[last()]/preceding-sibling::§§', '/r/*[3]/preceding-sibling::§§/*', '/r/*[1]/following-sibling::§§'],
    test,
    predicate,
  ),
  form(['/r/*[2]/*[1]/ancestor::§§', '/r/*[1]/*[1]/ancestor-or-self::§§'], test, predicate),
);
const values = form(['§/@x', '§/@*'], elements);
const operand = fc.oneof(literal, numeral, form(['string(§)', 'number(§)'], values));

const expression = fc.oneof(
  values,
  form(['for("n", §, concat(name($n), "=", $n))', 'count(§)', 'name(§)', 'string(§)', 'exists(§)'], elements),
  form(['sum(§)', 'not(§)', 'boolean(§)', 'count(distinct-values(§))', 'round(§)'], values),
  form('§ § §', fc.oneof(values, operand), fc.oneof(equality, order), operand),
  form(
    'string(§ § §)',
    fc.oneof(numeral, form('"§"', one('7', '0.1', '2.25', '12px', 'fig', ''))),
    one('+', '-', '*'),
    numeral,
  ),
  form('substring(§, §, §)', literal, numeral, numeral),
  form('deep-equal(§, §)', elements, elements),
  form('"§" like "§"', fc.oneof(word, textOf('fgi7-]@', { maxLength: 3 })), pattern),
);

const numberText = form(
  '§§§§§',
  one('', ' ', '-', '+'),
  textOf('0179', { maxLength: 8 }),
  one('', '.', '.5', '.09'),
  one('', '', 'e2', 'E-1', 'x', '0 kg'),
  one('', ' '),
);

/** PL expressions that read XML or cast. */
export const plExpression: fc.Arbitrary<string> = fc.oneof(
  { weight: 9, arbitrary: form('xpath_eval (§, xtree_doc (§), 0)', expression.map(quoted), documentText.map(quoted)) },
  { weight: 1, arbitrary: form('cast (§ as §)', numberText.map(quoted), one('integer', 'float', 'double precision')) },
);
