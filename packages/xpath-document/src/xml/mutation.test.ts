import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SqlError, type XmlNode, xml_context, xtree_doc } from '../index.js';
import { folder } from '../testing/loading.js';

const XML = `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE a SYSTEM "a.dtd" [
<!ENTITY % list "<!ATTLIST b id ID #IMPLIED to IDREFS #IMPLIED kind (x|y) 'x'>">%list;
<!NOTATION png PUBLIC "-//PNG"><!ENTITY pic SYSTEM "p.png" NDATA png>
<!ENTITY e "<b>é&#38;amp;</b>"><!ENTITY t "t&#9;">
]><?p q?><a xmlns:p="urn:p" p:k="&t; &lt;">&e;<b id="i" to="i i"><![CDATA[<]]>&#x41;</b><!--c--></a>`;
const DTD = `<?xml encoding="UTF-8"?><!ENTITY % on "INCLUDE"><!ENTITY % model "(b+, (c | d)?)"><!ENTITY all "%on;">
<![%on;[<!ELEMENT a %model;><![IGNORE[<![x[]]>]]>]]><!ELEMENT b (#PCDATA|c)*>
<!ATTLIST a xmlns:p CDATA #FIXED "urn:p" p:k NMTOKENS #REQUIRED>`;
const HTML = `<!DOCTYPE html><html><head><meta charset=utf-8><title>a &amp; b</title><script>1<2</script></head>
<body><p class=x hidden>é<b>1<br/><ul><li>2<li><a href="u?a&b">3</a></ul><table><tr><td>4</table><?php a > b ?>
<svg xmlns:q="u"><q:g/><![CDATA[5]]></svg><!-- c --></body></html>`;
const PIECES = [...'<>&%;"\'()|,*?#-[]=/!: \n\0\u00FF', '--', ']]>', '<!', '</', '&#', '<a>', '</a>', '&e;', '%list;'];

/** The bytes of `text` after a few cuts, insertions and copies. */
function mutated(text: string): fc.Arbitrary<Uint8Array> {
  const source = Buffer.from(text).toString('latin1');
  const position = fc.nat(source.length);
  const copy = fc.tuple(position, fc.nat(30)).map(([start, length]) => source.slice(start, start + length));
  const edit = fc.tuple(position, fc.constantFrom(0, 0, 1, 3, 9999), fc.oneof(fc.constantFrom('', ...PIECES), copy));
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => {
    const result = edits.reduce((s, [at, cut, piece]) => s.slice(0, at) + piece + s.slice(at + cut), source);
    return Buffer.from(result, 'latin1');
  });
}

/** Runs a parser on mutants, and gives the trees of those that it accepts. Anything but a SqlError fails the test. */
function accepted(text: string, count: number, parse: (bytes: Uint8Array) => XmlNode): XmlNode[] {
  expect(parse(Buffer.from(text)).hasChildNodes()).toBe(true);
  return fc.sample(mutated(text), { seed: 5, numRuns: count, unbiased: true }).flatMap((bytes) => {
    try {
      return [parse(bytes)];
    } catch (error) {
      if (error instanceof SqlError) return [];
      throw new Error(`Failed on ${JSON.stringify(Buffer.from(bytes).toString())}`, { cause: error });
    }
  });
}

test('a mutated document gives a SqlError, or a tree that survives a round trip', () => {
  const path = folder({ 'a.dtd': DTD });
  const trees = accepted(XML, 4000, (bytes) => xtree_doc(bytes, 0, path(), null, null, 'Validation=QUICK'));
  expect(trees.length).toBeGreaterThan(50);
  for (const markup of trees.map(String)) expect(String(xtree_doc(markup))).toBe(markup);
});

test('a mutated external DTD gives a tree or a SqlError', () => {
  const trees = accepted(DTD, 1500, (bytes) => {
    const text = XML.replace('a.dtd', `data:;base64,${Buffer.from(bytes).toString('base64')}`);
    return xml_context({ allow: 'data:' }).xtree_doc(text, 0, null, null, null, 'Validation=QUICK');
  });
  expect(trees.length).toBeGreaterThan(10);
});

test('mutated HTML gives a tree or a SqlError in mode 1, and the same tree or a repaired one in mode 2', () => {
  const trees = accepted(HTML, 1500, (bytes) => {
    let dirty = '';
    expect(() => {
      dirty = String(xtree_doc(bytes, 2));
    }).not.toThrow();
    const strict = xtree_doc(bytes, 1);
    expect(String(strict)).toBe(dirty);
    return strict;
  });
  expect(trees.length).toBeGreaterThan(50);
});
