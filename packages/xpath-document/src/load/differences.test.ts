import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { doc, document, xpath_eval, xtree_doc } from '../index.js';
import { folder, including, redirect, serve, thrownBy } from '../testing/loading.js';

// Where loading deliberately differs from Virtuoso 7.2.5.

const configured = (text: string, config: string) => xtree_doc(text, 0, null, null, null, config);
const html = (text: string) => String(xtree_doc(text, 1));

test('malformed XML is rejected, and all well-formed XML accepted', () => {
  for (const text of ['<a/><b/>', '<p:a/>', '<a>&nbsp;</a>', '<a>]]></a>']) {
    expect(thrownBy(() => xtree_doc(text)).code).toBe('XM003');
  }
  expect(String(xtree_doc('<Ⰰ/>'))).toBe('<Ⰰ />');
});

test('entities, attribute defaults and normalization always apply', () => {
  const text = '<!DOCTYPE a [<!ENTITY e "x"><!ATTLIST a k CDATA "1">]><a l="&#10;">&e;\r</a>\n';
  expect(String(xtree_doc(text))).toBe('<a l="&#10;" k="1">x\n</a>');
});

test('RIGOROUS rejects, wherever it stands, and also a document without a DTD', () => {
  expect(() => configured('<!DOCTYPE a []><a/>', 'IdCache=ENABLE Validation=RIGOROUS')).toThrow('not declared');
  expect(() => configured('<a/>', 'Validation=RIGOROUS')).toThrow('has no DOCTYPE');
});

test('Fsa allows white space in element content, and IdrefIntegrity has its own level', () => {
  const text = '<!DOCTYPE a [<!ELEMENT a (a?)><!ATTLIST a k IDREF "x">]><a> </a>';
  expect(configured(text, 'Fsa=ERROR').textContent).toBe(' ');
  expect(() => configured(text, 'IdrefIntegrity=ERROR')).toThrow('no element has the ID');
});

test('an unknown name or value in dtd_validator_config is an error', () => {
  for (const config of ['Fas=ERROR', 'Fsa=error'])
    expect(thrownBy(() => configured('<a/>', config)).code).toBe('XM003');
});

test("id() needs no IdCache, and also knows xml:id and HTML's id", () => {
  expect(xpath_eval('name(id("x"))', xtree_doc('<a><b xml:id="x"/><c/></a>'))).toBe('b');
  expect(xpath_eval('name(id("x"))', xtree_doc('<p id=x>1<hr>', 1))).toBe('p');
});

test("mode 1 follows today's HTML", () => {
  expect(html('<html><body><p>a<wbr>b')).toBe('<html><body><p>a<wbr />b</p></body></html>');
  expect(html('<textarea><b></textarea><script>&amp;</script>')).toBe(
    '<textarea>&lt;b&gt;</textarea><script>&amp;amp;</script>',
  );
});

test('HTML character references are read as browsers read them', () => {
  expect(xtree_doc('&check; &copy &#150; &foo;', 1).textContent).toBe('✓ © – &foo;');
});

test('HTML modes never load a DOCTYPE', async () => {
  const file = folder({ a: '<!DOCTYPE p SYSTEM "missing.dtd"><p>1' })('a');
  expect(String(await document(file, null, 1))).toBe('<p>1</p>');
});

test('a byte-order mark, HTTP charset or meta decides the encoding, and Latin-1 HTML is Windows-1252', async () => {
  expect(xtree_doc(Buffer.from('\uFEFF<?xml version="1.0" encoding="LATIN-1"?><a>é</a>')).textContent).toBe('é');
  expect((await doc('data:;charset=koi8-r,<a>%E9</a>'))[0].textContent).toBe('И');
  expect(xtree_doc(Buffer.from('<meta charset=utf-8>é'), 1).textContent).toBe('é');
  expect(xtree_doc(Uint8Array.of(0x80), 1).textContent).toBe('€');
});

test('East Asian encodings and UTF-32 are known, and a few old Cyrillic sets are not', () => {
  expect(xtree_doc(Uint8Array.of(0x93, 0xfa), 1, null, 'SHIFT_JIS').textContent).toBe('日');
  expect(() => xtree_doc('<a/>', 0, null, 'MIK')).toThrow('unknown encoding');
});

test('content_language is what lang() sees', () => {
  expect(xpath_eval('count(/a[lang("de")])', xtree_doc('<a/>', 0, null, null, 'de'))).toBe(1);
});

test('a bare path is a file, escapes in a file: URL are decoded, and a file may pass 10 MiB', async () => {
  const file = folder({ 'a b.xml': `<a>${' '.repeat(11 * 2 ** 20)}</a>` })('a b.xml');
  expect(await document([file, pathToFileURL(file).href])).toHaveLength(1);
});

test('a URI out of a document loads only under the loading rule', async () => {
  const path = folder({ 'docs/a.xml': including('../e'), e: 'x' });
  await expect(doc(path('docs/a.xml'))).rejects.toThrow('"allow"');
});

test('base_uri locates subdocuments and makes HTML links relative', async () => {
  const base = folder({ e: 'x' })('a.xml');
  expect((await document(`data:,${including('e')}`, base))[0].textContent).toBe('x');
  const [page] = await document('data:,<img src="http://host.invalid/i">', 'http://host.invalid/', 1);
  expect(String(page)).toBe('<img src="i" />');
});

test('a repeated URI gives one document', async () => {
  expect(await document(['data:,<a/>', 'data:,<a/>'])).toHaveLength(1);
});

test('307 and 308 are followed, and the base is the URI after the redirect', async () => {
  const { origin } = await serve({ '/a': redirect('/b', 307), '/b': redirect('/c', 308), '/c': '<a/>' });
  expect((await doc(`${origin}/a`))[0].baseURI).toBe(`${origin}/c`);
});
