import { once } from 'node:events';
import { createServer } from 'node:net';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { doc, document, xml_context, xpath_eval, xtree_doc } from '../index.js';
import { folder, including, offline, redirect, rejection, serve, thrownBy } from '../testing/loading.js';

const PAGE = `<div>${Array.from({ length: 2000 }, (_, index) => `<p>${index * 7919}</p>`).join('')}</div>`;
const MODES = [0, 1, 2, 'html5', 'recover'];
const half = (bytes) => bytes.subarray(0, bytes.length >> 1);
const paragraphs = (root) => xpath_eval('count(//p)', root);

describe('gzip', () => {
  test.each(MODES)('is unpacked from a file, a URL or bytes in mode %s', async (mode) => {
    const packed = gzipSync(PAGE);
    const twice = (_, response) => response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(packed));
    const { origin } = await serve({ '/a.gz': packed, '/twice.gz': twice });
    const roots = await document([folder({ a: packed })('a'), `${origin}/a.gz`, `${origin}/twice.gz`], null, mode);
    expect([...roots, xtree_doc(packed, { mode })].map(paragraphs)).toEqual([2000, 2000, 2000, 2000]);
  });

  test.each(MODES)('that is cut or damaged is an error in mode %s', (mode) => {
    const packed = gzipSync(PAGE);
    const wrongSum = packed.map((byte, index) => (index === packed.length - 6 ? ~byte : byte));
    for (const bytes of [half(packed), packed.subarray(0, -1), packed.subarray(0, 2), wrongSum]) {
      expect(thrownBy(() => xtree_doc(bytes, { mode })).message).toContain('is gzip, but cannot be unpacked');
    }
  });

  test('may have several members, and may hold an entity', async () => {
    expect(String(xtree_doc(Buffer.concat([gzipSync('<a>'), gzipSync('</a>')])))).toBe('<a />');
    const path = folder({ 'a.xml': including('e.gz'), 'e.gz': gzipSync('text') });
    expect(String(await doc(path('a.xml')))).toBe('<a>text</a>');
  });

  test('may be padded with zeros, but what follows them is not dropped', () => {
    const padded = Buffer.concat([gzipSync('<p>a'), Buffer.alloc(4)]);
    expect(String(xtree_doc(padded, 2))).toBe('<p>a</p>');
    expect(thrownBy(() => xtree_doc(Buffer.concat([padded, gzipSync('b')]), 2)).message).toContain('more data');
  });

  test.each([
    ['twice', gzipSync(gzipSync(PAGE))],
    ['xzcat', Buffer.from('fd377a585a00', 'hex')],
    ['zstdcat', Buffer.from('28b52ffd00', 'hex')],
    ['ZIP', Buffer.from('504b030400', 'hex')],
  ])('is the only packing that is undone, and no mode reads another in silence (%s)', (word, bytes) => {
    for (const mode of [0, 1, 'html5', 'recover'])
      expect(thrownBy(() => xtree_doc(bytes, mode)).message).toContain(word);
    const xml = offline();
    xml.xtree_doc(bytes, 2);
    expect(xml.warnings).toEqual([expect.stringContaining(word)]);
  });

  test('is unpacked no further than maxBytes', () => {
    const packed = gzipSync(PAGE);
    expect(paragraphs(xml_context({ maxBytes: PAGE.length }).xtree_doc(packed))).toBe(2000);
    const { code, message } = thrownBy(() => xml_context({ maxBytes: PAGE.length - 1 }).xtree_doc(packed));
    expect([code, message]).toEqual(['FA008', expect.stringMatching(/maxBytes.*document_stream.*--each/)]);
  });

  test('is unpacked without zlib too, as in a browser, but only asynchronously', async () => {
    const original = process.getBuiltinModule;
    const spy = vi
      .spyOn(process, 'getBuiltinModule')
      .mockImplementation((id) => (id === 'node:zlib' ? undefined : original(id)));
    onTestFinished(() => spy.mockRestore());
    const path = folder({ whole: gzipSync(PAGE), cut: half(gzipSync(PAGE)) });
    expect((await doc(path('whole'))).map(paragraphs)).toEqual([2000]);
    expect((await rejection(doc(path('cut'), { mode: 2 }))).code).toBe('XM003');
    expect((await rejection(xml_context({ maxBytes: 20_000 }).doc(path('whole')))).code).toBe('FA008');
    expect(thrownBy(() => xtree_doc(gzipSync(PAGE))).message).toContain('such as doc()');
  });
});

describe('a body', () => {
  async function answering(headers, body) {
    const answer = Buffer.concat([Buffer.from(`HTTP/1.1 200 OK\r\n${headers}\r\n\r\n`), Buffer.from(body)]);
    const server = createServer((socket) => socket.once('data', () => socket.end(answer))).listen(0, '127.0.0.1');
    await once(server, 'listening');
    onTestFinished(() => void server.close());
    return doc(`http://127.0.0.1:${server.address().port}/`, { mode: 2 });
  }

  test.each([
    ['gzip', gzipSync],
    ['deflate', deflateSync],
    ['deflate', deflateRawSync],
    ['br', brotliCompressSync],
  ])('that stops in the middle of its %s is an error', async (coding, pack) => {
    const headers = `Content-Encoding: ${coding}\r\nConnection: close`;
    const cut = half(pack(PAGE));
    expect((await answering(headers, pack(PAGE))).map(paragraphs)).toEqual([2000]);
    expect((await rejection(answering(headers, cut))).message).toContain('is cut short');
    expect((await rejection(answering(`${headers}\r\nContent-Length: ${cut.length}`, cut))).code).toBe('XL008');
  });

  test('is not watched through a wrapped fetch, which may have a dispatcher of its own', async () => {
    const spy = vi.spyOn(globalThis, 'fetch');
    onTestFinished(() => spy.mockRestore());
    await answering('Connection: close', PAGE);
    expect(spy.mock.calls.map(([, init]) => 'dispatcher' in init)).toEqual([false]);
  });

  test('that lacks its last chunk, or some of its length, is an error', async () => {
    expect((await rejection(answering('Transfer-Encoding: chunked', '3\r\n<p>\r\n'))).code).toBe('XL008');
    expect((await rejection(answering('Content-Length: 9\r\nConnection: close', '<p>'))).code).toBe('XL008');
  });
});

describe('headers', () => {
  const echo = (name) => (request, response) => response.end(`<a>${request.headers[name] ?? 'none'}</a>`);
  const texts = async (loading) => (await loading).map((root) => root.textContent);

  test('the User-Agent names the package, unless headers has one', async () => {
    const { origin } = await serve({ '/': echo('user-agent') });
    expect(await texts(doc(origin))).toEqual([expect.stringContaining('@virtuoso-builtins/xpath-document')]);
    expect(await texts(xml_context({ headers: new Headers({ 'User-Agent': 'mine' }) }).doc(origin))).toEqual(['mine']);
  });

  test('a fetch that puts its own headers before init keeps them', async () => {
    const { origin } = await serve({ '/': echo('x-key') });
    const xml = xml_context({ fetch: (url, init) => fetch(url, { headers: { 'x-key': 'k' }, ...init }) });
    expect(await texts(xml.doc(origin))).toEqual(['k']);
  });

  test('go only to origins that the caller wrote', async () => {
    const other = await serve({ '*': echo('x-key') });
    const { origin } = await serve({
      '/key': echo('x-key'),
      '/stay': redirect('/key'),
      '/leave': redirect(`${other.origin}/`),
      '/own': including('key'),
      '/foreign': including(`${other.origin}/`),
    });
    const xml = xml_context({ headers: { 'X-Key': 'k' }, allow: other.origin });
    const uris = ['key', 'stay', 'own', 'leave', 'foreign'].map((path) => `${origin}/${path}`);
    expect(await texts(xml.document(uris))).toEqual(['k', 'k', 'k', 'none', 'none']);
    const [moved] = await xml.doc(`${origin}/leave`);
    expect(await xml.xpath_eval_async('string(document("next"))', moved)).toBe('none');
    expect(await texts(xml.doc(other.origin))).toEqual(['k']);
  });

  test("go to the origin of a stream's base, but to none that a document names in an expression", async () => {
    const { origin } = await serve({ '*': echo('x-key') });
    const xml = xml_context({ headers: { 'X-Key': 'k' }, allow: origin });
    const link = xtree_doc(`<a>${origin}/</a>`);
    for (const call of ['document(/a)', 'document(string(/a))', 'document("b", string(/a))']) {
      expect(await xml.xpath_eval_async(`string(${call})`, link)).toBe('none');
    }
    const records = [];
    const stream = new Blob([including('b')]).stream();
    for await (const record of xml.document_stream(stream, '/a', { base: origin })) records.push(record.textContent);
    expect(records).toEqual(['k']);
  });

  test.each([[{ a: 'secret\r\nb: c' }], [{ 'a b': 'secret' }], [{ a: 5 }], ['a: secret'], [['a: secret']]])(
    '%j is refused without being quoted',
    (headers) => {
      const { code, message } = thrownBy(() => xml_context({ headers }));
      expect([code, message.includes('secret')]).toEqual(['XL007', false]);
    },
  );

  test('credentials follow a redirect on their origin only', async () => {
    const other = await serve({ '/': echo('authorization') });
    const routes = { '/new': echo('authorization'), '/leave': redirect(`${other.origin}/`) };
    const { origin } = await serve(routes);
    routes['/old'] = redirect(`${origin}/new`);
    const secret = origin.replace('//', '//ada:p%40ss@');
    expect(await texts(document([`${secret}/old`, `${secret}/leave`]))).toEqual([`Basic ${btoa('ada:p@ss')}`, 'none']);
  });
});
