import { expect, test } from 'vitest';
import { serialize_to_UTF8_xml as serialize } from '../index.js';

const pi = (target, ...text) => [[' pi', ' !name', target], ...text];
const ref = (name) => [[' ref', ' !name', name]];
const raw = (markup) => [[' disable-output-escaping'], markup];
const error = (code) => expect.objectContaining({ sqlState: '2200N', code });

test.each([
  [[[' comment'], 'a <&> - b'], '<!--a <&> - b-->'],
  [[[' comment']], '<!-- -->'],
  [[[' comment'], ''], '<!---->'],
  [pi('xml-stylesheet', 'href="a&b"?'), '<?xml-stylesheet href="a&b"??>'],
  [pi('t'), '<?t?>'],
  [pi('t', ''), '<?t?>'],
  [
    [[' root'], pi('xml', 'version="1.0" encoding="utf-8"'), raw('\n<!DOCTYPE a>'), [['a']]],
    '<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE a><a />',
  ],
  [[['a'], ref('nbsp'), ref('#65'), ref('#x1F600')], '<a>&nbsp;&#65;&#x1F600;</a>'],
  [[['a', 'xmlns:p', 'u'], raw('<p:b/>')], '<a xmlns:p="u"><p:b/></a>'],
  [[['a'], raw('<b xmlns:p="u"></b>'), [['p:c']]], '<a><b xmlns:p="u"></b><n0:c xmlns:n0="p" /></a>'],
  [[['a'], ']]', raw('>'), ']', raw(']>')], '<a>]]&gt;]]&gt;</a>'],
])('%j is written as %j', (tree, markup) => {
  expect(serialize(tree)).toBe(markup);
});

test.each([
  ['XTE14', [[' comment'], 'a-']],
  ['XTE14', [[' comment'], 'a-', '-b']],
  ['XTE10', [[' pi']]],
  ['XTE10', pi('a b')],
  ['XTE10', pi('p:t')],
  ['XTE15', pi('t', '?', '>')],
  ['XTE15', pi('XML', 'version="1.0"')],
  ['XTE15', pi('xml', 'version="1.0" encoding="latin1"')],
  ['XTE15', [['a'], pi('xml', 'version="1.0"')]],
  ['XTE10', ref('a;<b')],
  ['XTE10', ref('#1')],
  ['XTE10', ref('#xD800')],
  ['XTE10', ref('#x110000')],
  ['XTE17', [...ref('amp'), 'lost']],
  ['XTE17', raw([['b']])],
])('%s is thrown for %j', (code, tree) => {
  expect(() => serialize(tree)).toThrow(error(code));
});

test.each([
  '',
  'a &amp; b &nbsp; &#x41; > c',
  `<b  k = 'a"b' l="&lt;">t<c/></b\n>`,
  '<![CDATA[<&]]]><!-- <& --><?t <&?><?u?>',
  '<p:b p:k="" xmlns:p="u" xml:lang="en"><p:c/></p:b>',
  '<?xml version="1.0"?>\n<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "strict.dtd">',
])('the unescaped markup %j is written as it is', (markup) => {
  expect(serialize(raw(markup))).toBe(markup);
});

test.each([
  'a < b',
  'a & b',
  'a]]>',
  '<b>',
  '</a>',
  '</a><a>',
  '<b></c>',
  '<b k=v/>',
  '<b k="<"/>',
  '<b k="&"/>',
  '<b k="1"l="2"/>',
  '<b k="" k=""/>',
  '<1/>',
  '<p:b/>',
  '<b p:k=""/>',
  '<b xmlns:="u"/>',
  '<b xmlns:p="u" xmlns:q="&#117;" p:k="" q:k=""/>',
  '<![CDATA[',
  '<!-- a',
  '<?t',
  '<!DOCTYPE a>',
])('the unescaped markup %j is refused', (markup) => {
  expect(() => serialize([['a'], raw(markup)])).toThrow(error('XTE16'));
});
