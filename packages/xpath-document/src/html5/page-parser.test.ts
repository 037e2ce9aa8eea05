import fc from 'fast-check';
import { parse } from 'parse5';
import { expect, test } from 'vitest';
import { xtree_doc } from '../index.js';

const PIECES = [
  '<script>',
  '</script>',
  '<!--',
  '-->',
  '<a b="',
  '"',
  '>',
  '<',
  '&amp;',
  '&',
  '\0',
  '\r\n',
  ' ',
  'x',
  '😀',
  '\uD83D',
  '<table>',
];

test("taking runs at once gives parse5's own tree, also past the place where it drops what it has read", () => {
  const page = fc.tuple(
    fc.constantFrom('', '', '', '', 'x'.repeat(65_530)),
    fc.array(fc.constantFrom(...PIECES), { maxLength: 24, size: 'max' }),
  );
  const flatten = (node) => [
    node.tagName ?? node.data ?? node.value,
    [...(node.attrs ?? node.attributes ?? [])].map(({ name, value }) => [name, value]),
    (node.childNodes ?? []).map(flatten),
  ];
  const agrees = fc.property(page, ([start, pieces]) => {
    const text = start + pieces.join('');
    expect(flatten(xtree_doc(text, 'html5'))).toEqual(flatten(parse(text)));
  });
  fc.assert(agrees, { seed: 5, numRuns: 1000 });
});
