import { describe, expect, test } from 'vitest';
import { SqlError, xml_context, xpath_eval, xtree_doc } from '../../index.js';
import { failure, SAMPLE, shown, thrownBy } from '../../testing/xpath.js';

const [B3, B10, B45] = ['<b>3</b>', '<b>10</b>', '<b>4.5</b>'];

test.each([
  ['string-length("a😀b")', [3]],
  ['substring("a😀b𝒳", 2, 2)', ['😀b']],
  ['translate("a😀", "😀a", "x𝒳")', ['𝒳x']],
  ['normalize-space("\t a\n\nb\u00A0 ")', ['a b\u00A0']],
  ['normalize-space("  ")', ['']],
  ['replace("a.c.", ".", "$&")', ['a$&c$&']],
  ['urlify("é 😀~!")', ['%C3%A9%20%F0%9F%98%80~%21']],
  ['serialize(//none)', ['']],
  ['min(//b, 7)', [3]],
  ['max(//none)', []],
  ['and(0, $unbound)', [false]],
  ['or(1, $unbound)', [true]],
  ['if(//none, $unbound, //c/b)', [B45]],
  ['append(//c/b, 1, true(), //a/b)', [B45, 1, true, B3, B10]],
  ['append(//c, //a)/b', [B3, B10, B45]],
  ['append(1, 2, 3)[. > 1][last()]', [3]],
  ['append(1, 2, 3)[. = //a/@n]', [1, 2]],
  ['append(1, "a") = "a"', [true]],
  ['append(//w, //e) | //e', ['<w>ten</w>', '<e />']],
  ['distinct(append(1, "1", 1, //e, //e))', [1, '1', '<e />']],
  ['intersect(append(1, 2, 2), 2)', [2]],
  ['tuple(//b, //none, "x")', [B3, '', 'x']],
  ['for("v", //a, for("w", $v//b, $v/@n * $w))', [3, 20, 9]],
  ['for("v", append(1, 2), //a[@n = $v]/b)', [B3, B10]],
  ['let("v", 1, append(let("v", 2, $v), $v))', [2, 1]],
  ['let("n", 0, //b[progn(assign("n", $n + 1), $n * 1 > 1)])', [B10, B45]],
  ['let("n", 0, progn(string(//a[progn(assign("n", $n + 1), true())]/b), $n))', [2]],
  ['create-element("x", create-attribute("k", 1), "<", //c)/c/b', [B45]],
  ['create-element("urn:u:x", create-attribute("urn:u:k", "v"))', ['<n0:x xmlns:n0="urn:u" n0:k="v" />']],
  ['name(create-attribute("k", "v"))', ['k']],
  ['shallow(//a | //w/text() | //comment())', ['<a n="1" />', '<a n="2" />', 'ten', '<!--k-->']],
  ['filter(/ | //a | //b/text())', ['<a n="1">3</a><a n="2">104.5</a>']],
  ['filter(//@n)', ['1', '2']],
  ['generate-id(//a) = generate-id(//a[1]) and generate-id(//a) != generate-id(//b)', [true]],
  ['generate-id() = generate-id(document-literal("<r/>"))', [false]],
  ['is-before(/r/namespace::xml, //a)', [true]],
])('%s', (expression, expected) => {
  expect(shown(expression)).toEqual(expected);
});

test.each([
  ['replace("a", "", "b")', 'XP001 XPF08'],
  ['is-before(1, /)', 'XP001 XPFB0'],
  ['create-element(append("a", "k"))', 'XP001 XPFC2'],
  ['format-number(1, "0.0.0")', '22023 XS042'],
  ['format-number(1, "0#")', '22023 XS042'],
  ['format-number(1, "0;0;0")', '22023 XS042'],
  [`format-number(1, "'0")`, '22023 XS042'],
  ['format-number(1, "0", "euro")', 'XS370 XS036'],
  ['append(1)/a', '42000 XI008'],
  ['append(1) | /', '42000 XI008'],
  ['name(append(1))', '42000 XI008'],
  ['shallow(1)', '42000 XI008'],
  ['progn(let("v", 1, 1), $v)', 'XP220 XI001'],
])('%s fails with %s', (expression, expected) => {
  expect(failure(expression)).toBe(expected);
});

test.each([
  ['999.995', '#,##0.00', '1,000.00'],
  ['0.004', '0.0#', '0.0'],
  ['0.0125', '0‰', '13‰'],
  ['1000000000000000000000', '#,###', '1,000,000,000,000,000,000,000'],
  ['5', "0 o''clock '%'", "5 o'clock %"],
  ['0 div 0', '$0', 'NaN'],
  ['-1 div 0', '0', '-Infinity'],
])('format-number(%s, "%s") is %s', (value, pattern, expected) => {
  expect(shown(`format-number(${value}, "${pattern}")`)).toEqual([expected]);
});

test('a string too long for JavaScript is a SqlError', () => {
  expect(failure('let("s", "ab", for("i", $rounds, assign("s", concat($s, $s))))', { rounds: Array(40).fill(1) })).toBe(
    '54000 XE004',
  );
});

test('current() is the node that the evaluation started from', () => {
  const second = xpath_eval('//a[2]', xtree_doc(SAMPLE));
  expect(xpath_eval('string(//a[@n = current()/@n - 1]/b)', second)).toBe('3');
});

test('id() and lang() read what the parser noted', () => {
  const text = `<!DOCTYPE r [<!ATTLIST a k ID #IMPLIED>]>
    <r><a k="x"/><a k="y" xml:lang="fr"/></r>`;
  const root = xtree_doc(text, 0, null, null, 'de-CH');
  expect(xpath_eval('id("y x z")[lang("de")]/@k', root, 0).map(String)).toEqual(['x']);
});

test('copies keep their namespaces', () => {
  const text = '<r xmlns="urn:d" xmlns:p="urn:p"><a p:k="1"><m xmlns="" xmlns:p="urn:q"><p:b/><c/></m></a></r>';
  expect(shown('filter(//a | //m/*)', text)).toEqual([
    '<a p:k="1" xmlns="urn:d" xmlns:p="urn:p"><p:b xmlns:p="urn:q" /><c xmlns="" /></a>',
  ]);
  expect(shown('namespace-uri(create-element("x", //@*)/@*)', text)).toEqual(['urn:p']);
});

describe('extra functions', () => {
  const root = xtree_doc(SAMPLE);
  const run = (expression, f) => xml_context({ functions: { f, 'my:f': f } }).xpath_eval(expression, root, 0);

  test('get atoms as they are and node-sets as arrays', () => {
    const calls = [];
    run('my:f("a", 1 + 1, true(), //c, //none)', (...args) => calls.push(args));
    expect(calls).toEqual([['a', 2, true, [expect.anything()], []]]);
    expect(calls[0][3][0]).toBe(xpath_eval('//c', root));
  });

  test('may give nodes, from which a path goes on', () => {
    expect(run('f(//a)/b', (nodes) => [...nodes.toReversed(), nodes[0]]).map(String)).toEqual([B3, B10]);
    expect(run('f()/b', () => null)).toEqual([]);
  });

  test('are called for each node, and a number is a position', () => {
    let calls = 0;
    expect(run('(//b)[f()]', () => [9, 2, 3][calls++]).map(String)).toEqual([B10, B45]);
  });

  test('may evaluate the same expression again', () => {
    const xml = xml_context({
      functions: { depth: ([node]) => 1 + xml.xpath_eval('max(for("c", *, depth($c)))', node) },
    });
    expect(xml.xpath_eval('depth(/r)', root)).toBe(4);
  });

  test('replace built-in ones, in their context only', () => {
    const xml = xml_context({ functions: { position: () => 2, f: () => 1 } });
    expect(xml.xpath_eval('count(//b[position() = 2])', root)).toBe(3);
    expect(xpath_eval('count(//b[position() = 2])', root)).toBe(0);
    expect([xml, { xpath_eval }].map((api) => api.xpath_eval('function-available("f")', root))).toEqual([true, false]);
  });

  test('fail with a SqlError', () => {
    const failing = (error) => () =>
      run('f()', () => {
        throw error;
      });
    const [plain, own] = [new Error('no'), new SqlError('22000', 'MINE', 'no')];
    expect(thrownBy(failing(plain))).toMatchObject({ code: 'XE002', cause: plain });
    expect(thrownBy(failing(own))).toBe(own);
    expect(thrownBy(() => run('f()', () => Promise.reject(plain))).message).toMatch(/result of f\(\) .* a promise/);
  });
});
