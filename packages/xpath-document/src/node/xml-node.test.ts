import { inspect } from 'node:util';
import { serialize_to_UTF8_xml, xte_head, xte_node } from '@virtuoso-builtins/xte-nodebld';
import fontoxpath from 'fontoxpath';
import { describe, expect, test } from 'vitest';
import { XmlNode, xpath_eval, xtree_doc } from '../index.js';

const TEXT =
  '<?go now?><r xmlns="urn:d" xmlns:p="urn:p" id="1"><a p:k="v"/>one<p:b k="2"><c>two</c></p:b><!--note--></r>';
const root = xtree_doc(TEXT, 0, 'urn:doc');
const at = (path) => xpath_eval(path, root);

describe('the DOM', () => {
  test.each([
    ['/', [9, '#document', null, null, null, null, 'onetwo']],
    ['/r', [1, 'r', 'r', null, 'urn:d', null, 'onetwo']],
    ['/r/*[2]', [1, 'p:b', 'b', 'p', 'urn:p', null, 'two']],
    ['//a/@*', [2, 'p:k', 'k', 'p', 'urn:p', 'v', 'v']],
    ['//text()', [3, '#text', null, null, null, 'one', 'one']],
    ['/node()', [7, 'go', null, null, null, 'now', 'now']],
    ['//comment()', [8, '#comment', null, null, null, 'note', 'note']],
    ['/r/namespace::p', [13, 'p', 'p', null, null, 'urn:p', 'urn:p']],
  ])('describes %s', (path, expected) => {
    const { nodeType, nodeName, localName, prefix, namespaceURI, nodeValue, textContent, baseURI } = at(path);
    expect([nodeType, nodeName, localName, prefix, namespaceURI, nodeValue, textContent]).toEqual(expected);
    expect(baseURI).toBe('urn:doc');
  });

  test.each([
    ['parentNode', 'parent::node()'],
    ['parentElement', 'parent::*'],
    ['firstChild', 'node()[1]'],
    ['lastChild', 'node()[last()]'],
    ['firstElementChild', '*[1]'],
    ['lastElementChild', '*[last()]'],
    ['nextSibling', 'following-sibling::node()[1]'],
    ['previousSibling', 'preceding-sibling::node()[1]'],
    ['nextElementSibling', 'following-sibling::*[1]'],
    ['previousElementSibling', 'preceding-sibling::*[1]'],
    ['ownerDocument', 'ancestor::node()[last()]'],
  ])('%s is the very node that %s finds', (property, path) => {
    for (const node of xpath_eval('//.', root, 0))
      expect(node[property] === xpath_eval(path, node), String(node)).toBe(true);
  });

  test('lists are made once and cannot be changed', () => {
    const r = root.documentElement;
    expect(r.childNodes.map((node) => node.nodeName)).toEqual(['a', '#text', 'p:b', '#comment']);
    expect(r.children.map((node) => node.tagName)).toEqual(['a', 'p:b']);
    expect(r.attributes.map(({ name, value }) => `${name}=${value}`)).toEqual(['xmlns=urn:d', 'xmlns:p=urn:p', 'id=1']);
    expect(r.childNodes).toBe(r.childNodes);
    expect(() => r.childNodes.pop()).toThrow(TypeError);
    expect([r.hasChildNodes(), at('//a').hasChildNodes()]).toEqual([true, false]);
  });

  test('attributes', () => {
    const a = at('//a');
    expect([
      a.getAttribute('p:k'),
      a.getAttribute('k'),
      a.getAttributeNS('urn:p', 'k'),
      a.getAttributeNS(null, 'k'),
    ]).toEqual(['v', null, 'v', null]);
    expect([a.hasAttribute('p:k'), root.hasAttribute('id')]).toEqual([true, false]);
    const [declaration, , id] = root.documentElement.attributes;
    expect([declaration.nodeType, declaration.namespaceURI]).toEqual([2, 'http://www.w3.org/2000/xmlns/']);
    expect([id.parentNode, id.previousSibling, id.nextSibling, id.firstChild]).toEqual([null, null, null, null]);
    expect(id.ownerElement).toBe(root.documentElement);
    expect(at('/r/namespace::p').ownerElement).toBe(root.documentElement);
  });

  test('instanceof', () => {
    expect([root, {}, null, 'a'].map((value) => value instanceof XmlNode)).toEqual([true, false, false, false]);
  });

  test('serves fontoxpath as it is', () => {
    const expression = 'string-join(for $e in //*[@*] return $e/local-name() || "=" || $e/@*[last()]/name(), " ")';
    expect(fontoxpath.evaluateXPathToString(expression, root)).toBe('r=id a=p:k b=k');
    expect(fontoxpath.evaluateXPathToFirstNode('//@k/../preceding-sibling::*', root)).toBe(at('//a'));
    expect(fontoxpath.evaluateXPathToStrings('//comment() | //processing-instruction(go) | //Q{urn:p}b', root)).toEqual(
      ['now', 'two', 'note'],
    );
  });
});

describe('String(node)', () => {
  test('is markup, or the value of a text or attribute', () => {
    expect(String(root)).toBe(TEXT.replace('/>', ' />'));
    const leaves = xpath_eval('//@k | //text() | //comment()', xtree_doc('<a k="&lt;">&amp;<!--c--></a>'), 0);
    expect(leaves.map(String)).toEqual(['<', '&', '<!--c-->']);
    expect(JSON.stringify(leaves)).toBe('["<","&","<!--c-->"]');
  });

  test('declares the inherited prefixes that it uses, once', () => {
    expect(String(at('//c'))).toBe('<c xmlns="urn:d">two</c>');
    const text = '<r xmlns:p="urn:p" xmlns:q="urn:q"><a><p:b xmlns:p="urn:x"/><p:b/><p:b xml:lang="en"/></a></r>';
    expect(String(xpath_eval('//a', xtree_doc(text)))).toBe(
      '<a xmlns:p="urn:p"><p:b xmlns:p="urn:x" /><p:b /><p:b xml:lang="en" /></a>',
    );
  });

  test('mends what HTML allows and XML forbids', () => {
    const page = xtree_doc('<p @click="a" _click="b" :x="\u0001"><!--a--b--><o:p>x</o:p></p>', 2);
    expect(String(page)).toBe('<p _click="a" _click_2="b" _x="\uFFFD" xmlns:o="o"><!--a- -b--><o:p>x</o:p></p>');
    expect(xpath_eval('count(create-element("x", /p)/p/@*)', page)).toBe(3);
  });

  test('keeps apart any number of names that mend alike', () => {
    const names = Array.from(
      { length: 10_000 },
      (_, n) => `a${String.fromCodePoint(0xe000 + (n % 100), 0xe000 + Math.floor(n / 100))}`,
    );
    const markup = String(xtree_doc(`<p ${names.join('="" ')}="">`, 2));
    expect(xpath_eval('count(/p/@*)', xtree_doc(markup))).toBe(names.length);
    expect(markup.length).toBeLessThan(20 * names.length);
  });

  test('does not recurse', () => {
    const deep = `${'<a>'.repeat(15_000)}x${'</a>'.repeat(15_000)}`;
    expect(String(xtree_doc(deep))).toBe(deep);
  });
});

test('a node goes into a builder', () => {
  expect(serialize_to_UTF8_xml(xte_node(xte_head('copy'), at('//a'), at('//@k')))).toBe(
    '<copy><a p:k="v" xmlns="urn:d" xmlns:p="urn:p" />2</copy>',
  );
});

test('console.log shows a short line', () => {
  expect([at('//c'), at('//@k'), at('//text()'), xtree_doc('<a>\n  <b/>\n</a>')].map((node) => inspect(node))).toEqual([
    'XmlNode <c xmlns="urn:d">two</c>',
    'XmlNode k="2"',
    'XmlNode #text "one"',
    'XmlNode #document <a> <b /> </a>',
  ]);
  expect(inspect(xtree_doc(`<a>${'<b>c</b>'.repeat(10_000)}</a>`).firstChild)).toMatch(/^XmlNode <a><b>c.{100,200}…$/);
});
