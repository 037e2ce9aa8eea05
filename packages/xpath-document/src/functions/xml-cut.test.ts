import { expect, test } from 'vitest';
import { xml_context, xml_cut, xml_tree, xml_tree_doc, xpath_eval, xpath_strings, xtree_doc } from '../index.js';
import { thrownBy } from '../testing/xpath.js';

const TEXT = '<r xmlns:p="urn:p" xmlns:q="urn:q"><p:a xml:id="one" n="1">x<b/><!--c--></p:a><p:a xml:id="two"/></r>';
const root = xtree_doc(TEXT, 0, 'https://example.com/list.xml');

test.each(['/', '/r', '//p:a', '//text()', '//comment()', '//@n'])('xml_cut(%s) is another node, and alike', (path) => {
  const node = xpath_eval(path, root);
  const copy = xml_cut(node);
  expect(copy).not.toBe(node);
  expect([copy.nodeType, copy.nodeName, String(copy)]).toEqual([node.nodeType, node.nodeName, String(node)]);
});

test('the copy is alone in its document, with its IDs, its base and the prefixes of the whole', () => {
  const copy = xml_cut(xpath_eval('//p:a', root));
  expect(xpath_strings('/p:a/@n | //q:none | id("one two")', copy)).toEqual(['x', '1']);
  expect(xpath_eval('count(//*)', copy)).toBe(2);
  expect(copy.baseURI).toBe('https://example.com/list.xml');
});

test('a part of a page stays HTML', () => {
  const copy = xml_cut(xpath_eval('//div', xtree_doc('<div>a<br></div>', 'html5')));
  expect([String(copy), xpath_eval('count(/DIV)', copy)]).toEqual(['<div>a<br></div>', 1]);
});

test('xml_tree gives the arrays that xml_tree_doc takes', () => {
  expect(String(xml_tree_doc(xml_tree(TEXT)))).toBe(String(root));
  expect(xml_context().xml_tree('<P>a', { mode: 2 })).toEqual([[' root'], [['p'], 'a']]);
});

test('each names itself in an error', () => {
  expect(thrownBy(() => xml_cut(null))).toMatchObject({ code: 'SR003', message: expect.stringMatching(/^xml_cut/) });
  expect(thrownBy(() => xml_tree('<a>'))).toMatchObject({
    code: 'XM003',
    message: expect.stringMatching(/^xml_tree:/),
  });
});
