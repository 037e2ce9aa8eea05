import { expect, test } from 'vitest';
import { document, xml_context, xpath_eval, xpath_eval_async, xtree_doc } from './index.js';
import { folder, including, rejection, thrownBy } from './testing/loading.js';

// Each statement and example of Virtuoso's reference page for document().

const PRICES = 'http://www.example.com/sales/prices.xml';
const context = () => xtree_doc('<context/>');

/** A context whose whole network is the given pages. */
function web(pages: Record<string, string>) {
  const fetched: string[] = [];
  const fetch = async (url: string) => {
    fetched.push(url);
    return new Response(pages[url], { status: url in pages ? 200 : 404 });
  };
  return { ...xml_context({ fetch }), fetched };
}

test('returns the root entity, identical to the one that xtree_doc creates', async () => {
  const text = '<!--c--><a k="1">x<b/></a>';
  const [root] = await document(folder({ 'a.xml': text })('a.xml'));
  expect(root.nodeType).toBe(9);
  expect(root.toXte()).toEqual(xtree_doc(text).toXte());
});

test('a node-set gives a node-set, as if applied to the string-value of every node', async () => {
  const path = folder({ 'a.xml': '<a/>', 'b.xml': '<b/>' });
  const index = xtree_doc('<l><i>a<x>.xml</x></i><i>b.xml</i></l>', 0, path());
  expect(xpath_eval('document(//i)', index, 0).map(String)).toEqual(['<a />', '<b />']);
  expect((await document(xpath_eval('//i', index, 0))).map(String)).toEqual(['<a />', '<b />']);
});

test('base_uri resolves a relative document_uri', async () => {
  expect(String(await web({ [PRICES]: '<a/>' }).document('../prices.xml', 'http://www.example.com/sales/x/'))).toBe(
    '<a />',
  );
});

test("base_uri changes 'local' absolute references to relative ones in HTML mode", async () => {
  const page = '<a href="http://www.example.com/sales/terms.html"></a><a href="http://example.org/"></a>';
  const [root] = await web({ [PRICES]: page }).document(PRICES, PRICES, 1);
  expect(xpath_eval('//@href', root, 0).map(String)).toEqual(['terms.html', 'http://example.org/']);
});

test('parser_mode is 0 for XML, 1 for HTML, and 2 for quiet recovery after any syntax error', async () => {
  const loads = (text: string) =>
    Promise.all([0, 1, 2].map((mode) => document(`data:,${text}`, null, mode).then(String, ({ code }) => code)));
  expect(await loads('<P>a</P>')).toEqual(['<P>a</P>', '<p>a</p>', '<p>a</p>']);
  expect(await loads('<p>a')).toEqual(['XM003', '<p>a</p>', '<p>a</p>']);
  expect(await loads('<p>a</b>')).toEqual(['XM003', 'XM003', '<p>a</p>']);
});

test.each([
  ['ASCII', 'e', 'e'],
  ['ISO', '%E9', 'é'],
  ['UTF8', '%C3%A9', 'é'],
  ['ISO8859-1', '%E9', 'é'],
  ['LATIN-1', '%E9', 'é'],
])('content_encoding may be %s', async (encoding, bytes, expected) => {
  expect((await document(`data:,<a>${bytes}</a>`, null, 0, encoding))[0].textContent).toBe(expected);
});

test('content_encoding defaults to UTF-8 for XML and to LATIN-1 for HTML that is not UTF-8', async () => {
  expect((await document('data:,<a>%C3%A9</a>'))[0].textContent).toBe('é');
  expect((await document('data:,<a>%E9</a>', null, 1))[0].textContent).toBe('é');
});

test('content_language is the language of the content, and by default it is no particular one', async () => {
  const english = async (language?: string) => {
    const [root] = await document('data:,<a><b xml:lang="fr"/></a>', null, 0, null, language);
    return xpath_eval('//*[lang("en")]', root, 0).map((node) => node.nodeName);
  };
  expect(await english('en-GB')).toEqual(['a']);
  expect(await english('x-any')).toEqual([]);
  expect(await english()).toEqual([]);
});

test('by default the DTD is read, nothing is validated, and IDs are kept', async () => {
  const path = folder({
    'a.xml': '<!DOCTYPE a SYSTEM "a.dtd"><a><undeclared k="x">&e;</undeclared></a>',
    'a.dtd': '<!ELEMENT a EMPTY><!ATTLIST undeclared k ID #IMPLIED><!ENTITY e "text">',
  });
  expect(xpath_eval('string(id("x"))', (await document(path('a.xml')))[0])).toBe('text');
});

test('by default an error on including a subdocument aborts the processing', async () => {
  const error = await rejection(document(folder({ 'a.xml': including('missing.xml') })('a.xml')));
  expect(error).toMatchObject({ code: 'XM003', message: expect.stringContaining('missing.xml') });
});

test('more than 6 arguments are XP001 XPF09', async () => {
  const message = expect.stringContaining('Too many arguments passed to XPATH function document()');
  const expected = { sqlState: 'XP001', code: 'XPF09', message };
  expect(await rejection(document('a', '', 0, 'UTF8', 'en', '', 7))).toMatchObject(expected);
  expect(thrownBy(() => xpath_eval('document("a", "", 0, "UTF8", "en", "", 7)', context()))).toMatchObject(expected);
});

test('a base_uri that is neither a string nor an entity is XP001 XPF10', async () => {
  const message = expect.stringContaining(
    'XML entity or a string expected as "base_uri" argument of XPATH function document()',
  );
  const expected = { sqlState: 'XP001', code: 'XPF10', message };
  expect(await rejection(document('a', 5))).toMatchObject(expected);
  expect(await rejection(xpath_eval_async('document("a", 5)', context()))).toMatchObject(expected);
});

test('example: simple reading of a standalone XML document', async () => {
  const xml = web({ [PRICES]: '<prices/>' });
  expect(String(await xml.xpath_eval_async(`document("${PRICES}")`, context()))).toBe('<prices />');
});

test('example: a document from a mirror, with its subdocuments from the original site', async () => {
  const mirror = 'http://webcache.localdomain/examplesales/prices.xml';
  const terms = 'http://www.example.com/sales/termsandconditions.xml';
  const xml = web({
    [mirror]: including('termsandconditions.xml'),
    'http://webcache.localdomain/examplesales/termsandconditions.xml': 'stale',
    [terms]: 'current',
  });
  expect(await xml.xpath_eval_async(`string(document("${mirror}", "${PRICES}"))`, context())).toBe('current');
  expect(await xml.document(mirror, PRICES)).toMatchObject([{ textContent: 'current', baseURI: PRICES }]);
  expect(xml.fetched).toEqual([mirror, terms, mirror, terms]);
});
