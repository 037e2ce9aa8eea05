import fc, { type Arbitrary } from 'fast-check';

/** Stands where a predicate that is always true may be put. */
export const SLOT = '§';

export const NAMESPACES = { p: 'urn:p', q: 'urn:q' };

const pick = fc.constantFrom;
const join = (...parts: (string | Arbitrary<string>)[]) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? pick(part) : part))).map((texts) => texts.join(''));
const often = (weight: number, arbitrary: Arbitrary<string>) => ({ weight, arbitrary });

const VALUES = ['1', '2', '3', ' 2 ', '2.0', '-1', '0.5', 'x', 'xy z', 'é😀'];

/** A document of about `size` nodes, made as a walk that opens elements, closes them and adds leaves. */
export function documents(size: number): Arbitrary<string> {
  const value = pick(...VALUES);
  const attribute = (name: string, values: Arbitrary<string>) => fc.oneof(pick(''), join(` ${name}="`, values, '"'));
  const extra = pick('', '', '', '', ' p:k="2"', ' xml:lang="en-GB"', ' xmlns:p="urn:q"', ' xmlns="urn:p"');
  const startTag = join(
    '<',
    pick('a', 'a', 'a', 'b', 'b', 'c', 'p:a'),
    attribute('k', value),
    attribute('v', value),
    extra,
    '>',
  );
  const event = fc.oneof(
    often(5, startTag),
    often(6, pick('</>')),
    often(3, value),
    often(1, pick('<!--2-->', '<?a x?>')),
  );
  return fc.array(event, { minLength: size, maxLength: 2 * size }).map((events) => {
    const open: string[] = [];
    const close = () => (open.length > 0 ? `</${open.pop()}>` : '');
    const body = events.map((text) => {
      const name = /^<([\w:]+)/.exec(text)?.[1];
      if (name) open.push(name);
      return text === '</>' ? close() : text;
    });
    // libxml2 leaves a document's first child off the preceding axis if it is an element.
    return `<!--start--><r xmlns:p="urn:p">${body.join('')}${open.slice().map(close).join('')}</r><!--end-->`;
  });
}

// biome-ignore format: a list of words
const AXES = [
  'ancestor', 'ancestor-or-self', 'child', 'descendant', 'descendant-or-self', 'following', 'following-sibling',
  'parent', 'preceding', 'preceding-sibling', 'self',
];
// biome-ignore format: a list of words
const POSITIONS = [
  '1', '1', '2', '3', '1.5', 'last()', 'last() - 1', 'position() < 3', 'position() > 1', '2 >= position()',
  'position() > 1 and position() <= 3', 'position() < 3 and position() < last()', 'position() mod 2 = 0',
  'position() != 2', 'count(*)',
];
const COMPARISONS = [' = ', ' = ', ' != ', ' < ', ' <= ', ' > ', ' >= '];

function steps(depth: number): Arbitrary<string> {
  const test = pick(
    'a',
    'a',
    'b',
    'c',
    '*',
    '*',
    'node()',
    'text()',
    'comment()',
    'p:a',
    'q:*',
    "processing-instruction('a')",
  );
  const axis = fc.oneof(pick(''), join(pick(...AXES), '::'));
  const step = fc.oneof(often(9, join(axis, test, predicates(depth))), often(1, pick('..', '.')));
  const slash = pick('/', '/', '//');
  const more = fc.array(join(slash, step), { maxLength: 2 }).map((texts) => texts.join(''));
  // libxml2 leaves an element's children off the following axis of its attributes, so no path goes forward from one.
  const attribute = join(
    slash,
    pick('@k', '@v', '@*', '@p:k', '@*[2]', '@*[. > 1]'),
    pick('', '', '/..', '/ancestor::*[2]'),
  );
  return join(step, more, fc.oneof(often(4, pick('')), often(1, attribute)));
}

function predicates(depth: number): Arbitrary<string> {
  const keyed = join(pick('@k', '@v', 'b', '.'), ' = ', pick('2', "'2'", "'x'", '/r/a/@k'));
  const conditions = [
    often(3, pick(...POSITIONS)),
    often(2, keyed),
    often(1, pick('@k', '*', 'not(@v)', 'namespace::*[. = "urn:q"]', 'count(namespace::*) > 2')),
  ];
  if (depth > 0) conditions.push(often(3, booleans(depth - 1)));
  const predicate = fc.oneof(often(5, join('[', fc.oneof(...conditions), ']')), often(1, pick(SLOT)));
  return fc.oneof(
    pick(''),
    fc.array(predicate, { minLength: 1, maxLength: 3 }).map((texts) => texts.join('')),
  );
}

/** Each arbitrary is built once for each depth, since they share their parts many times over. */
function byDepth(make: (depth: number) => Arbitrary<string>): (depth: number) => Arbitrary<string> {
  const made: Arbitrary<string>[] = [];
  return (depth) => {
    made[depth] ??= make(depth);
    return made[depth];
  };
}

export const nodeSets = byDepth((depth) => {
  const path = join(depth === 0 ? pick('', '', '', './/', '//') : pick('//', '//', '//', '/r/', ''), steps(depth));
  const grouped = join(
    '(',
    fc.oneof(path, join(path, ' | ', path)),
    ')',
    predicates(0),
    pick('', '', '/a', '//b', '/..'),
  );
  return fc.oneof(often(6, path), often(1, join(path, ' | ', path)), often(2, grouped));
});

// libxml2 prints at most 15 digits, so numbers that become strings stay small and whole.
export const strings: (depth: number) => Arbitrary<string> = byDepth((depth) => {
  const set = nodeSets(depth);
  const text = fc.oneof(join("'", pick(...VALUES, ''), "'"), join('string(', set, ')'));
  return fc.oneof(
    text,
    join(pick('name(', 'local-name(', 'namespace-uri(', 'normalize-space('), set, ')'),
    join(pick('concat(', 'substring-before(', 'substring-after('), text, ', ', text, ')'),
    join('substring(', text, ', ', pick('0', '1.5', '2', '-1', '0 div 0'), pick('', ', 1', ', 2.5', ', 1 div 0'), ')'),
    join('translate(', text, ', ', text, ', ', text, ')'),
  );
});

export const numbers: (depth: number) => Arbitrary<string> = byDepth((depth) => {
  const number = fc.oneof(
    pick('0', '1', '2', '2.5'),
    join(pick('count(', 'count(', 'sum(', 'number('), nodeSets(depth), ')'),
    join('string-length(', strings(depth), ')'),
  );
  const operator = pick(' + ', ' - ', ' * ', ' div ', ' mod ');
  return fc.oneof(
    number,
    join(number, operator, number, operator, number),
    join(pick('floor(', 'ceiling(', 'round(', '-('), number, ')'),
  );
});

export const booleans: (depth: number) => Arbitrary<string> = byDepth((depth) => {
  const set = nodeSets(depth);
  const operand = fc.oneof(
    often(4, set),
    often(2, numbers(depth)),
    often(2, strings(depth)),
    often(1, pick('true()', 'false()')),
  );
  const test = fc.oneof(
    often(3, join('(', operand, ')', pick(...COMPARISONS), '(', operand, ')')),
    often(3, join(pick('boolean(', 'not('), set, ')')),
    often(1, join(pick('contains(', 'starts-with('), strings(depth), ', ', strings(depth), ')')),
    often(1, pick("lang('en')")),
  );
  return fc.oneof(often(3, test), often(1, join(test, pick(' and ', ' or '), test)));
});
