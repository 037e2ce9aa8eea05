import fc from 'fast-check';
import { parse } from 'parse5';
import { expect, test } from 'vitest';
import { xtree_doc } from '../index.js';
import { thrownBy } from '../testing/loading.js';
import { parsePage } from './page-parser.js';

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
  '<style>',
  '<frameset>',
  '</html>',
  '<template><col>',
  '<svg>',
  '<pre>',
  '<abcdefghijk',
  'X y',
  '=',
  '/',
];

test("taking runs at once gives parse5's own tree, also past the place where it drops what it has read", () => {
  const page = fc.tuple(
    fc.constantFrom('', '', '', '', 'x'.repeat(65_530)),
    fc.array(fc.constantFrom(...PIECES), { maxLength: 24, size: 'max' }),
  );
  const flatten = (node) => [
    node.tagName ?? node.data ?? node.value,
    [...(node.attrs ?? node.attributes ?? [])].map(({ name, value }) => [name, value]),
    ((node.content ?? node).childNodes ?? []).map(flatten),
  ];
  const agrees = fc.property(page, ([start, pieces]) => {
    const text = start + pieces.join('');
    expect(flatten(xtree_doc(text, 'html5'))).toEqual(flatten(parse(text)));
  });
  fc.assert(agrees, { seed: 5, numRuns: 1000 });
});

test.each([
  ['', 'a b ', 1],
  ['<table>', 'a b ', 1],
  ['<style>', 'a b ', 1],
  ['', '&lt', 101],
  ['', 'a</x>', 100],
  ['<table>', 'a\0', 200],
  ['<title>', 'a ', 200],
  ['<a b="', '\0', 100],
  ['<!DOCTYPE ', 'a', 100],
])('%j and a hundred times %j make %i pieces of text', (start, part, expected) => {
  let pieces = 0;
  const countPieces = (count) => {
    pieces += count;
  };
  parsePage(start + part.repeat(100), { countPieces, countNode() {}, checkAttributes() {}, checkDepth() {} });
  expect(pieces).toBe(expected);
});

test('too many pieces of text are refused, and too many attributes before their tag ends', () => {
  const refusal = (text) => thrownBy(() => xtree_doc(text, 'html5')).message;
  expect(refusal(`<!DOCTYPE ${'a'.repeat(16_000_001)}`)).toContain('more than 16000000 pieces');
  const attributes = Array.from({ length: 32_770 }, (_, index) => `a${index}`).join(' ');
  expect(refusal(`</p ${attributes}`)).toContain('more than 32768 attributes');
});
