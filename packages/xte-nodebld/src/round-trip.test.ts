import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import {
  SqlError,
  serialize_to_UTF8_xml,
  xte_head,
  xte_node,
  xte_nodebld_acc,
  xte_nodebld_final,
  xte_nodebld_init,
} from './index.js';

/** Parses with namespaces, strictly, into nodes whose names are `uri:local`. */
function parse(markup) {
  const parser = new SaxesParser({ xmlns: true });
  const open = [[null]];
  const add = (child) => open.at(-1).push(child);
  const expanded = ({ uri, local }) => (uri ? `${uri}:${local}` : local);
  parser.on('opentag', (tag) => {
    const attributes = Object.values(tag.attributes).filter(({ name }) => !/^xmlns(:|$)/.test(name));
    const node = [[expanded(tag), ...attributes.flatMap((attribute) => [expanded(attribute), attribute.value])]];
    add(node);
    open.push(node);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', add);
  parser.on('comment', (text) => add([[' comment'], text]));
  parser.on('processinginstruction', ({ target, body }) => add([[' pi', ' !name', target], body]));
  parser.write(markup).close();
  return open[0][1];
}

const spelled = (units, maxLength) => fc.string({ unit: fc.constantFrom(...units), maxLength });
const text = spelled([...'a <>&"\'\t\n\r]{;é€\u0085\u2028\ufeff😀', ']]>', '&amp;'], 8);
const local = fc.constantFrom('a', 'b', 'n0', 'größe', '空', '_x-1.y');
const name = fc.oneof(
  local,
  fc.tuple(fc.constantFrom('urn:x', 'urn:y', 'http://e.test/?a&"b"'), local).map((parts) => parts.join(':')),
);
const declaration = fc.tuple(fc.constantFrom('xmlns:n0', 'xmlns:n2', 'xmlns:n4'), fc.constantFrom('urn:x', 'urn:z'));

function viaAccumulator(head, children) {
  const acc = xte_nodebld_init();
  for (const child of children) xte_nodebld_acc(acc, child);
  return xte_nodebld_final(acc, head);
}

const { element } = fc.letrec((tie) => ({
  element: fc
    .tuple(
      name,
      fc.array(fc.oneof(fc.tuple(name, text), declaration), { maxLength: 4 }),
      fc.array(tie('child'), { maxLength: 5 }),
      fc.boolean(),
    )
    .map(([tag, attributes, children, direct]) => {
      const head = xte_head(tag, ...attributes.flat());
      return direct ? xte_node(head, ...children) : viaAccumulator(head, children);
    }),
  child: fc.oneof(
    { maxDepth: 4 },
    text,
    spelled('a<&>', 4).map((body) => xte_node([' comment'], `${body}.`)),
    spelled('a<&?', 4).map((body) => xte_node([' pi', ' !name', 't'], `${body}.`)),
    { arbitrary: tie('element'), weight: 3 },
  ),
}));

function withoutDeclarations(node) {
  if (typeof node === 'string') return node;
  const [head, ...children] = node;
  const kept = head.filter((_, index) => index === 0 || !head[index - 1 + (index % 2)].startsWith('xmlns:'));
  return [kept, ...children.map(withoutDeclarations)];
}

test('a tree that is built, serialized and parsed comes back the same, namespaces included', () => {
  fc.assert(
    fc.property(element, (tree) => {
      expect(parse(serialize_to_UTF8_xml(tree))).toEqual(withoutDeclarations(tree));
    }),
    { seed: 1, numRuns: 500 },
  );
});

const anyName = fc.constantFrom(
  'a',
  'b',
  'p:a',
  'q:a',
  'u:a',
  'n0:a',
  'xml:a',
  'xmlns',
  'xmlns:p',
  'xmlns:q',
  'xmlns:n0',
  'xmlns:xml',
  ':a',
  'a b',
  '1',
);
const anyValue = fc.constantFrom('u', 'u', 'v', '', 'http://www.w3.org/XML/1998/namespace', '\x01');
const anyText = spelled(
  [
    ...'<>&;]-?/ a\ud800',
    ']]',
    '--',
    '<a>',
    '</a>',
    '<p:a/>',
    '<!--',
    '-->',
    '<?t ',
    '?>',
    '<![CDATA[',
    '&lt;',
    '&#0;',
  ],
  3,
);
const { anyNode } = fc.letrec((tie) => ({
  anyNode: fc.oneof(
    { maxDepth: 3 },
    anyText,
    fc.tuple(fc.constantFrom([' comment'], [' pi', ' !name', 't'], [' disable-output-escaping']), anyText),
    {
      arbitrary: fc
        .tuple(
          anyName,
          fc.array(fc.tuple(anyName, anyValue), { maxLength: 3 }),
          fc.array(tie('anyNode'), { maxLength: 3 }),
        )
        .map(([tag, attributes, children]) => [[tag, ...attributes.flat()], ...children]),
      weight: 2,
    },
  ),
}));

test('whatever the tree, the result is namespace-well-formed or a SqlError', () => {
  const outcomes = fc
    .sample(fc.array(anyNode, { minLength: 1, maxLength: 2 }), { seed: 2, numRuns: 10_000 })
    .map((nodes) => {
      try {
        return serialize_to_UTF8_xml([['r'], ...nodes]);
      } catch (error) {
        expect(error).toBeInstanceOf(SqlError);
        return null;
      }
    });
  const written = outcomes.filter((markup) => markup !== null);
  for (const markup of written) expect(() => parse(markup), markup).not.toThrow();
  expect(written.length).toBeGreaterThan(2000);
  expect(outcomes.length - written.length).toBeGreaterThan(2000);
});
