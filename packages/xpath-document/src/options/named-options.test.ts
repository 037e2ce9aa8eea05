import { expect, test } from 'vitest';
import { doc, document, xpath_eval, xtree_doc } from '../index.js';
import { folder, offline, rejection, serve, thrownBy } from '../testing/loading.js';

const TV = '<!DOCTYPE tv SYSTEM "xmltv.dtd"><tv/>';

test('each option does what its positional argument does', () => {
  const path = folder({ 'a.dtd': '<!ENTITY e "é">' });
  expect(String(xtree_doc('<P>a', { mode: 1 }))).toBe('<p>a</p>');
  expect(String(xtree_doc('<P/>', { mode: 'xml' }))).toBe('<P />');
  expect(xtree_doc(Buffer.from('<a>é</a>', 'latin1'), { encoding: 'latin1' }).textContent).toBe('é');
  expect(xpath_eval('boolean(/a[lang("nl")])', xtree_doc('<a/>', { language: 'nl' }))).toBe(true);
  const text = '<!DOCTYPE a SYSTEM "a.dtd"><a>&e;</a>';
  expect(xtree_doc(text, { base: path('a.xml'), dtd: 'Include=ERROR' }).textContent).toBe('é');
  expect(thrownBy(() => xtree_doc(text, { base: path('a.xml'), validate: true })).message).toContain('(Fsa)');
  expect(String(xtree_doc('<a/>', { mode: null, validate: null, dtd: undefined }))).toBe('<a />');
});

test.each([
  [{ mod: 2 }, 'XL007', 'must be one of mode, base'],
  [{ mode: 'html' }, 'SR008', "'xml', 'html5', 'recover', 0, 1 or 2"],
  [{ validate: 'yes' }, 'XL007', 'validate must be a boolean'],
  [{ validate: true, dtd: 5 }, 'XL007', 'dtd must be a string'],
])('the options %o are refused', async (options, code, words) => {
  for (const error of [thrownBy(() => xtree_doc('<a/>', options)), await rejection(doc('data:,<a/>', options))]) {
    expect(error).toMatchObject({ code, message: expect.stringContaining(words) });
  }
});

test('an argument that would be ignored is refused, but doc can be passed to map', async () => {
  expect(thrownBy(() => xtree_doc('<a/>', {}, 'base.xml')).code).toBe('XL007');
  expect((await rejection(doc('data:,<a/>', 'html5'))).code).toBe('XL007');
  expect(String(await Promise.all(Array.from(['data:,<a/>'], doc)))).toBe('<a />');
  expect(String(await doc('data:,<a/>', 'key', { key: 'data:,<a/>' }))).toBe('<a />');
  expect(String(await Promise.all(['data:,<a/>', 'data:,<b/>'].map(doc)))).toBe('<a />,<b />');
});

test('doc goes on without a missing DTD, unless it validates; document does not', async () => {
  const { origin } = await serve({ '/tv.xml': TV });
  for (const uri of [folder({ 'tv.xml': TV })('tv.xml'), `${origin}/tv.xml`]) {
    const xml = offline({ fetch });
    expect(String(await xml.doc(uri))).toBe('<tv />');
    expect(xml.warnings).toEqual([expect.stringContaining('the DTD is skipped')]);
    expect(await xml.xpath_eval_async('name(doc($uri)/*)', xtree_doc('<a/>'), 1, { uri })).toBe('tv');
    expect((await rejection(doc(uri, { validate: true }))).code).toBe('XM003');
    expect((await rejection(document(uri))).code).toBe('XM003');
  }
});

test('an error has the uri, line, column and status that apply, and no password', async () => {
  const { origin } = await serve({ '/bad.xml': '<a>\n  <b></c>', '/tv.xml': TV });
  const secret = origin.replace('//', '//ada:secret@');
  const fields = ({ uri, line, column, status }) => ({ uri, line, column, status });
  const failure = async (uri) => fields(await rejection(document(uri)));
  expect(await failure(`${secret}/bad.xml`)).toEqual({ uri: `${origin}/bad.xml`, line: 2, column: 6 });
  expect(await failure(`${secret}/none.xml`)).toEqual({ uri: `${origin}/none.xml`, status: 404 });
  expect(await failure(`${origin}/tv.xml`)).toEqual({ uri: `${origin}/tv.xml`, line: 1, column: 1, status: 404 });
  expect(await failure(folder({})('none.xml'))).toEqual({ uri: expect.stringMatching(/^file:.*none\.xml$/) });
  expect(fields(thrownBy(() => xtree_doc('<a>&')))).toEqual({ line: 1, column: 5 });
});
