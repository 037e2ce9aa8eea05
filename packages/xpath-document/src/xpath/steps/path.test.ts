import { describe, expect, test } from 'vitest';
import { xml_context, xpath_eval, xtree_doc } from '../../index.js';
import { shown } from '../../testing/xpath.js';

describe('axes where libxml2 is no oracle', () => {
  const TEXT = '<r xmlns:p="urn:p"><z/><a k="1" l="2" xmlns="urn:d"><b xmlns=""/></a><c/></r>';
  const names = (path) => shown(`for('n', ${path}, name($n))`, TEXT);

  test.each([
    ['//@k/following::*', ['b', 'c']],
    ['//@k/following-sibling::node() | //@l/preceding-sibling::node() | //@k/node()', []],
    ['(//a | //@k)/descendant-or-self::node()', ['a', 'k', 'b']],
    ['//@k/self::node() | //@l/self::*', ['k']],
    ['//a/attribute::node() | //a/attribute::text()', ['k', 'l']],
    ['//a/namespace::*', ['xml', 'p', '']],
    ['//b/namespace::node()', ['xml', 'p']],
    ['//a/namespace::*[2]', ['p']],
    ['//a/@k | //a/namespace::p | //a | //z', ['z', 'a', 'p', 'k']],
    ['//a/namespace::p | //a/namespace::*[. = "urn:p"]', ['p']],
    ['//namespace::p/..', ['r', 'z', 'a', 'b', 'c']],
    ['//a/namespace::p/ancestor-or-self::node()[position() < 3]', ['a', 'p']],
    ['//a/namespace::p/ancestor::*[last()]', ['r']],
    ['//a/namespace::p/following::*', ['b', 'c']],
    ['//a/namespace::p/preceding::*', ['z']],
    ['//a/namespace::*[../@k][/r][self::node() = "urn:p"]', ['p']],
    ['//a/namespace::p//node() | //@k/namespace::*', []],
  ])('%s', (path, expected) => {
    expect(names(path)).toEqual(expected);
  });
});

describe('the first result', () => {
  const ITEMS = 5000;
  const root = xtree_doc(`<r>${'<item><name>n</name></item>'.repeat(ITEMS)}</r>`);

  test.each([
    '//item[seen()]',
    '//item[seen() = 1]/name',
    '/r/item[seen()]/name/text()',
    '//*[seen()]//name[seen()]',
    '//item[seen()] | //name[seen()]',
    '(//item[seen()])[2]',
    '(//item)[seen()]',
    'string(//item[seen()]/name)',
    'boolean(//name[seen()])',
    'name(//item[seen()])',
    'count(/r/item[1]/following::item[seen()][3])',
    'count(/r/item[last()]/preceding::*[boolean(seen())][1])',
    'count(/r[item[seen()]])',
    'some("i", //item, seen())',
    '//item[document-literal("<a/>") and seen()]',
  ])('of %s takes few questions', (expression) => {
    let questions = 0;
    const seen = () => ++questions > 0;
    expect(xml_context({ functions: { seen } }).xpath_eval(expression, root)).toBeTruthy();
    expect(questions).toBeLessThan(ITEMS / 50);
  });
});

// Quadratic work on these sizes would take minutes.
describe('on 150,000 siblings', () => {
  const COUNT = 150_000;
  const items = Array.from({ length: COUNT }, (_, id) => `<i id="${id}" ref="${COUNT - 1 - id}" odd="${id % 2}"/>`);
  const root = xtree_doc(`<r><head/>${items.join('')}<x k="1"/></r>`);

  test.each([
    ['//i/following-sibling::i[1]', COUNT - 1],
    ['//i[following-sibling::x[1]]', COUNT],
    ['//i/following-sibling::*[@k][1]', 1],
    ['//i[following-sibling::i[@odd = 1][1]]', COUNT - 1],
    ['//i[preceding::*[@id]]', COUNT - 1],
    ['//i/preceding-sibling::i[last()]', 1],
    ['//i/following-sibling::i[position() > 1]', COUNT - 2],
    ['//i/following::i', COUNT - 1],
    ['//i/preceding::*', COUNT],
    ['//i/preceding-sibling::*', COUNT],
    ['//i[count(preceding-sibling::i) = @id]', COUNT],
    ['//i[../x]', COUNT],
    ['//i | //@id | //x', 2 * COUNT + 1],
    ['//i[@ref = //i/@id]', COUNT],
    ['//i[@id >= //i/@ref]', COUNT],
    ['//i[@id = count(//i[@odd = 1])]', 1],
    ['for("i", //i, //i[@id = $i/@ref])', COUNT],
  ])('count(%s)', (path, expected) => {
    expect(xpath_eval(`count(${path})`, root)).toBe(expected);
  });

  test('a query for each item', () => {
    let right = 0;
    for (const [index, item] of xpath_eval('//i', root, 0).entries()) {
      const twin = xpath_eval('//i[@id = $id]', root, 1, { id: COUNT - 1 - index });
      if (xpath_eval('string(@ref)', twin) === item.getAttribute('id') && xpath_eval('../x', item)) right++;
    }
    expect(right).toBe(COUNT);
  });

  test('a loop over the index, as PL writes it', () => {
    let total = 0;
    for (let index = 1; index <= COUNT / 2; index++) total += Number(xpath_eval('//i[@odd > 0]/@id', root, index));
    expect(total).toBe((COUNT / 2) ** 2);
  });
});

describe('a query for each of 4,000 rows looks only near its row', () => {
  const ROWS = 4000;
  const cells = '<c k="1"/>'.repeat(10);
  const root = xtree_doc(`<r><h/>${`<row><g>${cells}</g>${cells}</row><h/>`.repeat(ROWS)}</r>`);

  test.each([
    ['.//c/following::h[boolean(seen())][1]', 1],
    ['.//c/preceding::h[boolean(seen())][1]', 1],
    ['.//c/following-sibling::c[boolean(seen())][1]', 18],
  ])('%s', (path, each) => {
    let questions = 0;
    const xml = xml_context({ functions: { seen: () => ++questions > 0 } });
    const counts = xpath_eval('//row', root, 0).map((row) => xml.xpath_eval(`count(${path})`, row));
    expect(new Set(counts)).toEqual(new Set([each]));
    expect(questions).toBeLessThan(50 * ROWS);
  });
});

test('a sequence that starts with a number is a position', () => {
  const picks = [2, 1];
  expect(shown('//a[$picks[1]]/@n', undefined, { picks })).toEqual(['2']);
  expect(shown('(//b)[list(3)]/text()')).toEqual(['4.5']);
  expect(shown('//a[list("2")]/@n')).toEqual(['1', '2']);
});

test('the namespace nodes under 15,000 nested declarations', () => {
  const depth = 15_000;
  const tags = Array.from({ length: depth }, (_, n) => `<a xmlns:p${n}="urn:${n}">`);
  const root = xtree_doc(tags.join('') + '</a>'.repeat(depth));
  expect(xpath_eval('count((//a)[last()]/namespace::*)', root)).toBe(depth + 1);
  expect(xpath_eval('count(/a/a/namespace::*)', root)).toBe(3);
});

test('a document 15,000 deep', () => {
  const depth = 15_000;
  const root = xtree_doc(`${'<a><b/>'.repeat(depth)}${'</a>'.repeat(depth)}`);
  const counts = [
    '//a//b',
    '//a//a//a//b',
    '//b/ancestor::a',
    '//b/ancestor::a[2]',
    '//a[.//b]',
    '//b/preceding::b[1]',
  ];
  expect(counts.map((path) => xpath_eval(`count(${path})`, root))).toEqual([
    depth,
    depth - 2,
    depth,
    depth - 1,
    depth,
    depth - 1,
  ]);
});

test('a hashed look-up finds what a scan finds', () => {
  const rows = Array.from(
    { length: 300 },
    (_, n) => `<g><i k="${n % 7}.0"><k>${n % 5}</k><i><k>1</k></i><k>${n % 3}</k></i></g>`,
  );
  const root = xtree_doc(`<r>${rows.join('')}</r>`);
  const paths = [
    '//i[@k = $v]',
    '//g/i[k = $v and @k > 2]',
    '//i[$v = k][last()]',
    '/r/g[200]/preceding::i[k = $v][2]',
  ];
  const values = [1, '1', '1.0', true, 'x', [1, '2.0'], xpath_eval('//g[3]//k', root, 0), null];
  for (let round = 0; round < 6; round++) {
    for (const path of paths) {
      for (const v of values) {
        const [hashed, scanned] = [path, path.replace(/\[(?=[@k$])/, '[true() and ')].map((text) =>
          xpath_eval(text, root, 0, { v }),
        );
        expect(hashed.length === scanned.length && hashed.every((node, index) => node === scanned[index]), path).toBe(
          true,
        );
      }
    }
  }
});

test('one compiled expression serves documents in turn', () => {
  const roots = ['<r><a>1</a><b>2</b></r>', '<r><b>3</b><c/></r>'].map((text) => xtree_doc(text));
  xpath_eval('//c', roots[1]);
  expect([...roots, ...roots].map((root) => xpath_eval('sum(//b)', root))).toEqual([2, 3, 2, 3]);
  expect(xpath_eval('$roots//b[. = /r/b]', roots[0], 0, { roots }).map(String)).toEqual(['<b>2</b>', '<b>3</b>']);
});
