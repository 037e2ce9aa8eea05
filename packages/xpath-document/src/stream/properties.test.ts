import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { document_stream, SqlError, xml_context, xpath_eval, xtree_doc } from '../index.js';
import { chunkSizes, damaged, documents, drain, inChunks, inContext, markupOf } from '../testing/streaming.js';

const RUNS = { seed: 14, numRuns: 300 };
const paths = fc.constantFrom('/a/*', '//b', '/a', '//c | /a/b', 'a//*/c', '//p:b', '/*/*/*', '//b//é', '//*:b | //c');
const encoders = fc.constantFrom(
  (text) => Buffer.from(text),
  (text) => Buffer.from(`\uFEFF${text}`),
  (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  (text) => iconv.encode(`\uFEFF${text}`, 'utf-32be'),
);

function outermost(path, root) {
  const matches = xpath_eval(path, root, 0);
  return matches.filter((node) => !xpath_eval('ancestor::*', node, 0).some((above) => matches.includes(above)));
}

function attempt(parse) {
  try {
    return parse();
  } catch (error) {
    if (error instanceof SqlError) return error;
    throw error;
  }
}

/** Without the function's name, and the excerpt, which ends where the stream has got to. */
const gist = ({ message, line, column, code }) => [message.replace(/^\w+: |\n.*/gs, ''), line, column, code];

test('however a document is cut, its records are those of xtree_doc and xpath_eval', async () => {
  let count = 0;
  const property = fc.asyncProperty(documents, paths, encoders, chunkSizes, async (text, path, encode, sizes) => {
    const { records, error } = await drain(document_stream(inChunks(encode(text), sizes), path));
    expect(error).toBeNull();
    expect(records.map(inContext)).toEqual(outermost(path, xtree_doc(text)).map(inContext));
    for (const record of records) {
      expect(xpath_eval('count(/ | //node()) - count(ancestor::node() | descendant-or-self::node())', record)).toBe(0);
    }
    count += records.length;
  });
  await fc.assert(property, RUNS);
  expect(count).toBeGreaterThan(RUNS.numRuns / 2);
});

test('however a damaged document is cut, it fails as in xtree_doc, at the same place', async () => {
  let failures = 0;
  const property = fc.asyncProperty(damaged(1), chunkSizes, async (text, sizes) => {
    // An early zero makes all the rest faulty UTF-16, and a stream reports the first fault where xtree_doc looks at bytes first.
    fc.pre(!text.slice(0, 2).includes('\0'));
    const bytes = Buffer.from(text);
    const whole = attempt(() => xtree_doc(bytes));
    const { records, error } = await drain(document_stream(inChunks(bytes, sizes), '/*/*'));
    if (whole instanceof SqlError) {
      failures++;
      expect(gist(error)).toEqual(gist(whole));
    } else {
      expect(error).toBeNull();
      expect(records.map(inContext)).toEqual(outermost('/*/*', whole).map(inContext));
    }
  });
  await fc.assert(property, RUNS);
  expect(failures).toBeGreaterThan(RUNS.numRuns / 2);
});

test("however a damaged document is cut, mode 'recover' mends it as xtree_doc does", async () => {
  const property = fc.asyncProperty(damaged(4), chunkSizes, async (text, sizes) => {
    const bytes = Buffer.from(text);
    const warnings = [[], []];
    const [wholly, inParts] = warnings.map((list) =>
      xml_context({ onWarning: (warning) => list.push(gist(warning)[0]) }),
    );
    const whole = attempt(() => wholly.xtree_doc(bytes, { mode: 'recover', dtd: 'Include=DISABLE' }));
    const stream = inParts.document_stream(inChunks(bytes, sizes), '/*/*', { mode: 'recover', dtd: 'Include=DISABLE' });
    const { records, error } = await drain(stream);
    if (whole instanceof SqlError) {
      expect(gist(error)).toEqual(gist(whole));
      return;
    }
    expect(error).toBeNull();
    // A record without an end tag holds its followers, which only a whole document can take out again.
    const mayHoldFollowers = records.some((record) =>
      record.children.some(({ nodeName }) => nodeName === record.nodeName),
    );
    if (!mayHoldFollowers) expect(records.map(inContext)).toEqual(outermost('/*/*', whole).map(inContext));
    // Characters are mended ahead of the parser, and not at all in the text after the top element.
    const ofMarkup = (list) => list.filter((warning) => !warning.startsWith('U+'));
    expect(ofMarkup(warnings[1])).toEqual(ofMarkup(warnings[0]));
  });
  await fc.assert(property, RUNS);
});

const JAPANESE = '日本語のソ表ｱｲ、カタカナ';
test.each([
  ['UTF-8', 'é€😀\u{10FFFF}'],
  ['UTF-16BE', 'é€😀😀'],
  ['UTF-32LE', 'é€😀'],
  ['ISO-8859-1', 'café ÿ'],
  ['windows-1252', '€ “q”'],
  ['KOI8-R', 'Привет'],
  ['IBM437', 'Ç╬'],
  ['Shift_JIS', JAPANESE],
  ['EUC-JP', `${JAPANESE}丂`],
  ['EUC-KR', '한국어똠방각하'],
  ['GBK', '中文丂'],
  ['GB18030', '中1文ß2😀'],
  ['Big5', '中文功許蓋'],
])('%s may be cut between any two bytes', async (encoding, text) => {
  const bytes = iconv.encode(
    `<?xml version="1.0" encoding="${encoding}"?><a><b>${text}</b><b>${text}x</b></a>`,
    encoding,
  );
  for (const sizes of [[1], [2], [3], [5]]) {
    expect(await markupOf(document_stream(inChunks(bytes, sizes), '//b'))).toEqual([
      `<b>${text}</b>`,
      `<b>${text}x</b>`,
    ]);
  }
});

test('ISO-2022-JP keeps its shift state across cuts', async () => {
  const bytes = Buffer.from(
    '<?xml version="1.0" encoding="ISO-2022-JP"?><a>\x1B$BF|K\\8l\x1B(Bx\x1B(J\\\\\x1B$B<B\x1B(B</a>',
  );
  for (const sizes of [[1], [2], [3], [5]]) {
    expect(await markupOf(document_stream(inChunks(bytes, sizes), '/a'))).toEqual(['<a>日本語x¥¥実</a>']);
  }
});

test('gzip, in one member or several, and strings may be cut anywhere', async () => {
  const expected = ['<b>😀</b>', '<b>2</b>'];
  const members = Buffer.concat([gzipSync('<a><b>😀</b><'), gzipSync('b>2</b></a>')]);
  expect(await markupOf(document_stream(inChunks(members, [1]), '//b'))).toEqual(expected);
  async function* units() {
    yield* '\uFEFF<?xml version="1.0" encoding="KOI8-R"?><a><b>😀</b><b>2</b></a>'.split('');
  }
  expect(await markupOf(document_stream(units(), '//b'))).toEqual(expected);
});
