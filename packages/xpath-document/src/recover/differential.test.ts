import fc from 'fast-check';
import { ParseOption, XmlDocument } from 'libxml2-wasm';
import { expect, test } from 'vitest';
import { xpath_eval, xtree_doc } from '../index.js';

const ITEMS = Array.from(
  { length: 8 },
  (_, n) => `<item><title>Tea &amp; ${n}</title><link>http://x/?a=${n}&amp;b</link><dc:date>${n}</dc:date>
<enclosure url="u${n}" length="${n}"/><description><![CDATA[<p>é${n}]]></description></item>`,
);
const FEED = `<?xml version="1.0"?><rss xmlns:dc="urn:dc"><channel>${ITEMS.join('\n')}</channel></rss>`;

/** The path and value of every attribute and innermost element. */
function facts(root) {
  const pathOf = (node) => xpath_eval('ancestor-or-self::*', node, 0).map(({ nodeName }) => nodeName);
  return xpath_eval('//*[not(*)] | //@*', root, 0).map(
    (node) => `${pathOf(node)} ${node.nodeName}=${node.textContent}`,
  );
}

/** What `xmllint --recover` makes of a text. */
function libxml2Facts(text) {
  const option = ParseOption.XML_PARSE_RECOVER | ParseOption.XML_PARSE_NOERROR | ParseOption.XML_PARSE_NOWARNING;
  const parsed = XmlDocument.fromString(text, { option });
  const markup = parsed.toString({ format: false });
  parsed.dispose();
  return facts(xtree_doc(markup, 'recover'));
}

test.each([
  ['a bare ampersand', /&amp;/g, () => '&', 0],
  ['a control character', /Tea/g, (text) => `\x0B${text}`, 0],
  ['an undeclared prefix', / xmlns:dc="[^"]*"/g, () => '', 0],
  ['a repeated attribute', / url="\w+"/g, (text) => text + text, 0],
  ['an unquoted attribute', /"\d+"/g, (text) => text.slice(1, -1), 0],
  ['a missing quote', /" length/g, () => ' length', 0],
  ['a stray end tag', /<\/\w+>/g, (text) => `${text}</p>`, 0],
  ['a missing </item>', /<\/item>/g, () => '', 0],
  ['a missing end tag in an item', /<\/(title|link|description)>/g, () => '', 7],
])("after %s, mode 'recover' keeps all that libxml2 does", (_, pattern, damage, mayLose) => {
  const wanted = facts(xtree_doc(FEED));
  const places = fc.sample(fc.constantFrom(...FEED.matchAll(pattern)), { seed: 14, numRuns: 6 });
  for (const { 0: found, index } of places) {
    const text = FEED.slice(0, index) + damage(found) + FEED.slice(index + found.length);
    const ours = facts(xtree_doc(text, 'recover'));
    const lost = wanted.filter((fact) => !ours.includes(fact));
    expect(lost.length).toBeLessThanOrEqual(mayLose);
    expect(libxml2Facts(text).filter((fact) => lost.includes(fact))).toEqual([]);
  }
});
