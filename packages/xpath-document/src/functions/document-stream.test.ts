import { createReadStream, readdirSync } from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { document_stream, xml_context, xpath_eval } from '../index.js';
import { folder, offline, redirect, rejection, serve } from '../testing/loading.js';
import { drain, inChunks, markupOf } from '../testing/streaming.js';

const TEXT = '<a><b>1</b><c/><b>é</b></a>';
const RECORDS = ['<b>1</b>', '<b>é</b>'];
const streamOf = (text, size = 65_536) => inChunks(Buffer.from(text), [size]);
const failure = (stream) => rejection(markupOf(stream));

/** A document without end, which notes how far it was read and whether it was closed. */
function endless(encode = (text) => Buffer.from(text)) {
  const seen = { chunks: 0, isClosed: false };
  async function* chunks() {
    try {
      yield encode('<a>');
      for (; ; seen.chunks++) yield encode('<b>x</b>'.repeat(10_000));
    } finally {
      seen.isClosed = true;
    }
  }
  return { seen, source: chunks() };
}

describe('sources', () => {
  test('a path, a URL, a Node stream and a web stream give the same records, packed or not', async () => {
    const path = folder({ 'a b.xml': TEXT, 'a.gz': gzipSync(TEXT) });
    const { origin } = await serve({ '/a': TEXT, '/old': redirect('/a.gz'), '/a.gz': gzipSync(TEXT) });
    const sources = [path('a b.xml'), pathToFileURL(path('a.gz')), `${origin}/a`, `${origin}/old`, `data:,${TEXT}`];
    const streams = [
      createReadStream(path('a.gz')),
      createReadStream(path('a b.xml'), 'utf8'),
      new Response(TEXT).body,
    ];
    for (const source of [...sources, ...streams])
      expect(await markupOf(document_stream(source, '//b'))).toEqual(RECORDS);
  });

  test('without zlib, the platform unpacks', async () => {
    const { getBuiltinModule } = process;
    const spy = vi.spyOn(process, 'getBuiltinModule');
    spy.mockImplementation((name) => (name === 'node:zlib' ? undefined : getBuiltinModule(name)));
    onTestFinished(() => spy.mockRestore());
    expect(await markupOf(document_stream(inChunks(gzipSync(TEXT), [5]), '//b'))).toEqual(RECORDS);
    expect((await failure(document_stream(inChunks(gzipSync(TEXT).subarray(0, -3), [5]), '//b'))).code).toBe('XM003');
  });

  test('the charset of a response and the encoding option count as in doc', async () => {
    const latin = Buffer.from(TEXT, 'latin1');
    const { origin } = await serve({
      '/': (_, response) => response.writeHead(200, { 'content-type': 'text/xml; charset=iso-8859-1' }).end(latin),
    });
    expect(await markupOf(document_stream(origin, '//b'))).toEqual(RECORDS);
    expect(await markupOf(document_stream(inChunks(latin, [4]), '//b', { encoding: 'LATIN-1' }))).toEqual(RECORDS);
    const { records, error } = await drain(document_stream(inChunks(latin, [4]), '//b'));
    expect(records.map(String)).toEqual(['<b>1</b>']);
    expect(error.message).toContain('byte 0xE9 at offset 18 does not fit the encoding UTF-8');
  });

  test('a source that fails gives the code that doc does', async () => {
    const path = folder({ 'cut.gz': gzipSync(TEXT).subarray(0, -3), 'a.bz2': 'BZh91AY', empty: '' });
    const { origin } = await serve({ '/cut': (_, response) => response.write('<a><b/>', () => response.destroy()) });
    expect(await failure(document_stream(path('none'), '/a'))).toMatchObject({ code: 'FA005' });
    expect(await failure(document_stream(createReadStream(path('none')), '/a'))).toMatchObject({ code: 'FA005' });
    expect(await failure(document_stream(path(), '/a'))).toMatchObject({ code: 'FA008' });
    expect(await failure(document_stream(origin, '/a'))).toMatchObject({ code: 'XL004', status: 404 });
    expect(await failure(document_stream(`${origin}/cut`, '/a'))).toMatchObject({ code: 'XL008' });
    expect((await failure(document_stream(path('cut.gz'), '/a'))).message).toContain('cannot be unpacked');
    expect((await failure(document_stream(path('a.bz2'), '/a'))).message).toContain('bzcat');
    expect((await failure(document_stream(path('empty'), '/a'))).message).toContain('the document is empty');
  });

  test("mode 'recover' finds that gzip is cut, though it drops what follows the top element", async () => {
    const cut = gzipSync(TEXT + 'junk'.repeat(100_000)).subarray(0, -3);
    const { records, error } = await drain(document_stream(inChunks(cut, [99]), '//b', { mode: 'recover' }));
    expect([records.map(String), error?.message]).toEqual([RECORDS, expect.stringContaining('cannot be unpacked')]);
  });

  test.each([
    [[5, '/a'], 'SR014'],
    [[Readable.from([{}]), '/a'], 'SR014'],
    [['data:,<a/>'], 'SR014'],
    [['data:,<a/>', '/a', { mod: 0 }], 'XL007'],
    [['data:,<a/>', '/a', { mode: 'html5' }], 'XM025'],
    [['data:,<a/>', '/a', { mode: 2 }], 'XM025'],
    [['data:,<a/>', '//typo:a'], 'XM028'],
    ...['', '/', '/a[1]', '/a/@b', '/a/text()', '/a/..', 'parent::a', '/a |', 'count(/a)'].map((path) => [
      ['data:,<a/>', path],
      'XM029',
    ]),
  ])('%j is refused with %s', async (args, code) => {
    expect((await failure(document_stream(...args))).code).toBe(code);
  });
});

describe('pace', () => {
  test.each([
    ['plain', undefined],
    ['packed', gzipSync],
  ])('a %s source is read only as fast as the loop goes, and break closes it', async (_, encode) => {
    const { seen, source } = endless(encode);
    for await (const record of document_stream(source, '/a/b')) {
      await sleep(50);
      expect(String(record)).toBe('<b>x</b>');
      expect(seen.chunks).toBeLessThan(4);
      break;
    }
    await vi.waitFor(() => expect(seen.isClosed).toBe(true));
  });

  test('break destroys a Node stream, cancels a web stream and hangs up on a server', async () => {
    const node = Readable.from(endless().source);
    const cancel = vi.fn();
    const web = new ReadableStream({ start: (controller) => controller.enqueue(Buffer.from('<a><b/>')), cancel });
    const hangUp = vi.fn();
    const { origin } = await serve({ '/': (_, response) => response.on('close', hangUp).write('<a><b/>') });
    for (const source of [node, web, origin]) for await (const _ of document_stream(source, '//b')) break;
    expect([node.destroyed, cancel.mock.calls.length, web.locked]).toEqual([true, 1, false]);
    await vi.waitFor(() => expect(hangUp).toHaveBeenCalled());
  });

  test.each([
    ['a bad path', {}, '/a[1]', {}],
    ['a bad option', {}, '/a', { mod: 0 }],
    ['an HTML mode', {}, '/a', { mode: 'html5' }],
    ['an aborted signal', { signal: AbortSignal.abort() }, '/a', {}],
  ])('%s closes a stream that is still unread', async (_, context, path, options) => {
    const node = createReadStream(folder({})('none'));
    const cancel = vi.fn();
    for (const source of [node, new ReadableStream({ cancel })]) {
      await failure(xml_context(context).document_stream(source, path, options));
    }
    expect([node.destroyed, cancel.mock.calls.length]).toEqual([true, 1]);
    await vi.waitFor(() => expect(node.closed).toBe(true));
  });

  test.skipIf(process.platform !== 'linux')('a file is closed after break or an error (seen in /proc)', async () => {
    const path = folder({ good: TEXT, bad: '<a><b></a>' });
    const before = readdirSync('/proc/self/fd').length;
    for (let turn = 0; turn < 20; turn++) {
      for await (const _ of document_stream(path('good'), '//b')) break;
      await failure(document_stream(path('bad'), '//b'));
    }
    expect(readdirSync('/proc/self/fd').length).toBeLessThanOrEqual(before);
  });

  test.each(['xml', 'recover'])('in mode %s a record comes as soon as it has ended, however long', async (mode) => {
    const source = new PassThrough();
    const records = document_stream(source, '/a/b', { mode });
    source.write(`<a><b><![CDATA[${'<>'.repeat(100_000)}`);
    const first = records.next();
    await sleep(20);
    source.write(']]></b>');
    expect((await first).value.textContent).toHaveLength(200_000);
    await records.return();
    expect(source.destroyed).toBe(true);
  });

  test('a signal ends the loop, and a wait for a silent source', async () => {
    for (const text of ['<a><b/><b/>', '<a><b/>']) {
      const controller = new AbortController();
      const source = new PassThrough();
      source.write(text);
      const records = xml_context({ signal: controller.signal }).document_stream(source, '//b');
      await records.next();
      if (text === '<a><b/>') setTimeout(() => controller.abort(), 10);
      else controller.abort();
      expect((await rejection(records.next())).code).toBe('XL006');
      expect(source.destroyed).toBe(true);
    }
  });

  test('timeoutMs bounds each wait for the server, and not the loop', async () => {
    let reply = null;
    const fetch = async () => new Response(new ReadableStream({ start: (controller) => (reply = controller) }));
    const records = xml_context({ timeoutMs: 200, fetch }).document_stream('http://127.0.0.1/', '//b');
    const first = records.next();
    await vi.waitFor(() => reply.enqueue(Buffer.from('<a><b/>')), { interval: 1 });
    await first;
    await sleep(300);
    reply.enqueue(Buffer.from('<b/>'));
    expect((await records.next()).done).toBe(false);
    expect((await rejection(records.next())).code).toBe('XL005');
  });
});

describe('records', () => {
  test('hold their ancestors with attributes, namespaces and IDs, and nothing else', async () => {
    const text =
      '<!--c--><a xmlns:p="urn:p" xml:id="top" xml:lang="nb">x<skip/><g n="1"><p:b xml:id="i">t</p:b></g></a>';
    const { records } = await drain(document_stream(streamOf(text), '//p:b'));
    expect(records.map(({ ownerDocument }) => String(ownerDocument))).toEqual([
      '<a xmlns:p="urn:p" xml:id="top" xml:lang="nb"><g n="1"><p:b xml:id="i">t</p:b></g></a>',
    ]);
    expect(xpath_eval('concat(name(id("top")), id("i"), lang("nb"))', records[0])).toBe('attrue');
  });

  test('are named as in expressions', async () => {
    const text = '<f xmlns="urn:f" xmlns:o="urn:o"><e>1</e><o:e>2</o:e><e xmlns="">3</e></f>';
    const found = async (path, options) =>
      (await drain(xml_context(options).document_stream(streamOf(text), path))).records
        .map((e) => e.textContent)
        .join();
    expect(await found('/f/e')).toBe('1,3');
    expect(await found('//e', { names: 'strict' })).toBe('3');
    expect(await found('./f/child::e', { names: 'any' })).toBe('1,2,3');
    expect(await found('descendant::x:*', { namespaces: { x: 'urn:o' } })).toBe('2');
    expect(await found('[xmlns:x="urn:f"] /x:f/x:e')).toBe('1');
  });

  test('stay right after names have been forgotten', async () => {
    const items = Array.from({ length: 30_000 }, (_, n) => `<p:e${n} xmlns:q${n}="urn:${n}" q${n}:k="v"/>`);
    const stream = document_stream(
      streamOf(`<a xmlns:p="urn:p" p:k="1"><g xmlns="urn:g">${items.join('')}<b/></g><b/></a>`),
      '//b',
    );
    const { records } = await drain(stream);
    expect(records.map((b) => [b.namespaceURI, String(b.ownerDocument)])).toEqual([
      ['urn:g', '<a xmlns:p="urn:p" p:k="1"><g xmlns="urn:g"><b /></g></a>'],
      [null, '<a xmlns:p="urn:p" p:k="1"><b /></a>'],
    ]);
  });
});

describe('DTDs', () => {
  const text = '<!DOCTYPE a SYSTEM "a.dtd"><a><b>&uuml;&own;</b>&more;</a>';
  const dtd = '<!ENTITY uuml "&#252;"><!ENTITY own "!"><!ENTITY more SYSTEM "more.xml"><!ATTLIST b k CDATA "v">';
  const files = { 'a.xml.gz': gzipSync(text), 'a.dtd': dtd, 'more.xml': '<b>2</b>' };

  test('load from beside a file, or from the base of a stream', async () => {
    const path = folder(files);
    const expected = ['<b k="v">ü!</b>', '<b k="v">2</b>'];
    expect(await markupOf(document_stream(path('a.xml.gz'), '//b'))).toEqual(expected);
    expect(await markupOf(document_stream(streamOf(text), '//b', { base: path() }))).toEqual(expected);
    expect((await failure(document_stream(streamOf(text), '//b'))).message).toContain('&own; is not declared');
  });

  test('may be missing, unless the document is validated', async () => {
    const path = folder({ 'a.xml': '<!DOCTYPE a SYSTEM "a.dtd"><a><b/></a>' })('a.xml');
    const { document_stream, warnings } = offline();
    expect(await markupOf(document_stream(path, '//b'))).toEqual(['<b />']);
    expect(warnings).toEqual([expect.stringContaining('the DTD is skipped')]);
    expect((await failure(document_stream(path, '//b', { validate: true }))).code).toBe('XM003');
  });

  test('validate across records', async () => {
    const doctype = '<!DOCTYPE a [<!ELEMENT a (b*)><!ELEMENT b EMPTY><!ATTLIST b id ID #REQUIRED to IDREF #IMPLIED>]>';
    const read = (body) => drain(document_stream(streamOf(`${doctype}<a>\n${body}</a>`, 9), '//b', { validate: true }));
    expect((await read('<b id="x" to="y"/>\n<b id="y"/>')).error).toBeNull();
    expect((await read('<b id="x"/>\n<b id="x"/>')).error).toMatchObject({ line: 3, column: 4 });
    expect((await read('<b id="x" to="z"/>\n<b id="y"/>')).error).toMatchObject({ line: 2, column: 11 });
  });
});

describe('limits', () => {
  const { document_stream: small } = xml_context({ maxBytes: 100 });

  test('maxBytes bounds each record, with its entities, and not the document', async () => {
    const record = (length) => `<b>${'x'.repeat(length - 7)}</b>\n`;
    for (const size of [7, 65_536]) {
      const { records, error } = await drain(
        small(streamOf(`<a>${record(100).repeat(50)}${record(101)}</a>`, size), '//b'),
      );
      expect([records.length, error.code, error.line]).toEqual([50, 'FA008', 51]);
    }
    const swollen = `<!DOCTYPE a [<!ENTITY e "${'x'.repeat(60)}">]><a><b>&e;</b><b>&e;</b><b>&e;&e;</b></a>`;
    const { records, error } = await drain(small(streamOf(swollen), '//b'));
    expect([records.length, error.message]).toEqual([2, expect.stringContaining('a record is larger than maxBytes')]);
  });

  test.each(['<a><b>', '<a><!--', '<a><c d="', '<!DOCTYPE a [', '<a/><?p '])(
    '%s and then no end is refused',
    async (start) => {
      async function* source() {
        yield start;
        for (;;) yield 'x>'.repeat(5000);
      }
      expect((await failure(small(source(), '//b'))).code).toBe('FA008');
    },
  );

  test('a DOCTYPE that lacks its end is a fault at its place, however much follows', async () => {
    const text = `<!DOCTYPE a [<!ENTITY e "1">><a>${'<b/>'.repeat(500_000)}</a>`;
    expect(await failure(small(streamOf(text), '//b'))).toMatchObject({ code: 'XM003', column: 29 });
  });

  test('what lies between records may be of any size', async () => {
    expect(await markupOf(small(streamOf(`<a><c>${'x &amp; '.repeat(300_000)}</c><b/></a>`), '//b'))).toEqual([
      '<b />',
    ]);
  });

  test('small entities may be used without end, but growth is bounded', async () => {
    const { document_stream } = xml_context({ maxBytes: 1000, maxEntityRatio: 1 });
    const text = (value) => `<!DOCTYPE a [<!ENTITY e "${value}">]><a>${`<b>${'&e;'.repeat(50)}</b>`.repeat(4000)}</a>`;
    expect((await drain(document_stream(streamOf(text('ü')), '//b'))).records).toHaveLength(4000);
    expect((await failure(document_stream(streamOf(text('0123456789')), '//b'))).message).toContain('maxEntityRatio');
  });

  test('maxDepth holds outside records too', async () => {
    const { document_stream } = xml_context({ maxDepth: 3 });
    expect((await failure(document_stream(streamOf('<a>'.repeat(9)), '//b'))).message).toContain('maxDepth');
  });
});
