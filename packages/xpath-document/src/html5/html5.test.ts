import { serialize_to_UTF8_xml } from '@virtuoso-builtins/xte-nodebld';
import { describe, expect, test } from 'vitest';
import { doc, xml_context, xml_tree_doc, xpath_eval, xtree_doc } from '../index.js';
import { thrownBy } from '../testing/loading.js';

const parse = (text) => xtree_doc(text, { mode: 'html5' });
const body = (text) => xpath_eval('/html/body', parse(text)).childNodes.map(String).join('');

test.each([
  ['<table><tr><td>7</table>', 'string(/html/body/table/tbody/tr/td)', '7'],
  ['<div>a</div>', 'count(//DIV)', 1],
  ['<div Class=a><DIV>', 'count(/HTML/Body/DIV[@CLASS]/Div/ancestor::DIV/self::dIV)', 1],
  ['<svg viewBox="0 0 4 4"></svg>', 'string(//svg/@viewBox)', '0 0 4 4'],
  ['<svg><clippath/><a/></svg><a>', 'concat(count(//clipPath), count(//clippath), count(//a), count(//A))', '1021'],
  ['<math><mi>x', 'namespace-uri(//math/mi)', 'http://www.w3.org/1998/Math/MathML'],
  ['<svg><use xlink:href=#a>', 'namespace-uri(//use/@*)', 'http://www.w3.org/1999/xlink'],
  ['<img alt src=a.png>', 'string(//img/@alt)', ''],
  ['<input name=email name=old>', 'string(//input/@name)', 'email'],
  ['<a href=1>one<a href=2>two', 'string(//a[@href=1])', 'one'],
  ['<h1>Title</h2><p>Body', 'string(//h1)', 'Title'],
  ['<a href="/x" />Read on</a>', 'string(//a)', 'Read on'],
  ['<div><![if !IE]>Hi<![endif]></div>', 'string(//div)', 'Hi'],
  ['<p><noscript><img src=a></noscript>', 'string(//noscript/img/@src)', 'a'],
  ['<template><td>a</template>', 'string(/html/head/template/td)', 'a'],
  ['<o:p>a</o:p>', 'local-name(//body/*)', 'o:p'],
  ['<p id=a>1<p id=a>2', 'string(id("a"))', '1'],
  ['<table>a<tr>b<td>c</table>', 'string(//body/text())', 'ab'],
  ['<select><option><img src=a>b<option>c</select>', 'string(//select/option[1]/img/@src)', 'a'],
  ['<p><select><div><option>a<hr><optgroup><option>b<optgroup></select>c', 'count(//p/select/div/* | //p/text())', 5],
  ['<b><select></b><option><input>', 'count(//b/input | //b/select/option)', 2],
  ['<table><td><select><table></table><i><td>', 'count(//select/i | //td)', 3],
  ['<table><select><input type=hidden><select><tr>', 'count(//body/select/input | //select | //tbody/tr)', 3],
  ['<p><table>', 'name(//table/..)', 'p'],
  ['<!doctype html><p><table>', 'name(//table/..)', 'body'],
  ['', 'count(/html/head | /html/body)', 2],
])('in %s, %s is %j', (text, expression, expected) => {
  expect(xpath_eval(expression, parse(text))).toBe(expected);
});

test.each(['strict', 'any'])("names: '%s' matches the same elements", (names) => {
  expect(xml_context({ names }).xpath_eval('count(//DIV/svg/g)', parse('<div><svg><g>'))).toBe(1);
});

test("getAttribute takes any case on HTML's elements only", () => {
  const div = xpath_eval('//div', parse('<div onClick=f><svg viewbox="0 0 4 4">'));
  expect([div.getAttribute('onClick'), div.hasAttribute('ONCLICK')]).toEqual(['f', true]);
  expect(['viewBox', 'viewbox'].map((name) => div.firstChild.getAttribute(name))).toEqual(['0 0 4 4', null]);
});

test('the mode is known by position and inside expressions, and a base makes links relative', async () => {
  expect(xpath_eval('count(document-literal("<td>", "", "html5")//body)', xtree_doc('', 'html5'))).toBe(1);
  const [page] = await doc('data:,<a href="http://127.0.0.1/a/b">', { mode: 'html5', base: 'http://127.0.0.1/a/' });
  expect(xpath_eval('string(//@href)', page)).toBe('b');
});

describe('String(node)', () => {
  test.each([
    '<script src="a.js"></script><br><i></i>',
    '<script>a < b && "</p>"</script><style>a > b {}</style><xmp>&amp;</xmp>',
    '<pre>\n\na</pre><textarea>\n\n&lt;b&gt;</textarea>',
    '<p title="&quot;&amp;&#13;&nbsp;" @click="">&#13;&nbsp;&lt;<!--a--b--></p>',
    '<svg xmlns="urn:a"><style>a &lt; b</style><link></link><a xlink:href="b"></a></svg>',
    '<noscript>&lt;</noscript><template><tr></tr></template>',
    '<div><plaintext></div>',
  ])('gives %j back', (text) => {
    expect(body(`<body>${text}`)).toBe(text);
  });

  test('of a document is a whole page, and of a text or attribute its value', () => {
    const page = parse('<!--a--><p title=&amp;>&lt;');
    expect(String(page)).toBe('<!--a--><html><head></head><body><p title="&amp;">&lt;</p></body></html>');
    expect(xpath_eval('//@title | //text()', page, 0).map(String)).toEqual(['&', '<']);
  });
});

test('a page can be written as XML, whatever its xmlns attributes say', () => {
  const page = parse('<html xmlns=urn:a><br><svg xmlns=urn:b xmlns:xlink=urn:c><a xlink:href=x>');
  const copy = xml_tree_doc(serialize_to_UTF8_xml(page));
  const namespaces = (root) => xpath_eval('//* | //a/@*', root, 0).map((node) => node.namespaceURI);
  expect(namespaces(copy)).toEqual(namespaces(page));
});

describe('limits', () => {
  const numbered = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join('');

  test.each(['<div>', '<b>', '<svg>', '<template>', '<table><tr><td>', '<ul><li>'])(
    '%s nests up to maxDepth',
    (tags) => {
      const root = parse(tags.repeat(4990));
      expect(String(parse(String(root)))).toBe(String(root));
      expect(thrownBy(() => parse(tags.repeat(20_000))).message).toContain('deeper than maxDepth (20000)');
    },
  );

  test('templates may be left open to the full depth', () => {
    expect(xpath_eval('count(//template)', parse('<template>'.repeat(19_998)))).toBe(19_998);
  });

  test('an element may have 32,768 attributes', () => {
    const attributes = (count) => numbered(count, (index) => ` a${index}`);
    expect(xpath_eval('count(//@*)', parse(`<p${attributes(32_768)}>`))).toBe(32_768);
    for (const text of [`<p${attributes(32_769)}>`, numbered(32_770, (index) => `<html a${index}>`)]) {
      expect(thrownBy(() => parse(text)).message).toContain('more than 32768 attributes');
    }
  });

  test('reopened elements may not make a tree far larger than its source', () => {
    const square = `<p>${numbered(2000, (index) => `<b id=${index}>`)}${'<p>a'.repeat(2000)}`;
    expect(thrownBy(() => parse(square)).message).toMatch(/makes more than \d+ elements/);
    const long = `<p><b title=${'a'.repeat(1000)}>${'<p>a'.repeat(100)}`;
    expect(thrownBy(() => xml_context({ maxBytes: 50_000 }).xtree_doc(long, 'html5')).message).toContain('maxBytes');
  });
});
