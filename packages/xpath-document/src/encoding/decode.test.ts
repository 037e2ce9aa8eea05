import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { CODE_PAGES } from '../charsets/code-pages.js';
import { decode } from '../charsets/decoders.js';
import { encodingNamed } from '../charsets/labels.js';
import { doc, document, xtree_doc } from '../index.js';
import { folder, including, offline, thrownBy } from '../testing/loading.js';

const declared = (label: string, text: string) => `<?xml version="1.0" encoding="${label}"?><a>${text}</a>`;
const latin1 = (text: string) => Buffer.from(text, 'latin1');
const textOf = (bytes: Uint8Array, mode = 0, encoding?: string) => xtree_doc(bytes, mode, null, encoding).textContent;
const served = (bytes: Buffer, charset: string) =>
  `data:text/xml;charset=${charset};base64,${bytes.toString('base64')}`;

describe('XML', () => {
  test.each([
    ['utf-8', 'é€😀'],
    ['US-ASCII', 'plain'],
    ['Iso-8859-1', 'é\u0080'],
    ['windows-1252', '€“é”Ÿ'],
    ['CP1251', 'Привет'],
    ['ISO-8859-2', 'Łódź'],
    ['ISO-8859-15', '€œ'],
    ['ISO-8859-16', 'Știință'],
    ['KOI8-R', 'Привет'],
    ['IBM437', 'é░'],
    ['macintosh', 'é•'],
    ['Shift_JIS', '日本語ソ表①'],
    ['EUC-JP', '日本語'],
    ['GB2312', '中文€'],
    ['GB18030', '中文😀'],
    ['Big5', '中文'],
    ['EUC-KR', '한글 똠방 햏'],
  ])('declared as %s', (label, text) => {
    expect(textOf(iconv.encode(declared(label, text), label))).toBe(text);
  });

  test.each(['UTF-8', 'UTF-16LE', 'UTF-16BE', 'UTF-32LE', 'UTF-32BE'])('%s is known by its first bytes', (label) => {
    const text = 'é€😀'.repeat(10_000);
    for (const start of ['\uFEFF', '', '\n'])
      expect(textOf(iconv.encode(`${start}<日>${text}</日>`, label))).toBe(text);
    expect(textOf(iconv.encode(declared(label.replace(/[LB]E/, ''), text), label))).toBe(text);
  });

  test('the order is !argument, byte-order mark, charset, declaration, argument, UTF-8', async () => {
    const marked = Buffer.from(`\uFEFF${declared('KOI8-R', 'é')}`);
    expect(textOf(Buffer.from(declared('UTF-8', 'é')), 0, '!LATIN-1')).toBe('Ã©');
    expect(() => textOf(marked, 0, '!LATIN-1')).toThrow('found "ï"');
    expect((await doc(served(marked, 'latin1')))[0].textContent).toBe('é');
    expect((await doc(served(latin1(declared('KOI8-R', 'é')), 'latin1')))[0].textContent).toBe('é');
    expect((await doc(served(latin1(declared('KOI8-R', 'é')), 'binary')))[0].textContent).toBe('И');
    expect(textOf(latin1(declared('KOI8-R', 'é')), 0, 'LATIN-1')).toBe('И');
    expect(textOf(latin1('<a>é</a>'), 0, 'LATIN-1')).toBe('é');
    expect(textOf(Buffer.from('<a>é</a>'))).toBe('é');
  });

  test('an argument without a byte order takes it from the bytes', () => {
    expect(textOf(iconv.encode('\uFEFF<a>é</a>', 'UTF-16LE'), 0, '!UTF-16')).toBe('é');
    expect(textOf(iconv.encode('<a>é</a>', 'UTF-32BE'), 0, '!UCS-4')).toBe('é');
  });

  test('a string is already decoded, whatever it declares', () => {
    expect(xtree_doc(declared('UTF-16', 'é€'), 0, null, 'KOI8-R').textContent).toBe('é€');
  });

  test.each([
    [latin1('<a>\r\ncafé</a>'), 'byte 0xE9 at offset 8 does not fit the encoding UTF-8', 'line 2, column 4'],
    [Buffer.from(`<a>${'€'.repeat(20_000)}`).subarray(0, -1), 'byte 0xE2 at offset 60000', 'column 20003'],
    [latin1(`<a>${'x'.repeat(16_380)}\xE2\x82${'x'.repeat(40_000)}`), 'byte 0xE2 at offset 16383', 'column 16384'],
    [latin1(declared('ASCII', 'é')), 'US-ASCII (named by the XML declaration)', 'column 42'],
    [latin1(declared('Shift_JIS', '\x93\xFA\x93<')), 'byte 0x93 at offset 47', 'column 47'],
    [latin1(declared('EUC-KR', '\x8C\x63\x8C ')), 'byte 0x8C at offset 44', 'column 44'],
    [Buffer.from('\uFEFF<a>\uD800</a>', 'utf16le'), 'offset 8 does not fit the encoding UTF-16LE', 'column 4'],
    [iconv.encode('<a/>', 'UTF-32LE').subarray(0, -1), 'offset 12 does not fit the encoding UTF-32LE', 'column 4'],
    [latin1(declared('UTF-7', '')), 'the encoding "UTF-7" is unknown', 'column 31'],
    [latin1(declared('utf-16', '')), '"utf-16" is declared, but the bytes are not in it', '"!UTF-8"'],
    [gzipSync(gzipSync('<a/>')), 'compressed with gzip twice', 'unpack'],
    [latin1('bplist00'), 'a binary property list', 'not an XML one'],
  ])('bytes that do not fit are an error that says why and where (%#)', (bytes, problem, place) => {
    const { code, message } = thrownBy(() => xtree_doc(bytes));
    expect(code).toBe('XM003');
    expect(message).toContain(problem);
    expect(message).toContain(place);
  });
});

test('an entity that does not decode is not blamed on content_encoding, which cannot mend it', () => {
  const load = (bytes: Uint8Array) => xtree_doc(including('e'), 0, folder({ e: bytes })());
  expect(() => load(latin1('é'))).toThrow('as in <?xml encoding="WINDOWS-1252"?>');
  expect(load(latin1('<?xml encoding="WINDOWS-1252"?>é')).textContent).toBe('é');
});

describe('HTML', () => {
  test('the order is byte-order mark, argument, charset, meta, Windows-1252', async () => {
    const page = latin1('<meta charset="koi8-r">é');
    expect(textOf(Buffer.from('\uFEFFé'), 1, 'LATIN-1')).toBe('é');
    expect((await document(served(page, 'cp1251'), null, 1, 'ISO'))[0].textContent).toBe('é');
    expect((await document(served(page, 'cp1251'), null, 1))[0].textContent).toBe('й');
    expect(textOf(page, 1)).toBe('И');
    expect(textOf(latin1('\x80\x93é'), 1)).toBe('€“é');
    expect(textOf(latin1('\x80'), 1, 'ISO-8859-1')).toBe('€');
  });

  test.each([
    ['<META HTTP-EQUIV=Content-Type CONTENT="text/html; charset=latin1">', 'Ã©'],
    [`<!--${' '.repeat(5000)}--><meta charset=none><meta charset='latin1'><meta name=a>`, 'Ã©'],
    ['<meta http-equiv=content-type><meta http-equiv=content-type content="text/html charset=latin1">', 'Ã©'],
    ['<meta charset="utf-16">', 'é'],
    ['<!-- <meta charset=koi8-r> --><meta name=a content="charset=koi8-r">', 'é'],
  ])('meta %#', (head, expected) => {
    expect(textOf(Buffer.from(`${head}é`), 1)).toBe(expected);
  });

  test('a stray byte is an error in mode 1, and U+FFFD with a warning in mode 2', () => {
    const xml = offline();
    expect(() => textOf(latin1('aéb'), 1, 'UTF-8')).toThrow('does not fit the encoding UTF-8');
    expect(xml.xtree_doc(latin1('aéb'), 2, null, 'UTF-8').textContent).toBe('a\uFFFDb');
    expect(xml.warnings).toEqual([expect.stringContaining('byte 0xE9 at offset 1')]);
    expect(xml.xtree_doc(latin1('é'), 2, null, 'UTF-8', null, 'TooManyWarns=ERROR MaxWarnings=1').textContent).toBe(
      '\uFFFD',
    );
  });
});

test.each([
  ['ISO-8859-1', 'ISO ISO8859-1 8859-1 LATIN-1 latin1 ISO_8859-1:1987 819 csISOLatin1'],
  ['UTF-8', 'UTF8 utf-8 UTF-8-QR'],
  ['US-ASCII', 'ASCII us-ascii ANSI_X3.4-1968'],
  ['ISO-8859-14', 'LATIN8 ISO-CELTIC ISO_8859-14:1998'],
  ['ISO-8859-15', 'LATIN-9 iso8859_15'],
  ['WINDOWS-1250', 'CP1250 MS-EE'],
  ['WINDOWS-874', 'IBM874 ISO-8859-11 TIS-620'],
  ['IBM850', '850 CP850 csPC850Multilingual'],
  ['SHIFT_JIS', 'SJIS cp932 shift-jis'],
])('%s is also called %s', (encoding, labels) => {
  expect(new Set(labels.split(' ').map(encodingNamed))).toEqual(new Set([encoding]));
});

test.each(['', '!', 'UTF-7', 'ISO-8859-12', 'constructor'])('content_encoding %j is refused', (label) => {
  expect(thrownBy(() => xtree_doc('<a/>', 0, null, label))).toMatchObject({
    code: 'XM003',
    message: `xtree_doc: content_encoding names the unknown encoding "${label}"`,
  });
});

test.each(Object.keys(CODE_PAGES))('the table of %s agrees with iconv-lite', (encoding) => {
  const bytes = Buffer.from(Array.from({ length: 256 }, (_, byte) => byte));
  expect(decode(bytes, encoding)).toEqual({ text: iconv.decode(bytes, encoding), fault: null });
});

test('every Hangul syllable decodes from code page 949', () => {
  const text = String.fromCharCode(...Array.from({ length: 11_172 }, (_, index) => 0xac00 + index));
  expect(decode(iconv.encode(text, 'cp949'), 'EUC-KR')).toEqual({ text, fault: null });
});
