import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { doc, document, xpath_eval, xpath_string, xpath_strings, xtree_doc } from '../index.js';
import { rejection, serve } from '../testing/loading.js';

describe('baseURI', () => {
  const base = 'http://127.0.0.1/a/b.xml';

  test('follows xml:base from the top down, and passes over one that is no URL', () => {
    const root = xtree_doc('<a xml:base="/x/"><b xml:base="y/" c="1">d</b><e xml:base="http://["/></a>', { base });
    const paths = xpath_eval('/ | //* | //@c | //text()', root, 0).map(({ baseURI }) => new URL(baseURI).pathname);
    expect(paths).toEqual(['/a/b.xml', '/x/', '/x/y/', '/x/y/', '/x/y/', '/x/']);
    expect(xtree_doc('<a xml:base="x/"/>').firstChild.baseURI).toBe(null);
  });

  test.each([1, 2, 'html5'])('follows the first base element with an href in mode %s', (mode) => {
    const text =
      '<template><base href=/no/></template><base target=a><base href="../c/"><base href=/no/><p xml:base=/no/>';
    expect(xpath_eval('//p', xtree_doc(text, { mode, base })).baseURI).toBe('http://127.0.0.1/c/');
  });

  test.each(['data:,a', 'javascript:void(0)'])('passes over %s, as browsers do', (href) => {
    expect(xtree_doc(`<base href="${href}">`, { mode: 'html5', base }).baseURI).toBe(base);
  });

  test('is unknown where nested values make it too long', () => {
    const root = xtree_doc(`<a xml:base="${'x'.repeat(999)}/">`.repeat(10) + '</a>'.repeat(10), { base });
    const lengths = xpath_eval('//a', root, 0).map(({ baseURI }) => baseURI?.length);
    expect(lengths.slice(-3)).toEqual([8019, undefined, undefined]);
  });

  test('in XML knows only the base element of XHTML', () => {
    expect(xtree_doc('<base href="/c/"/>', { base }).baseURI).toBe(base);
    expect(xtree_doc('<base xmlns="http://www.w3.org/1999/xhtml" href="/c/"/>', { base }).baseURI).toBe(
      'http://127.0.0.1/c/',
    );
  });

  test('hides credentials, and does not widen what may load', async () => {
    const other = await serve({ '*': '<b/>' });
    const { origin } = await serve({ '/': `<a xml:base="${other.origin}/">${other.origin}/b</a>` });
    const [root] = await doc(origin.replace('//', '//ada:secret@'));
    expect([root.baseURI, root.firstChild.baseURI]).toEqual([`${origin}/`, `${other.origin}/`]);
    expect((await rejection(document(root.firstChild))).code).toBe('XL001');
    expect(other.hits).toEqual([]);
  });
});

test.each([0, 1, 2, 'html5'])('line is where a node starts in mode %s', (mode) => {
  const root = xtree_doc('<div>\r\n<p\n id="a"\n title="&lt;\n">&amp;\n<!--\n--><i>b</i></p></div>', { mode });
  const lines = xpath_eval('//div | //p | //@* | //p//node()', root, 0).map(({ line }) => line);
  expect(lines).toEqual([1, 2, 3, 4, 5, 6, 7, 7]);
  expect(xpath_eval('create-attribute("a", "b")', root).line).toBe(null);
});

test.each([0, 2, 'html5'])('each of 30,000 attributes is found by name in mode %s', (mode) => {
  const names = Array.from({ length: 30_000 }, (_, index) => `a${index}`);
  const element = xpath_eval('//p', xtree_doc(`<p ${names.map((name) => `${name}="${name}"`).join(' ')}/>`, { mode }));
  expect(
    names.filter((name) => element.getAttribute(name) !== name || element.getAttributeNS('', name) !== name),
  ).toEqual([]);
  expect([element.getAttribute('a1 '), element.getAttributeNS('urn:a', 'a1')]).toEqual([null, null]);
});

test.each([0, 2, 'html5'])('strings taken from a document in mode %s do not keep it in memory', (mode) => {
  setFlagsFromString('--expose-gc');
  const heapUsed = () => {
    runInNewContext('gc')();
    return process.memoryUsage().heapUsed;
  };
  const take = (index) => {
    const text = `<a-rather-long-name title="the title of page ${index}">the text of page ${index}</a-rather-long-name>`;
    const node = xpath_eval('//*[@title]', xtree_doc(`<div>${text}<!--${'x'.repeat(500_000)}--></div>`, { mode }));
    return [
      node.textContent,
      node.getAttribute('title'),
      node.firstChild.nodeValue,
      node.nodeName,
      node.localName,
      String(node),
      node.toXte(),
      xpath_eval('string(.)', node),
      xpath_eval('name()', node, 0),
      xpath_string('@title', node),
      xpath_strings('text()', node),
    ];
  };
  take(0);
  const before = heapUsed();
  const kept = Array.from({ length: 20 }, (_, index) => take(index));
  expect(heapUsed() - before).toBeLessThan(4e6);
  expect(kept[7][0]).toBe('the text of page 7');
});
