import type { RequestListener } from 'node:http';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { doc, document, xml_context, xpath_eval, xtree_doc } from '../index.js';
import { including, offline, redirect, rejection, serve, thrownBy } from '../testing/loading.js';

const answer =
  (headers: Record<string, string>, body: string | Uint8Array, status = 200): RequestListener =>
  (_, response) =>
    response.writeHead(status, headers).end(body);

test.each([301, 302, 303, 307, 308])('follows %i, to another origin too', async (status) => {
  const other = await serve({ '/new/a': including('e'), '/new/e': 'text' });
  const { origin } = await serve({ '/a': redirect(`${other.origin}/new/a#part`, status) });
  expect((await doc(`${origin}/a`))[0]).toMatchObject({ textContent: 'text', baseURI: `${other.origin}/new/a` });
});

test('follows a Location written in raw UTF-8', async () => {
  const { origin } = await serve({ '/a': redirect(Buffer.from('/é').toString('latin1')), '/%C3%A9': '<a/>' });
  expect((await doc(`${origin}/a`))[0].baseURI).toBe(`${origin}/%C3%A9`);
});

test('follows 15 redirects and no more', async () => {
  const { origin } = await serve({
    '/0': '<a/>',
    '*': (request, response) => redirect(`/${Number(request.url.slice(1)) - 1}`)(request, response),
  });
  expect(String(await doc(`${origin}/15`))).toBe('<a />');
  expect(await rejection(doc(`${origin}/16`))).toMatchObject({ sqlState: '42000', code: 'HC013' });
});

test.each([201, 302, 401, 404, 500])('fails on a bare %i', async (status) => {
  const { origin } = await serve({ '/': answer({}, '<a/>', status) });
  expect(await rejection(doc(origin))).toMatchObject({
    sqlState: 'H0001',
    message: expect.stringContaining(`${origin}/ answered HTTP ${status}`),
  });
});

test('a broken connection is a SqlError with its cause', async () => {
  const { origin } = await serve({
    '/': (request) => request.destroy(),
    '/half': (_, response) => response.writeHead(200, { 'content-length': 9 }).write('<a/>', () => response.destroy()),
  });
  for (const path of ['/', '/half']) {
    expect(await rejection(doc(origin + path))).toMatchObject({ code: 'XL008', cause: expect.any(Error) });
  }
});

test('takes gzip and Brotli, and the charset of the Content-Type', async () => {
  const body = Buffer.from('<a>é</a>', 'latin1');
  const type = { 'content-type': 'text/xml; Charset="ISO-8859-1"' };
  const { origin } = await serve({
    '/gzip': answer({ ...type, 'content-encoding': 'gzip' }, gzipSync(body)),
    '/br': answer({ ...type, 'content-encoding': 'br' }, brotliCompressSync(body)),
  });
  expect((await document([`${origin}/gzip`, `${origin}/br`])).map((root) => root.textContent)).toEqual(['é', 'é']);
});

test('maxBytes counts after decompression, and stops an endless or announced body', async () => {
  const { origin } = await serve({
    '/bomb': answer({ 'content-encoding': 'gzip' }, gzipSync(`<a>${' '.repeat(1e6)}</a>`)),
    '/endless': (_, response) => response.on('drain', () => response.write(' '.repeat(1e5))).write(' '.repeat(1e5)),
    '/announced': (_, response) => response.writeHead(200, { 'content-length': 1e9 }).flushHeaders(),
  });
  for (const path of ['/bomb', '/endless', '/announced']) {
    await expect(xml_context({ maxBytes: 500_000 }).doc(origin + path)).rejects.toThrow('maxBytes (500000)');
  }
});

test('timeoutMs covers the headers, the body, and a fetch that ignores its signal', async () => {
  const { origin } = await serve({ '/headers': () => {}, '/body': (_, response) => response.write('<a>') });
  const timedOut = { sqlState: 'HYT00', code: 'XL005', message: expect.stringContaining('timeoutMs (30 ms)') };
  for (const path of ['/headers', '/body']) {
    expect(await rejection(xml_context({ timeoutMs: 30 }).doc(origin + path))).toMatchObject(timedOut);
  }
  const deaf = xml_context({ timeoutMs: 30, fetch: () => new Promise(() => {}) });
  expect(await rejection(deaf.doc(origin))).toMatchObject(timedOut);
});

test('signal stops a load in progress, also of a DTD that may be missing, and refuses new ones', async () => {
  const controller = new AbortController();
  const { origin, hits } = await serve({ '/a': '<!DOCTYPE a SYSTEM "d"><a/>', '/d': () => controller.abort('enough') });
  const xml = xml_context({ signal: controller.signal, timeoutMs: Number.POSITIVE_INFINITY });
  const aborted = { sqlState: 'HY008', code: 'XL006', cause: 'enough' };
  expect(await rejection(xml.document(`${origin}/a`, null, 0, null, null, 'Include=IGNORE'))).toMatchObject(aborted);
  expect(await rejection(xml.doc(`${origin}/a`))).toMatchObject(aborted);
  expect(hits).toEqual(['/a', '/d']);
});

test('credentials in a URL go in a header, stay with their origin, and are not shown', async () => {
  const echo: RequestListener = (request, response) => response.end(`<a>${request.headers.authorization}</a>`);
  const other = await serve({ '/': echo });
  const { origin } = await serve({ '/': echo, '/away': redirect(other.origin) });
  const secured = origin.replace('//', '//me:p%40ss@');
  expect((await doc(secured))[0].textContent).toBe(`Basic ${btoa('me:p@ss')}`);
  expect((await doc(`${secured}/away`))[0].textContent).toBe('undefined');
  expect((await rejection(doc(`${secured}/missing`))).message).toContain(`${origin}/missing`);
});

test('each external part is fetched once, in one pass', async () => {
  const { origin, hits } = await serve({
    '/a': '<!DOCTYPE a SYSTEM "d"><a>&e;&e;</a>',
    '/d': '<!ENTITY % t SYSTEM "t"><!ATTLIST a k %t; "1" l %t; "2"><!ENTITY e SYSTEM "e">',
    '/t': 'CDATA',
    '/e': 'x',
  });
  expect(String(await doc(`${origin}/a`))).toBe('<a k="1" l="2">xx</a>');
  expect(hits).toEqual(['/a', '/d', '/t', '/e']);
});

test('a part that is missing is asked for once', async () => {
  const { origin, hits } = await serve({ '/a': '<!DOCTYPE a [<!ENTITY % p SYSTEM "p">%p;%p;]><a/>' });
  await document(`${origin}/a`, null, 0, null, null, 'Include=IGNORE');
  expect(hits).toEqual(['/a', '/p']);
});

test('a synchronous function names the asynchronous ones instead of fetching', () => {
  const xml = offline();
  const { code, message } = thrownBy(() => xml.xtree_doc(including('e'), 0, 'http://host.invalid/'));
  expect(code).toBe('XL002');
  expect(message).toContain('use xpath_eval_async() or await document()');
  expect(xml.fetched).toEqual([]);
});

describe('in a browser', () => {
  afterEach(() => void vi.unstubAllGlobals());

  function page() {
    vi.stubGlobal('location', { href: 'https://page.invalid/app/' });
    vi.stubGlobal('process', Object.create(process, { getBuiltinModule: { value: undefined } }));
    const requests: unknown[] = [];
    const fetch = async (url: string, { redirect, mode }: RequestInit) => {
      requests.push([url, redirect, mode]);
      return redirect === 'manual' ? { type: 'opaqueredirect' } : new Response('<a/>');
    };
    return { requests, fetch };
  }

  test('a relative URI belongs to the page, and a hidden redirect is followed only as far as is safe', async () => {
    const { requests, fetch } = page();
    const xml = xml_context({ fetch });
    const linkOn = (base: string) => xpath_eval('/a', xtree_doc('<a>b</a>', 0, base));
    await xml.doc('a');
    await xml.doc(linkOn('a'));
    await expect(xml.doc(linkOn('https://other.invalid/'))).rejects.toThrow('the hidden target');
    await expect(xml.doc('file:///a')).rejects.toThrow('there are no files');
    expect(requests.filter(([, redirect]) => redirect === 'follow')).toEqual([
      ['https://page.invalid/app/a', 'follow', undefined],
      ['https://page.invalid/app/b', 'follow', 'same-origin'],
    ]);
  });
});
