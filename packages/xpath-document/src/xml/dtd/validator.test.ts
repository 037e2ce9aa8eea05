import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { xtree_doc } from '../../index.js';
import { folder, offline, thrownBy } from '../../testing/loading.js';

const parse = (text: string, config: string, base?: string) => xtree_doc(text, 0, base, null, null, config);
const EMPTY_B = '<!ELEMENT b EMPTY>';
const attribute = (declaration: string) => `<!ELEMENT a ANY><!ATTLIST a k ${declaration}>`;

function warningsOf(text: string, config: string): string[] {
  const xml = offline();
  xml.xtree_doc(text, 0, null, null, null, config);
  return xml.warnings;
}

describe.each([
  ['Fsa', EMPTY_B, '<b/>', 'the top element must be <a>'],
  ['Fsa', '<!ELEMENT a ANY>', '<a><b/></a>', 'the element <b> is not declared'],
  ['Fsa', '<!ELEMENT a EMPTY>', '<a> </a>', 'it is declared EMPTY'],
  ['Fsa', '<!ELEMENT a EMPTY>', '<a><!----></a>', 'it is declared EMPTY'],
  ['Fsa', '<!ELEMENT a EMPTY><!ENTITY e "">', '<a>&e;</a>', 'it is declared EMPTY'],
  ['Fsa', `<!ELEMENT a (#PCDATA)>${EMPTY_B}`, '<a><b/><b/></a>', '<a> may not hold <b>'],
  ['Fsa', `<!ELEMENT a (b,(a|b))>${EMPTY_B}`, '<a><b/></a>', '<a> may not end here: expected <a> or <b>'],
  ['Fsa', `<!ELEMENT a (b)>${EMPTY_B}`, '<a><b/><b/></a>', 'may not hold <b> here: expected its end'],
  ['Fsa', '<!ELEMENT a (a?)>', '<a> x </a>', 'may not hold text'],
  ['Fsa', '<!ELEMENT a (a?)>', '<a>&#32;</a>', 'may not hold text'],
  ['Fsa', '<!ELEMENT a (a?)>', '<a><![CDATA[]]></a>', 'may not hold text'],
  ['AttrUnknown', '<!ELEMENT a ANY>', '<a k=""/>', 'the attribute k of <a> is not declared'],
  ['AttrUnknown', attribute('CDATA #REQUIRED'), '<a/>', 'the attribute k of <a> is required'],
  ['AttrMissing', attribute('CDATA #REQUIRED'), '<a/>', 'the attribute k of <a> is required'],
  ['AttrMisformat', attribute('(x|y) #IMPLIED'), '<a k="z"/>', 'must be one of x, y, but is "z"'],
  ['AttrMisformat', attribute('CDATA #FIXED "x"'), '<a k="z"/>', 'is fixed as "x"'],
  ['AttrMisformat', attribute('ID #IMPLIED'), '<a k="1"/>', 'must be of the type ID'],
  ['AttrMisformat', attribute('NMTOKEN #IMPLIED'), '<a k="x y"/>', 'must be of the type NMTOKEN'],
  ['AttrMisformat', attribute('NMTOKENS #IMPLIED'), '<a k=" "/>', 'must be of the type NMTOKENS'],
  ['IdDuplicates', attribute('ID #IMPLIED'), '<a k="x"><a k="x"/></a>', 'the ID "x" is used twice'],
  ['IdrefIntegrity', attribute('IDREFS "x y" i ID #IMPLIED'), '<a i="x"/>', 'no element has the ID "y"'],
  ['VcData', attribute('ENTITY #IMPLIED'), '<a k="x"/>', 'not the name of an unparsed entity'],
  ['VcDtd', '<!ELEMENT a ANY><!ELEMENT a EMPTY>', '<a/>', 'the element a is declared twice'],
  ['VcDtd', '<!ELEMENT a (#PCDATA|a|a)*>', '<a/>', 'the element a is listed twice'],
  ['VcDtd', attribute('(x|x) #IMPLIED'), '<a/>', 'the choice x is listed twice'],
  ['VcDtd', attribute('(x) "y"'), '<a/>', 'the default of k must be one of x'],
  ['VcDtd', attribute('ID "x"'), '<a/>', 'may not have a default'],
  ['VcDtd', attribute('ID #IMPLIED i ID #IMPLIED'), '<a/>', 'a second ID attribute'],
  ['VcDtd', attribute('NOTATION (n) #IMPLIED'), '<a/>', 'the notation n is not declared'],
  ['VcDtd', '<!ELEMENT a ANY><!NOTATION n PUBLIC ""><!NOTATION n SYSTEM "">', '<a/>', 'n is declared twice'],
  [
    'VcDtd',
    '<!ATTLIST a k NOTATION (n) "n"><!NOTATION n SYSTEM ""><!ELEMENT a EMPTY>',
    '<a/>',
    'may not have a NOTATION',
  ],
])('%s on %s %s', (check, subset, body, problem) => {
  const text = `<!DOCTYPE a [${subset}]>${body}`;

  test.each([`${check}=ERROR`, `${check}=FATAL`, 'Validation=RIGOROUS', 'Validation=SGML'])('%s rejects', (config) => {
    expect(() => parse(text, config)).toThrow(problem);
  });

  test.each([`${check}=WARNING`, 'Validation=QUICK'])('%s warns once', (config) => {
    expect(warningsOf(text, config)).toEqual([expect.stringContaining(problem)]);
  });

  test.each(['', `${check}=IGNORE Validation=RIGOROUS`])('%j lets it pass', (config) => {
    expect(warningsOf(text, config)).toEqual([]);
  });
});

test('a valid document passes every check', () => {
  const text = `<!DOCTYPE a [
    <!ELEMENT a (b+, (c | d)*)> <!ELEMENT b (#PCDATA | c)*> <!ELEMENT c EMPTY> <!ELEMENT d ANY>
    <!ATTLIST b id ID #IMPLIED to IDREF #IMPLIED> <!ATTLIST d as NOTATION (png) "png" src ENTITIES #REQUIRED>
    <!ENTITY pic SYSTEM "p.png" NDATA png> <!NOTATION png SYSTEM "viewer"> <!ENTITY space "&#32;">
  ]><a> <b to="later">x<c/></b>&space;<!--c--><b id="later"/> <d src="pic pic"><c></c>y</d> </a>`;
  expect(warningsOf(text, 'Validation=RIGOROUS TooManyWarns=ERROR MaxWarnings=1')).toEqual([]);
});

test('content models accept what the same regular expression does', () => {
  const occurrence = fc.constantFrom('', '?', '*', '+');
  const { group } = fc.letrec((tie) => ({
    name: fc.tuple(fc.constantFrom('b', 'c'), occurrence).map((parts) => parts.join('')),
    particle: fc.oneof({ maxDepth: 2 }, tie('name'), tie('group')),
    group: fc
      .tuple(fc.array(tie('particle'), { minLength: 1, maxLength: 3 }), fc.constantFrom(',', '|'), occurrence)
      .map(([parts, separator, suffix]) => `(${parts.join(separator)})${suffix}`),
  }));
  const property = fc.property(group, fc.array(fc.constantFrom('b', 'c'), { maxLength: 4 }), (model, children) => {
    const body = children.map((name) => `<${name}/>`).join('');
    const text = `<!DOCTYPE a [<!ELEMENT a ${model}>${EMPTY_B}<!ELEMENT c EMPTY>]><a>${body}</a>`;
    const fits = new RegExp(`^${model.replaceAll(',', '')}$`).test(children.join(''));
    expect(warningsOf(text, 'Fsa=WARNING')).toHaveLength(fits ? 0 : 1);
  });
  fc.assert(property, { seed: 5, numRuns: 1500 });
});

test.each([
  ['<!ELEMENT a ANY><!ATTLIST a k CDATA "1">', '<a/>', 'the default of k needs external markup'],
  [attribute('NMTOKEN #IMPLIED'), '<a k=" x"/>', 'normalizing k needs external markup'],
  ['<!ELEMENT a (a?)>', '<a> </a>', 'the white space in <a> needs external markup'],
  ['<!ENTITY % p "(a?"><!ELEMENT a %p;)>', '<a/>', 'a group must begin and end in the same entity'],
  ['<!ENTITY % p "ANY>"><!ELEMENT a %p;', '<a/>', 'markup must begin and end in the same entity'],
  ['<!ELEMENT a ANY>%p;', '<a/>', '%p; is not declared'],
])('with the external DTD %s, a standalone %s is invalid', (dtd, body, problem) => {
  const text = `<?xml version="1.0" standalone="yes"?><!DOCTYPE a SYSTEM "a.dtd">${body}`;
  const base = folder({ 'a.dtd': dtd })();
  expect(parse(text, 'Include=ERROR', base).hasChildNodes()).toBe(true);
  expect(() => parse(text, 'Validation=RIGOROUS', base)).toThrow(problem);
});

describe('dtd_validator_config', () => {
  const invalid = `<!DOCTYPE a [<!ELEMENT a ANY>]><a>${'<b/>'.repeat(150)}</a>`;

  test('a document without a DTD passes single checks, but not Validation', () => {
    expect(warningsOf('<a/>', 'Fsa=ERROR AttrUnknown=ERROR')).toEqual([]);
    expect(() => parse('<a/>', 'Validation=RIGOROUS')).toThrow('has no DOCTYPE');
  });

  test('NamesUnordered and Sgml are on only when named', () => {
    const text = '<!DOCTYPE a [<!ATTLIST a k CDATA #IMPLIED><!ELEMENT a ANY>]><a/>';
    expect(warningsOf(text, 'Validation=SGML')).toEqual([]);
    expect(() => parse(text, 'NamesUnordered=ERROR')).toThrow('declared before the element');
    expect(() => parse(text, 'Sgml=ERROR')).toThrow('no XML declaration');
  });

  test('MaxWarnings caps the warnings, and TooManyWarns rejects at the cap', () => {
    expect(warningsOf(invalid, 'Validation=QUICK')).toHaveLength(100);
    expect(warningsOf(invalid, 'Validation=QUICK MaxWarnings=3')).toHaveLength(3);
    expect(() => parse(invalid, 'Validation=QUICK MaxWarnings=1 TooManyWarns=ERROR')).toThrow('MaxWarnings=1');
  });

  test('ErrorContext=DISABLE leaves out the source line', () => {
    expect(thrownBy(() => parse('<a>', 'ErrorContext=DISABLE')).message).toBe(
      'xtree_doc: the text ends before </a>, at line 1, column 4',
    );
  });

  test("names take any case, and the server's other options are accepted", () => {
    expect(() => parse(invalid, '  fSA = ERROR\n')).toThrow('<b> is not declared');
    const others = 'AttrCompletion=ENABLE FsaBadWs=IGNORE GeUnknown=ERROR MaxErrors=20000 SchemaDecl=ENABLE';
    expect(warningsOf(invalid, others)).toEqual([]);
  });

  test.each([
    ['Valid=QUICK', 'has the unknown option "Valid"'],
    ['Fsa', 'must give Fsa a value'],
    ['Fsa=error', 'Fsa takes one of FATAL, ERROR, WARNING, IGNORE, DISABLE'],
    ['Fsa=ENABLE', 'Fsa takes one of'],
    ['MaxErrors=0', 'MaxErrors takes 1 to 20000'],
    ['MaxWarnings=20001', 'MaxWarnings takes 0 to 20000'],
  ])('%s is refused', (config, problem) => {
    expect(thrownBy(() => parse('<a/>', config))).toMatchObject({
      code: 'XM003',
      message: expect.stringContaining(problem),
    });
  });
});
