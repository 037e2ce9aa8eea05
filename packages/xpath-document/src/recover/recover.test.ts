import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SqlError, xml_context, xpath_eval, xtree_doc } from '../index.js';
import { folder, including, offline, thrownBy } from '../testing/loading.js';
import { damaged, documents, portrait } from '../testing/streaming.js';

const RUNS = { seed: 14, numRuns: 300 };
const PHP = '<br />\n<b>Warning</b>:  Undefined variable $x in <b>/srv/feed.php</b> on line <b>3</b><br />\n';
const latin = (text) => Buffer.from(text, 'latin1');

function recover(text, options = {}) {
  const { xtree_doc, warnings } = offline(options);
  return { root: xtree_doc(text, { mode: 'recover' }), warnings };
}

test.each([
  // Around the top element
  ['\n<?xml version="1.0"?><a/>', '<a />', 1],
  [`${PHP}<?xml version="1.0"?><a/>`, '<a />', 1],
  [`${PHP}<rss/>`, '<rss />', 1],
  ['Warning: x < y in feed.php\n<rss/>', '<rss />', 1],
  [latin('\n<?xml version="1.0" encoding="KOI8-R"?><a>\xE4\xC1</a>'), '<a>Да</a>', 1],
  ['<?xml encoding="UTF-8" version="1.0"><a/>', '<a />', 1],
  ['<!doctype html><a/>', '<a />', 1],
  ['<!DOCTYPE a [<!ENTITY e "1"><!ENTITY f>]><a>&e;</a>', '<a>1</a>', 1],
  ['<b>Warning</b>: x in <b>feed.php</b><rss/>', '<rss />', 1],
  [`${PHP}<p>Sorry<?xml version="1.0"?><rss/>`, '<rss />', 1],
  ['<!DOCTYPE a <a><b/><c/></a>', '<a><b /><c /></a>', 1],
  ['<!DOCTYPE a PUBLIC "x><a k="1"><b>5"</b></a>', '<a k="1"><b>5&quot;</b></a>', 1],
  ['<!DOCTYPE a [<!ENTITY e "1">><a>&e;<![CDATA[2]]><b/></a>', '<a>12<b /></a>', 1],
  ['<a/><!--c-->text<b/>', '<a /><!--c-->', 1],
  ['<div>1<?xml version="1.0"?><svg/></div>', '<div>1<svg /></div>', 1],
  // References
  ['<a k="&eacute;">&nbsp;&check;&own;</a>', '<a k="é">\u00A0✓&amp;own;</a>', 4],
  ['<a k="?a=1&copy=2">R&D & co &#;</a>', '<a k="?a=1&amp;copy=2">R&amp;D &amp; co &amp;#;</a>', 4],
  ['<a>&#11;&#xD83D;&#xDE00;&#65 &#X42;</a>', '<a>😀A B</a>', 4],
  ['<!DOCTYPE a [<!ENTITY e "1&e;<b>">]><a>&e;2</a>', '<a>1&amp;e;<b />2</a>', 2],
  // Characters and bytes
  ['<a k="\x01">1\x0B2\uFFFF\uDC93</a>', '<a k="">12</a>', 4],
  [latin('<?xml version="1.0" encoding="UTF-8"?><a>\x93caf\xE9\x94 \xC3\xA9</a>'), '<a>“café” é</a>', 3],
  [latin('<?xml version="1.0" encoding="US-ASCII"?><a>\xC3\xA9</a>'), '<a>é</a>', 1],
  [latin('<?xml version="1.0" encoding="UTF-16"?><a>\xC3\xA9</a>'), '<a>é</a>', 1],
  [latin('<?xml version="1.0" encoding="EUC-JP"?><a>\xFF</a>'), '<a>\uFFFD</a>', 1],
  [latin('<a>caf\xC3'), '<a>caf\uFFFD</a>', 2],
  ['<a>1 < 2 <3 ]]> <jo@example.org> x<y</a>', '<a>1 &lt; 2 &lt;3 ]]&gt; &lt;jo@example.org&gt; x&lt;y</a>', 5],
  // Attributes and names
  ['<a k="1" k="2"/>', '<a k="1" />', 1],
  ['<a k=1 u=http://x/y?z=1 on n=2/>', '<a k="1" u="http://x/y?z=1" on="" n="2" />', 4],
  ['<a k="1"n="2", / >', '<a k="1" n="2" />', 3],
  ['<a k="1<2"><b k="1>t</b><b k="1 n="2"/></a>', '<a k="1&lt;2"><b k="1">t</b><b k="1" n="2" /></a>', 3],
  ['<a k="say "hi" now"/>', '<a k="say &quot;hi&quot; now" />', 1],
  ['<dc:a/>', '<dc:a xmlns:dc="http://purl.org/dc/elements/1.1/" />', 1],
  ['<a o:k="1"><o:b/></a>', '<a o:k="1" xmlns:o="o"><o:b /></a>', 1],
  ['<a><b xmlns:o="u"/><o:b/></a>', '<a><b xmlns:o="u" /><o:b xmlns:o="u" /></a>', 1],
  ['<a xmlns:o="u" xmlns:p="u" xmlns:q="" o:k="1" p:k="2"/>', '<a xmlns:o="u" xmlns:p="u" o:k="1" p_k="2" />', 2],
  ['<a:b:c>1</a:b:c>', '<a_b_c>1</a_b_c>', 1],
  // Tags
  ['<a><b>1<br>2</b><c/></a>', '<a><b>1<br>2</br></b><c /></a>', 1],
  ['<a><i k="1"><t/>\n<i>2<i>3</i>\n<z/></a>', '<a><i k="1"><t />\n</i><i>2</i><i>3</i>\n<z /></a>', 2],
  ['<a>1</b>2</a>', '<a>12</a>', 1],
  ['<a><pubDate>1</pubdate><c>2</ c><c<d/></c</a>', '<a><pubDate>1</pubDate><c>2</c><c><d /></c></a>', 4],
  ['<a><!-- 1 -- 2 --><![if x]><?xml:namespace prefix = o />3</a>', '<a><!-- 1 - - 2 -->3</a>', 3],
  ['<a><![cdata[1<b>]]><![CDATA [2]]></a>', '<a>1&lt;b&gt;2</a>', 2],
  // Cut short
  ['<a><b>1', '<a><b>1</b></a>', 2],
  ['<a><b/><c k="1', '<a><b /></a>', 2],
  ['<a k="1" n="2', '<a k="1" />', 2],
  ['<a><![CDATA[<b>', '<a>&lt;b&gt;</a>', 2],
  ['<a>1<!-- 2', '<a>1<!-- 2--></a>', 2],
])("mode 'recover' reads %j as %s, with %i warnings", (text, expected, count) => {
  const { root, warnings } = recover(text);
  expect(String(root)).toBe(expected);
  expect(warnings).toHaveLength(count);
});

test('a feed keeps its case, links and CDATA, and each warning has its place', () => {
  const warnings = [];
  const { xtree_doc } = xml_context({ namespaces: { x: 'urn:x' }, onWarning: (warning) => warnings.push(warning) });
  const text =
    '\r\n<?xml version="1.0"?>\r\n<rss><item><title><![CDATA[<i>&]]></title>\r\n<link>?a&b</link><x:pubDate>1</x:pubDate>';
  const root = xtree_doc(text, 'recover');
  expect(xpath_eval('concat(//title, //link, namespace-uri(//x:pubDate))', root)).toBe('<i>&?a&burn:x');
  expect(warnings.map(({ line, column }) => `${line}:${column}`)).toEqual(['1:1', '4:9', '4:18', '4:42', '4:42']);
});

test('every repair is reported, unless MaxWarnings says otherwise', () => {
  const text = `<a>${'& \x01</b>'.repeat(5000)}</a>`;
  expect(recover(text).warnings).toHaveLength(15_000);
  const { xtree_doc, warnings } = offline();
  xtree_doc(text, { mode: 'recover', dtd: 'MaxWarnings=5' });
  expect(warnings).toHaveLength(5);
});

test('the loading rule and the limits hold, and a text without an element is refused', () => {
  const secret = folder({ secret: 'x' })('secret');
  const laughs = Array.from({ length: 9 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join('');
  const refusal = (text, options) => thrownBy(() => recover(text, options)).message;
  expect(refusal(`${including(secret)}junk`)).toContain('"allow"');
  expect(refusal(`<!DOCTYPE a [<!ENTITY e0 "ha">${laughs}]><a>& &e9;`)).toContain('maxEntityRatio');
  expect(refusal(`<!DOCTYPE a [<!ENTITY e0 "ha">${laughs}<!ATTLIST a k CDATA "&e9;">]><a>`)).toContain(
    'maxEntityRatio',
  );
  expect(refusal('<a>'.repeat(9), { maxDepth: 8 })).toContain('maxDepth');
  expect(refusal('<a>too long', { maxBytes: 8 })).toContain('maxBytes');
  expect(refusal('{"error": "Not found"}')).toContain('there is no element');
});

test('well-formed XML gives the tree of mode 0, without a warning', () => {
  const property = fc.property(documents, (text) => {
    const { root, warnings } = recover(text);
    expect([portrait(root), warnings]).toEqual([portrait(xtree_doc(text)), []]);
  });
  fc.assert(property, RUNS);
});

test.each([
  ['a lone <br/> before an instruction', '<br/> <!--c--><?p x?>'],
  // Byte by byte, these characters read "P<N-".
  ['UTF-16 without a mark', Buffer.from('<?xml version="1.0" encoding="UTF-16BE"?><a>值中</a>', 'utf16le').swap16()],
])("%s is not taken for a server's message", (_, text) => {
  const { root, warnings } = recover(text);
  expect([portrait(root), warnings]).toEqual([portrait(xtree_doc(text)), []]);
});

test('damaged XML gives a tree that is well-formed, and a warning exactly if mode 0 refuses it', () => {
  const attempt = (parse) => {
    try {
      return parse();
    } catch (error) {
      if (error instanceof SqlError) return error;
      throw error;
    }
  };
  const property = fc.property(damaged(4), (text) => {
    const mended = attempt(() => recover(text));
    if (mended instanceof SqlError) {
      expect(mended.message).toMatch(/there is no element|the document is empty/);
      return;
    }
    const strict = offline();
    const root = attempt(() => strict.xtree_doc(text));
    if (root instanceof SqlError) expect(mended.warnings).not.toEqual([]);
    else expect([portrait(mended.root), mended.warnings]).toEqual([portrait(root), strict.warnings]);
    expect(String(xtree_doc(String(mended.root)))).toBe(String(mended.root));
  });
  fc.assert(property, RUNS);
});
