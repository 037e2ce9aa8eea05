import { describe, expect, test } from 'vitest';
import { xml_context, xpath_eval, xtree_doc } from '../index.js';
import { folder, thrownBy } from '../testing/loading.js';

const nested = (depth: number) => '<b>'.repeat(depth) + '</b>'.repeat(depth);
const repeat = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index)).join('');
const laughs = (seed: string) =>
  `<!ENTITY e0 "${seed}">${repeat(12, (level) => `<!ENTITY e${level + 1} "${`&e${level};`.repeat(10)}">`)}`;

describe.each([0, 1, 2])('in mode %i', (mode) => {
  test('elements nest to maxDepth and no deeper', () => {
    expect(xpath_eval('count(//b)', xtree_doc(nested(20_000), mode))).toBe(20_000);
    expect(() => xtree_doc(nested(20_001), mode)).toThrow('deeper than maxDepth (20000)');
  });

  test('nothing recurses on depth', () => {
    expect(xpath_eval('count(//b)', xml_context({ maxDepth: 1e6 }).xtree_doc(nested(200_000), mode))).toBe(200_000);
  });

  test('a text may have maxBytes and no more', () => {
    const small = xml_context({ maxBytes: 4 });
    expect(String(small.xtree_doc('<b/>', mode))).toBe('<b />');
    expect(thrownBy(() => small.xtree_doc('<b />', mode))).toMatchObject({
      code: 'FA008',
      message: expect.stringMatching(/^xtree_doc: the text is larger than maxBytes \(4\); document_stream.*--each/),
    });
  });

  test('a long namespace URI is not copied for each name', () => {
    const names = repeat(20_000, (index) => `<e${index} p:k="" xml:k=""/>`);
    const root = xtree_doc(`<b xmlns="${'u'.repeat(1e6)}" xmlns:p="${'v'.repeat(1e6)}">${names}</b>`, mode);
    expect(root.lastChild.lastChild.namespaceURI).toHaveLength(1e6);
  });

  test('an element may have 50,000 attributes', () => {
    const root = xtree_doc(`<b xmlns:p="u" ${repeat(25_000, (index) => `a${index}="" p:a${index}="" `)}/>`, mode);
    expect(xpath_eval('count(//@*)', root)).toBe(50_000);
  });
});

describe('entity growth', () => {
  test.each([
    ['in content', `<!DOCTYPE a [${laughs('lol')}]><a>&e12;</a>`],
    ['of empty entities', `<!DOCTYPE a [${laughs('')}]><a>&e12;</a>`],
    ['in an attribute', `<!DOCTYPE a [${laughs('lol')}]><a b="&e12;"/>`],
    ['in a default', `<!DOCTYPE a [${laughs('lol')}<!ATTLIST a b CDATA "&e12;">]><a/>`],
    ['of one long entity', `<!DOCTYPE a [<!ENTITY e "${'x'.repeat(50_000)}">]><a>${'&e;'.repeat(50_000)}</a>`],
    [
      'of parameter entities',
      `<!DOCTYPE a [<!ENTITY % p0 "<!--${'x'.repeat(99)}-->">${repeat(12, (n) => `<!ENTITY % p${n + 1} "${`&#37;p${n};`.repeat(10)}">`)}%p12;]><a/>`,
    ],
    [
      'of attribute defaults',
      `<!DOCTYPE a [<!ATTLIST b ${repeat(2000, (index) => `k${index} CDATA "" `)}>]><a>${'<b/>'.repeat(20_000)}</a>`,
    ],
  ])('%s is refused by its ratio', (_, text) => {
    expect(() => xtree_doc(text)).toThrow('maxEntityRatio (50)');
  });

  test('an external entity counts as input once, and as growth after that', () => {
    const path = folder({ 'big.txt': 'x'.repeat(200_000) });
    const text = (uses: number) => `<!DOCTYPE a [<!ENTITY e SYSTEM "big.txt">]><a>${'&e;'.repeat(uses)}</a>`;
    expect(xtree_doc(text(40), 0, path()).textContent).toHaveLength(8_000_000);
    expect(() => xtree_doc(text(60), 0, path())).toThrow('maxEntityRatio');
    expect(() => xml_context({ maxBytes: 300_000 }).xtree_doc(text(2), 0, path())).toThrow('maxBytes (300000)');
  });

  test('a file counts as input once, under however many names', () => {
    const declarations = repeat(60, (index) => `<!ENTITY e${index} SYSTEM "./${'/'.repeat(index)}big.txt">`);
    const text = `<!DOCTYPE a [${declarations}]><a>${repeat(60, (index) => `&e${index};`)}</a>`;
    expect(() => xtree_doc(text, 0, folder({ 'big.txt': 'x'.repeat(200_000) })())).toThrow('maxEntityRatio');
  });

  test('a large honest file loads, and the ratio can be set', () => {
    const text = `<!DOCTYPE a [<!ENTITY co "${'x'.repeat(60)}">]><a>${'<b>&co;</b>'.repeat(200_000)}</a>`;
    expect(xpath_eval('string-length(/)', xtree_doc(text))).toBe(12_000_000);
    expect(() => xml_context({ maxEntityRatio: 2 }).xtree_doc(text)).toThrow('maxEntityRatio (2)');
  });

  test('entities nest to maxDepth without recursion', () => {
    const chain = repeat(15_000, (index) => `<!ENTITY e${index + 1} "&e${index};">`);
    const text = `<!DOCTYPE a [<!ENTITY e0 "x">${chain}]><a b="&e15000;">&e15000;</a>`;
    expect(String(xtree_doc(text))).toBe('<a b="x">x</a>');
    expect(() => xml_context({ maxDepth: 100 }).xtree_doc(text)).toThrow('entities nest deeper than maxDepth (100)');
  });
});

describe('a content model', () => {
  const validate = (model: string, declarations: string, children: string) => {
    const text = `<!DOCTYPE a [<!ELEMENT a ${model}>${declarations}]><a>${children}</a>`;
    return xtree_doc(text, 0, null, null, null, 'Validation=RIGOROUS').lastChild.childNodes;
  };
  const numbered = (count: number) =>
    [repeat(count, (index) => `<!ELEMENT e${index} EMPTY>`), repeat(count, (index) => `<e${index}/>`)] as const;

  test('nests without recursion', () => {
    expect(validate(`${'('.repeat(30_000)}a?${')*'.repeat(30_000)}`, '', '<a/>')).toHaveLength(1);
  });

  test('may offer 20,000 choices, or 500 optional elements in a row', () => {
    expect(validate(`(${repeat(20_000, (index) => `e${index}|`)}a)*`, ...numbered(20_000))).toHaveLength(20_000);
    expect(validate(`(${repeat(500, (index) => `e${index}?,`)}a?)`, ...numbered(500))).toHaveLength(500);
  });

  test('that would take quadratic time is refused', () => {
    const model = `(${'a?,'.repeat(10_000)}a?)`;
    expect(() => validate(model, '', '<a/>'.repeat(10_000))).toThrow('too large or ambiguous');
  });
});
