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
