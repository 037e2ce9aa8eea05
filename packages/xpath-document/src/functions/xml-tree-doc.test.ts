import { expect, test } from 'vitest';
import { xml_tree_doc, xpath_eval, xtree_doc } from '../index.js';
import { thrownBy } from '../testing/loading.js';

test('xml_tree_doc keeps text and values exactly, and joins neighbouring text', () => {
  const awkward = '<&"\'\r\n\t]]>😀';
  const root = xml_tree_doc([['a', 'k', awkward], awkward, '', 'x', [['b']]]);
  expect(xpath_eval('/a/@k | /a/text()', root, 0).map(String)).toEqual([awkward, `${awkward}x`]);
});

test('a name is uri:local, or prefixed where its prefix is declared', () => {
  const root = xml_tree_doc([['urn:x:a', 'xmlns:p', 'urn:p', 'xml:lang', 'en'], [['p:b', 'q:k', '1']]]);
  expect(xpath_eval('//* | //@*', root, 0).map((node) => [node.namespaceURI, node.localName])).toEqual([
    ['urn:x', 'a'],
    ['http://www.w3.org/XML/1998/namespace', 'lang'],
    ['urn:p', 'b'],
    ['q', 'k'],
  ]);
});

test('pseudo-elements become their nodes, and a root may hold anything', () => {
  const root = xml_tree_doc([
    [' root'],
    '\uFEFF',
    [[' comment'], 'c'],
    [[' pi', ' !name', 'p'], 'q'],
    [[' root'], [['a']], [['b'], [[' ref', ' !name', 'copy']]]],
    [[' disable-output-escaping'], '<c/>'],
  ]);
  expect(String(root)).toBe('\uFEFF<!--c--><?p q?><a /><b>©</b><c />');
  expect(xml_tree_doc([[' root']]).hasChildNodes()).toBe(false);
});

test('a loaded node is copied, a string is parsed, and NULL gives NULL', () => {
  const node = xpath_eval('//*/*', xtree_doc('<a xmlns:p="u"><p:b>1</p:b></a>'));
  expect(String(xml_tree_doc(node))).toBe('<p:b xmlns:p="u">1</p:b>');
  expect(String(xml_tree_doc('<a>1</a>').firstChild)).toBe('<a>1</a>');
  expect(xml_tree_doc(null)).toBeNull();
});

test.each([
  [5, 'XI020'],
  [[1], 'XI027'],
  [[['two words']], 'XTE10'],
  [[['a'], [[' ref', ' !name', 'unknown']]], 'XM003'],
])('xml_tree_doc(%j) throws %s', (tree, code) => {
  expect(thrownBy(() => xml_tree_doc(tree)).code).toBe(code);
});
