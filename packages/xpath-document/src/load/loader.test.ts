import { expect, test } from 'vitest';
import { xml_context, xtree_doc } from '../index.js';
import { folder, including, redirect, rejection, serve, thrownBy } from '../testing/loading.js';

test('doc and document share a cached tree, unless its DTD is missing', async () => {
  const path = folder({ 'a.xml': '<a/>', 'tv.xml': '<!DOCTYPE tv SYSTEM "xmltv.dtd"><tv/>' });
  const xml = xml_context({ cache: true });
  expect((await xml.doc(path('a.xml')))[0]).toBe((await xml.document(path('a.xml')))[0]);
  const [tv] = await xml.doc(path('tv.xml'));
  expect((await rejection(xml.document(path('tv.xml')))).code).toBe('XM003');
  expect(thrownBy(() => xml.xpath_eval('document("tv.xml")', tv)).code).toBe('XM003');
  expect((await xml.doc(path('tv.xml')))[0]).toBe(tv);
});

test.each([true, false])(
  'a redirected document has the origin of its own base only (base first: %s)',
  async (baseFirst) => {
    const routes = { '/private': '<private/>' };
    const home = await serve(routes);
    const other = await serve({ '/': `<link>${home.origin}/private</link>` });
    routes['/moved'] = redirect(`${other.origin}/`);
    const xml = xml_context({ cache: true });
    if (baseFirst) await xml.document('moved', `${home.origin}/`);
    const [plain] = await xml.document(`${home.origin}/moved`);
    const [based] = await xml.document('moved', `${home.origin}/`);
    expect((await rejection(xml.document(plain))).code).toBe('XL001');
    expect(String(await xml.document(based))).toBe('<private />');
    expect((await xml.document('moved', `${home.origin}/`))[0]).toBe(based);
  },
);

test.each(['file:///dev/stdin', 'file:///dev/fd/63', 'file:///proc/self/fd/0'])(
  '%s has no folder to load from',
  (uri) => {
    expect(thrownBy(() => xtree_doc(including('missing'), 0, uri)).message).toContain('is outside');
  },
);

test('an ArrayBuffer is read as bytes', () => {
  expect(xtree_doc(new TextEncoder().encode('<a>é</a>').buffer).textContent).toBe('é');
});

test('a load that is under way fails only those who asked on the same terms', async () => {
  const other = await serve({ '/': '<far/>' });
  const { origin, hits } = await serve({
    '/tv': '<!DOCTYPE tv SYSTEM "xmltv.dtd"><tv/>',
    '/link': '<a>moved</a>',
    '/moved': redirect(`${other.origin}/`),
  });
  const outcomes = async (...loads) =>
    (await Promise.allSettled(loads)).map(({ value, reason }) => reason?.code ?? String(value));
  const cache = new Map();
  const xml = xml_context({ cache });
  const tv = `${origin}/tv`;
  expect(await outcomes(xml.document(tv), xml.document(tv), xml.doc(tv))).toEqual(['XM003', 'XM003', '<tv />']);
  expect(hits.filter((path) => path === '/tv')).toHaveLength(2);
  const [link] = await xml.doc(`${origin}/link`);
  expect(await outcomes(xml.doc(link), xml.doc(`${origin}/moved`))).toEqual(['XL001', '<far />']);
  const aborted = xml_context({ cache, signal: AbortSignal.abort() });
  expect(await outcomes(aborted.doc(other.origin), xml.doc(other.origin))).toEqual(['XL006', '<far />']);
});
