import { createRequire } from 'node:module';
import * as esm from 'virtuoso-builtins';
import { describe, expect, test } from 'vitest';

const cjs = createRequire(import.meta.url)('virtuoso-builtins');

const FEED = `<feed xmlns="urn:feed" xmlns:m="urn:meta">
  <entry m:id="1" note="a&#10;b"><title xml:lang="de">Größe &amp; &lt;Maß&gt;</title><!--kept--><?page 2?></entry>
</feed>`;

describe.each([
  ['ESM values in ESM', esm, esm],
  ['CJS values in CJS', cjs, cjs],
  ['ESM values in CJS', esm, cjs],
  ['CJS values in ESM', cjs, esm],
])('%s', (_, maker, user) => {
  test('a loaded node goes into a builder, comes out serialized and loads again', () => {
    const entry = maker.xpath_eval('//entry', maker.xtree_doc(FEED));
    const acc = user.xte_nodebld_init();
    user.xte_nodebld_acc(acc, 'before <', entry, user.xpath_eval('@note', entry));
    const built = user.xte_nodebld_final(acc, user.xte_head('report', 'xmlns', 'urn:report', 'xmlns:m', 'urn:other'));

    for (const root of [user.xtree_doc(user.serialize_to_UTF8_xml(built)), maker.xml_tree_doc(built)]) {
      const read = (expression) => user.xpath_eval(expression, root);
      expect(read('string(/report)')).toBe('before <Größe & <Maß>a\nb');
      expect(read('namespace-uri(/report)')).toBe('urn:report');
      expect(read('namespace-uri(//title)')).toBe('urn:feed');
      expect(read('[xmlns:k="urn:meta"] string(//entry/@k:id)')).toBe('1');
      expect(read('string(//entry/@note)')).toBe('a\nb');
      expect(read('concat(//comment(), //processing-instruction("page"), count(//*[lang("de")]))')).toBe('kept21');
    }
  });

  test('a node in no namespace stays there under a default namespace', () => {
    const built = user.xte_node(
      user.xte_head('outer', 'xmlns', 'urn:outer'),
      maker.xtree_doc('<plain><inner/></plain>'),
    );
    expect(user.xpath_eval('namespace-uri(//inner)', user.xtree_doc(user.serialize_to_UTF8_xml(built)))).toBe('');
  });

  test('dict_to_vector feeds gvector_digit_sort', () => {
    const counts = maker.dict_new();
    for (const word of 'b a c a b a d'.split(' ')) user.dict_inc_or_put(counts, [word], 1);
    expect(maker.dict_get(counts, ['a'])).toBe(3);
    const pairs = user.dict_to_vector(counts, 1);
    expect(user.gvector_digit_sort(pairs, 2, 1, 0)).toBe(4);
    expect(pairs).toEqual([['a'], 3, ['b'], 2, ['c'], 1, ['d'], 1]);
    expect(maker.dict_size(counts)).toBe(0);
  });

  test('a dictionary holds nodes by reference', () => {
    const root = maker.xtree_doc('<r><a/><a/></r>');
    const seen = user.dict_new();
    for (const node of [...maker.xpath_eval('//a', root, 0), user.xpath_eval('//a', root)])
      user.dict_inc_or_put(seen, node, 1);
    expect([...seen].map(([, count]) => count)).toEqual([2, 1]);
  });

  test.each([
    ['SR012', () => maker.rowvector_digit_sort(null, 0, 1)],
    ['SR564', () => maker.dict_to_vector('text', 0)],
    ['SR346', () => maker.xte_nodebld_acc('text', 'a')],
    ['SR098', () => maker.regexp_match('(', 'a')],
    ['XM003', () => maker.document('data:text/xml,<a>')],
    [expect.any(String), () => maker.vacuum('no such file.db')],
  ])('one SqlError everywhere: %s', async (code, fail) => {
    const error = await Promise.resolve()
      .then(fail)
      .catch((thrown) => thrown);
    expect(error).toBeInstanceOf(user.SqlError);
    expect(error).toBeInstanceOf(Error);
    expect(error).toMatchObject({ name: 'SqlError', code, sqlState: expect.stringMatching(/^\w{5}$/) });
  });
});
