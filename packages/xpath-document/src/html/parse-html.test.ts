import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { xpath_eval, xtree_doc } from '../index.js';
import { relativeLink } from '../location/relative-link.js';
import { thrownBy } from '../testing/loading.js';

describe.each([1, 2])('mode %i', (mode) => {
  test.each([
    ['', ''],
    ['text', 'text'],
    [' <P CLASS=a viewBox="b">1</p><p>2', ' <p class="a" viewbox="b">1</p><p>2</p>'],
    ['<a b=c checked d="" b="e"/>', '<a b="e" checked="checked" d="" />'],
    ['<div/>1<script/>2', '<div />1<script />2'],
    ['<br>1<img src=a></img><wbr><source>2', '<br />1<img src="a" /><wbr /><source />2'],
    [
      '<ul><li>1<ol><li>2<li><p>3</ol><li><b>4<li>5</ul>',
      '<ul><li>1<ol><li>2</li><li><p>3</p></li></ol></li><li><b>4</b></li><li>5</li></ul>',
    ],
    ['<dl><dt>1<dd><p>2<dt>3</dl>', '<dl><dt>1</dt><dd><p>2</p></dd><dt>3</dt></dl>'],
    [
      '<table><tr><td>1<th><p>2<tr><td>3</table>',
      '<table><tr><td>1</td><th><p>2</p></th></tr><tr><td>3</td></tr></table>',
    ],
    [
      '<table><caption>1<colgroup><col><thead><tr><th>2<tbody><tr><td>3<tfoot></table>',
      '<table><caption>1</caption><colgroup><col /></colgroup><thead><tr><th>2</th></tr></thead><tbody><tr><td>3</td></tr></tbody><tfoot /></table>',
    ],
    [
      '<table><tr><td><table><tr><td>1</table><td>2</tbody></table>',
      '<table><tr><td><table><tr><td>1</td></tr></table></td><td>2</td></tr></table>',
    ],
    [
      '<select><optgroup><option>1<option>2<optgroup><option>3</select>',
      '<select><optgroup><option>1</option><option>2</option></optgroup><optgroup><option>3</option></optgroup></select>',
    ],
    ['<ruby>1<rp>(<rt>2<rp>)</ruby>', '<ruby>1<rp>(</rp><rt>2</rt><rp>)</rp></ruby>'],
    ['<p>1<button><p>2</button>3<h1>4</h1>', '<p>1<button><p>2</p></button>3</p><h1>4</h1>'],
    ['<!DOCTYPE html><html><head><title>1</title><p>2', '<html><head><title>1</title></head><p>2</p></html>'],
    ['<head> 1', '<head /> 1'],
    ['<title>1</title></head><p>2</body></html>', '<title>1</title><p>2</p>'],
    ['<div><span>1</div><a><b>2</a>', '<div><span>1</span></div><a><b>2</b></a>'],
    ['a & b &foo; &nbsp;&euro;&#65;', 'a &amp; b &amp;foo; \u00A0€A'],
    ['<a href="?a&copy=1&amp;b" title=&lt;>x</a>', '<a href="?a&amp;copy=1&amp;b" title="&lt;">x</a>'],
    ['<script>1<2</b></script><style></></style>', '<script>1&lt;2&lt;/b&gt;</script><style>&lt;/&gt;</style>'],
    ['<svg><title><b>1</b></title></svg>', '<svg><title><b>1</b></title></svg>'],
    ['<p><svg><desc><p>1</desc></svg>2', '<p><svg><desc><p>1</p></desc></svg>2</p>'],
    ['<p>1<![CDATA[>]]>2\r\n<!--c--></p>', '<p>1&gt;2\n<!--c--></p>'],
    ['<?php a > b ?>1<?sgml c>2<?p?>', '<?php a > b ?>1<?sgml c?>2<?p?>'],
  ])('%j', (text, expected) => {
    expect(String(xtree_doc(text, mode))).toBe(expected);
  });

  test.each([
    '',
    '<!-- write("<SCRIPT src=a></script>") -->',
    '<!-- <script></script><script ></script >',
    '<!-- <script> -->',
    '<!--> <script>',
    '<!-- <scripts>',
    '<script>',
  ])('a script may hold %j', (text) => {
    const root = xtree_doc(`<script>${text}</Script ><p>1`, mode);
    expect(root.childNodes.map((node) => node.textContent)).toEqual([text, '1']);
  });

  test('an XML declaration is an instruction', () => {
    const root = xtree_doc(Buffer.from('<?xml version="1.0" encoding="UTF-8"?>é'), mode);
    expect(root.childNodes.map((node) => node.nodeName)).toEqual(['xml', '#text']);
    expect(root.textContent).toBe('é');
  });

  test('xmlns applies, and xlink needs no declaration', () => {
    const root = xtree_doc('<svg xmlns="u" xmlns:p="v"><p:a xlink:href="" :b="" @c=""/></svg><i></i>', mode);
    expect(xpath_eval('//* | //@*', root, 0).map((node) => [node.localName, node.namespaceURI])).toEqual([
      ['svg', 'u'],
      ['a', 'v'],
      ['href', 'http://www.w3.org/1999/xlink'],
      [':b', null],
      ['@c', null],
      ['i', null],
    ]);
  });
});

test.each([
  ['<div>1', 'the text ends before </div>', '<div>1</div>'],
  ['<script>1', 'the text ends before </script>', '<script>1</script>'],
  ['<b><i>x</b>y</i>z', 'the end tag </b> crosses <i>', '<b><i>xy</i>z</b>'],
  ['<section><div>1</section>2', '<div> is not closed before </section>', '<section><div>1</div></section>2'],
  ['<li><div>1<li>2', '<div> is not closed before <li>', '<li><div>1</div></li><li>2</li>'],
  ['1</span>2', 'the end tag </span> has no open element', '12'],
  ['1</br>2', 'the end tag </br> has no open element', '12'],
  ['1</>2', 'the end tag has no name', '12'],
  ['<p>a<div>b</div>c</p>', 'the end tag </p> has no open element', '<p>a</p><div>b</div>c'],
  ['<div><table><td>1</div>2</table></div>', '</div> has no open element', '<div><table><td>12</td></table></div>'],
  ['a < b', '"<" begins no tag', 'a &lt; b'],
  ['<1a/>', '"<" begins no tag', '&lt;1a/&gt;'],
  ['<![if x]>1', 'no tag, comment or DOCTYPE', '&lt;![if x]&gt;1'],
  ['1<!-- <i>', 'never closed', '1&lt;!-- &lt;i&gt;'],
  ['<a href="x>1<p>2', 'never closed', '&lt;a href=&quot;x&gt;1<p>2</p>'],
  ['<a b="x><p c=y>', 'never closed', '&lt;a b=&quot;x&gt;<p c="y" />'],
  ['1<br /', 'never closed', '1&lt;br /'],
  ['<p>1</p x', 'never closed', '<p>1&lt;/p x</p>'],
  ['<a b="1"c="2"/>', 'attributes need a space', '<a b="1" c="2" />'],
  ['<x:a/>', 'the prefix of "x:a" is not declared', '<x:a xmlns:x="x" />'],
])('%j is rejected in mode 1 and repaired in mode 2', (text, problem, repaired) => {
  expect(thrownBy(() => xtree_doc(text, 1))).toMatchObject({
    code: 'XM003',
    message: expect.stringContaining(problem),
  });
  expect(String(xtree_doc(text, 2))).toBe(repaired);
});

test("an error holds none of the page's control characters", () => {
  expect(thrownBy(() => xtree_doc('</b\x1B[2J>', 1)).message).not.toContain('\x1B');
});

test('an error gives the line and column of the tag', () => {
  expect(() => xtree_doc('<p>\n  1</b>', 1)).toThrow('at line 2, column 4\n    1</b>\n     ^');
});

test.each([
  ['unended tags', '<a "'.repeat(100_000), 400_000],
  ['stray end tags deep down', '<b>'.repeat(15_000) + 'x</i></p><p>'.repeat(50_000), 50_000],
  ['scripts', '<script>x</script>'.repeat(100_000), 100_000],
  ['instructions', '<?p>x'.repeat(100_000), 100_000],
])('mode 2 gets through a flood of %s', (_, text, length) => {
  expect(xtree_doc(text, 2).textContent).toHaveLength(length);
});

describe('relativeLink', () => {
  const base = new URL('http://example.com/a/b/page.html?q');

  test.each([
    ['http://example.com/a/b/next.html?x=1#top', 'next.html?x=1#top'],
    ['HTTP://EXAMPLE.COM:80/a/c/d.png', '../c/d.png'],
    ['http://example.com', '../../'],
    ['http://example.com/a/b/', './'],
    ['http://example.com/a/b/x:y', './x:y'],
  ])('%s becomes %s', (link, expected) => {
    expect(relativeLink(link, base)).toBe(expected);
  });

  test.each(['https://example.com/a', 'http://example.com.test/', '/a', '#top', 'mailto:a@example.com', 'http://'])(
    '%s stays',
    (link) => {
      expect(relativeLink(link, base)).toBe(link);
    },
  );

  test('the result resolves to the same URL', () => {
    const url = fc
      .array(fc.constantFrom('a', 'b', '', 'c:d'), { maxLength: 4 })
      .map((segments) => `http://example.com/${segments.join('/')}`);
    const property = fc.property(
      url,
      url,
      (link, page) => new URL(relativeLink(link, new URL(page)), page).href === link,
    );
    fc.assert(property, { seed: 5, numRuns: 500 });
  });
});
