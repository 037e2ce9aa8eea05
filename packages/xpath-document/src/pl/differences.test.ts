// The server's results are recorded in `conformance/cases/`. These are the rows where this entry leaves them.
import { expect, test } from 'vitest';
import { thrownBy } from '../testing/xpath.js';
import { cast, xml_context, xml_tree, xml_tree_doc, xpath_eval, xpath_eval_async, xtree_doc } from './index.js';

const root = xtree_doc('<r><a n="1" s="x"><b>3</b></a><a n="2"><b>10</b><c><b>4.5</b></c></a><w>ten</w><e/></r>');

test.each([
  ['for("x", //b/ancestor::*, name($x))', ['a', 'r', 'a', 'c']],
  ['count(//a/..)', [1]],
  ['//e/preceding::b/text()', ['4.5', '10', '3']],
  ['//b/preceding::b/text()', ['10', '3']],
  ['(//a)[last()]/@n', ['2']],
  ['//a[string(@s)]/@n', ['1']],
  ['position()', [1]],
  ['//@s | //w/text()', ['x', 'ten']],
  ['name(//@n)', ['n']],
  ['//@s/../@n', ['1']],
  ['//w + 1', [1]],
  ['0 div 0', [Number.NaN]],
  ['//none + 1 > 0', [0]],
  ['avg(//@n)', [1.5]],
  ['string(boolean(//none))', ['0']],
  ['distinct-values(append("b", "a", "b"))', [['b', 'a']]],
  ['count(//a[not text()])', [2]],
])('%s gives %j', (expression, expected) => {
  expect(xpath_eval(expression, root, 0).map((item) => (item.nodeType ? String(item) : item))).toEqual(expected);
});

test('a cast loses no character, and wraps no integer', () => {
  expect(cast(xtree_doc('<a>é€</a>'), 'varchar')).toBe('é€');
  for (const value of ['9223372036854775808', 1e30, 'INF', Number.NaN, '1e999999999999']) {
    expect(thrownBy(() => cast(value, 'integer')).code).toBe('SR341');
  }
});

test('cast takes the values that PL has no literal for', () => {
  const date = new Date('2020-01-02T03:04:05Z');
  const texts = [date, new Date(+date + 600), new Uint8Array([0xe9]), 2n ** 60n, true, undefined];
  expect(texts.map((value) => cast(value, 'varchar'))).toEqual([
    '2020-01-02 03:04:05Z',
    '2020-01-02 03:04:05.600Z',
    'é',
    '1152921504606846976',
    '1',
    null,
  ]);
  expect(['-Infinity', 'INF', 'nan', 7n].map((value) => cast(value, 'float'))).toEqual([-Infinity, Infinity, NaN, 7]);
  expect(thrownBy(() => cast(date, 'integer')).code).toBe('SR066');
  expect(thrownBy(() => cast(null, 'date')).message).toContain("one of 'varchar'");
});

test.each(['<a b="1" b="2"/>', '<a><!-- -- --></a>', '<a>&unknown;</a>', '<a>&#0;</a>'])(
  '%s is still refused',
  (text) => {
    expect(thrownBy(() => xtree_doc(text)).code).toBe('XM003');
  },
);

test('an XHTML entity gives its character, and an attribute keeps its spaces', () => {
  expect(xpath_eval('concat(/a, /a/@b)', xtree_doc('<a b=" 7">&euro;</a>'))).toBe('€ 7');
});

test('xml_tree gives expanded names, and no list of declarations', () => {
  expect(xml_tree('<p:a xmlns:p="urn:p" xmlns="urn:d" p:x="1"><b/></p:a>')[1]).toEqual([
    ['urn:p:a', 'urn:p:x', '1'],
    [['urn:d:b']],
  ]);
});

test('xml_tree_doc takes back a page that is no XML, and sees any change to its arrays', () => {
  expect(xpath_eval('//@*', xml_tree_doc(xml_tree('<p @click="go"><!-- -- -->', 2)))).toBe('go');
  const tree = xml_tree('<p>old', 2);
  tree[1][1] = 'new';
  expect(xml_tree_doc(tree).textContent).toBe('new');
});

test('a context keeps its options, its limits and the loading rule', async () => {
  const own = xml_context({ names: 'strict', maxDepth: 1, functions: { tuple: () => true, sum: () => 'own' } });
  const page = own.xtree_doc('<a xmlns="urn:a" href="file:///elsewhere.xml"/>');
  expect(['count(/a)', 'tuple(1)', 'sum(1)'].map((expression) => own.xpath_eval(expression, page))).toEqual([
    0,
    1,
    'own',
  ]);
  expect(thrownBy(() => own.xtree_doc('<a/><a><b/></a>')).code).toBe('XM003');
  for (const uri of ['//@href', 'concat(//@href)', 'string(/*/@href/ancestor::*/@href)', 'resolve-uri("", //@href)']) {
    await expect(xpath_eval_async(`document(${uri})`, page), uri).rejects.toMatchObject({ code: 'XL001' });
  }
});

test('the dialect holds around a load, and in a loop', async () => {
  const expression = '//a[concat(document-literal(concat("<v>", @n, "px</v>")) + 0.1, 1 = 1) like "2.11"]/@n';
  expect(await xpath_eval_async(expression, root, 0)).toEqual(['2']);
});

const ROWS = 60_000;
const rows = xtree_doc(`<t>${'<r n="1"/>'.repeat(ROWS)}</t>`);

test.each([
  ['//r/preceding-sibling::r[@n]', ROWS - 1],
  ['//r/preceding::r', ROWS - 1],
  ['//r/following-sibling::r', ROWS - 1],
  ['//r[string(preceding-sibling::r/@n) = 1]', ROWS - 1],
  ['//r[count(preceding-sibling::r) < 5]', 5],
  ['//r[@n < sum(../r/@n)]', ROWS],
  ['//r[@n >= ../r/@n]', ROWS],
  ['for("i", //@n, /t/r[$i + 0])', ROWS],
])('%s takes linear time', (expression, count) => {
  expect(xpath_eval(expression, rows, 0).length).toBe(count);
});

test('like does not backtrack without bound, and deep nesting is refused', () => {
  expect(xpath_eval('$text like $pattern', root, 1, { text: 'a'.repeat(5000), pattern: `${'%a'.repeat(50)}b` })).toBe(
    0,
  );
  for (const prefix of ['not ', '- '])
    expect(thrownBy(() => xpath_eval(`${prefix.repeat(9000)}1`, root)).code).toBe('XE001');
});
