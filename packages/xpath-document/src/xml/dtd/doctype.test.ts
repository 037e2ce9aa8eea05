import { describe, expect, test } from 'vitest';
import { document, document_literal, xpath_eval, xtree_doc } from '../../index.js';
import { folder, offline, rejection } from '../../testing/loading.js';

const internal = (subset: string, body = '<a/>') => String(xtree_doc(`<!DOCTYPE a [${subset}]>${body}`));

function external(dtd: string, body = '<a/>', files = {}): string {
  const path = folder({ 'a.dtd': dtd, ...files });
  return String(document_literal(`<!DOCTYPE a SYSTEM "a.dtd">${body}`, path('a.xml'))[0]);
}

describe('the internal subset', () => {
  test.each([
    ['<!ENTITY e "<b>&f;</b>"><!ENTITY f "x">', '<a>&e;&e;</a>', '<a><b>x</b><b>x</b></a>'],
    ['<!ENTITY e "1"><!ENTITY e "2"><!ENTITY % e "3">', '<a>&e;</a>', '<a>1</a>'],
    ['<!ENTITY e "&#38;#60;&#38;amp;">', '<a b="&e;">&e;</a>', '<a b="&lt;&amp;">&lt;&amp;</a>'],
    ['<!ENTITY e "&#13;&#10;">', '<a b="&e;">&e;</a>', '<a b="  ">&#13;\n</a>'],
    ["<!ENTITY e '\"'>", '<a b="&e;"/>', '<a b="&quot;" />'],
    ['<!ENTITY e "]]"><!ENTITY unused "<">', '<a>&e;></a>', '<a>]]&gt;</a>'],
    ['<!ENTITY lt "&#38;#60;">', '<a>&lt;</a>', '<a>&lt;</a>'],
    ['<!ENTITY % p "<!ENTITY e \'x\'>"> %p; <!--c--><?p q?>', '<a>&e;</a>', '<a>x</a>'],
    ['<!ATTLIST a b CDATA "1" c CDATA #FIXED "2" d CDATA #IMPLIED b CDATA "3">', '<a/>', '<a b="1" c="2" />'],
    ['<!ATTLIST a b CDATA "1" c CDATA "%p;">', '<a b="0"/>', '<a b="0" c="%p;" />'],
    ['<!ATTLIST a b NMTOKENS #IMPLIED c (x|y) " y ">', '<a b=" 1\n 2 " d=" 1  2"/>', '<a b="1 2" d=" 1  2" c="y" />'],
  ])('%s', (subset, body, expected) => {
    expect(internal(subset, body)).toBe(expected);
  });

  test.each([
    ['<!ENTITY e "&f;"><!ENTITY f "&e;">', '<a>&e;</a>', '&e; refers to itself'],
    ['<!ENTITY e "&e;">', '<a b="&e;"/>', '&e; refers to itself'],
    ['<!ENTITY % p "&#37;p;">%p;', '<a/>', '%p; refers to itself'],
    ['<!ENTITY e "</a><a>">', '<a>&e;</a>', 'has no start tag in the same entity'],
    ['<!ENTITY e "&#60;">', '<a b="&e;"/>', 'may not hold "<"'],
    ['<!ENTITY e "&#38;">', '<a>&e;amp;</a>', 'the name of an entity'],
    ['<!ENTITY e SYSTEM "e">', '<a b="&e;"/>', 'may not use the external &e;'],
    ['<!ENTITY e SYSTEM "e" NDATA n>', '<a>&e;</a>', '&e; is unparsed'],
    ['<!ATTLIST a b CDATA "&e;"><!ENTITY e "">', '<a/>', '&e; is not declared'],
  ])('%s with %s: %s', (subset, body, problem) => {
    expect(() => internal(subset, body)).toThrow(problem);
  });

  test.each([
    ['<!ELEMENT a>', 'expected a space'],
    ['<!ELEMENT a empty>', 'EMPTY, ANY or "("'],
    ['<!ELEMENT a ()>', 'the name of an element'],
    ['<!ELEMENT a (b,c|d)>', 'expected "," or ")"'],
    ['<!ELEMENT a (b) *>', 'expected ">"'],
    ['<!ELEMENT a (b|#PCDATA)*>', 'the name of an element'],
    ['<!ELEMENT a (#PCDATA|b)>', '"*" right after'],
    ['<!ELEMENT a (#PCDATA)+>', 'expected ">"'],
    ['<!ELEMENT a ANY <!ELEMENT b ANY>', 'expected ">", but found "<"'],
    ['<!element a ANY>', 'an ELEMENT, ATTLIST, ENTITY or NOTATION declaration'],
    ['<!ATTLIST a b STRING #IMPLIED>', 'an attribute type'],
    ['<!ATTLIST a b (x,y) #IMPLIED>', 'expected ")"'],
    ['<!ATTLIST a b NOTATION(n) #IMPLIED>', 'expected a space'],
    ['<!ATTLIST a b CDATA #FIXED"x">', 'expected a space'],
    ['<!ATTLIST a b CDATA #DEFAULT>', '#REQUIRED, #IMPLIED, #FIXED or a quoted default'],
    ['<!ENTITY a:b "">', 'may not hold a colon'],
    ['<!ENTITY e "a & b">', 'the name of an entity'],
    ['<!ENTITY e PUBLIC "p">', 'expected a space'],
    ['<!ENTITY e PUBLIC "{" "s">', 'a public id may hold'],
    ['<!ENTITY % p SYSTEM "s" NDATA n>', 'expected ">"'],
    ['<!NOTATION n "s">', 'SYSTEM or PUBLIC'],
    ['<!ENTITY % p "a"><!ELEMENT %p; ANY>', '"%" may not stand inside a declaration'],
    ['<!ENTITY % p "a"><!ENTITY e "%p;">', '"%" may not stand inside a declaration'],
    ['<!ENTITY % p "<!ELEMENT a"> %p; ANY>', 'to end the declaration'],
    ['<!ENTITY % p "]>"> %p;', 'declaration, but found "]"'],
    ['<![INCLUDE[]]>', 'may not hold a conditional section'],
  ])('%s: %s', (subset, problem) => {
    expect(() => internal(subset)).toThrow(problem);
  });

  test('an undeclared parameter entity is only a warning, unless the document is standalone', () => {
    const xml = offline();
    expect(String(xml.xtree_doc('<!DOCTYPE a [%p;]><a/>'))).toBe('<a />');
    expect(xml.warnings).toEqual([expect.stringContaining('%p; is not declared')]);
    expect(() => xtree_doc('<?xml version="1.0" standalone="yes"?><!DOCTYPE a [%p;]><a/>')).toThrow('%p;');
  });

  test('id() finds the first element with an ID, whatever IdCache says', () => {
    const text = '<!DOCTYPE a [<!ATTLIST b k ID #IMPLIED>]><a><b k=" x ">1</b><b k="x">2</b><c k="y"/></a>';
    const root = xtree_doc(text, 0, null, null, null, 'IdCache=DISABLE');
    expect(xpath_eval('id("x y")', root, 0).map(String)).toEqual(['<b k="x">1</b>']);
  });
});

describe('the external subset', () => {
  test.each([
    ['<!ENTITY % n "a"><!ENTITY % t "CDATA"><!ATTLIST%n;b%t;"1">', '<a b="1" />'],
    ['<!ENTITY % x "C"><!ENTITY % y "%x;DATA"><!ATTLIST a b %y; "1">', '<a b="1" />'],
    ['<!ENTITY % q \'"\'><!ENTITY e "%q;"><!ATTLIST a b CDATA "&e;">', '<a b="&quot;" />'],
    ['<![IGNORE[<![x[ " ]]><!ATTLIST a b CDATA "1">]]><![ INCLUDE [<!ATTLIST a b CDATA "2">]]>', '<a b="2" />'],
    ['<!ENTITY % on "INCLUDE["><![%on; <![INCLUDE[<!ATTLIST a b CDATA "1">]]>]]>', '<a b="1" />'],
    ['<!ENTITY % off "IGNORE[ x"><![%off; <!ATTLIST a b CDATA "1">]]>', '<a />'],
    ['<?xml encoding="UTF-8"?><!ENTITY % end "\'1\'>"><!ATTLIST a b CDATA %end;', '<a b="1" />'],
  ])('%s', (dtd, expected) => {
    expect(external(dtd)).toBe(expected);
  });

  test.each([
    ['<![INCLUDE[', 'to end the conditional section'],
    ['<![IGNORE[<![]]>', 'to end the ignored section'],
    ['<![include[]]>', 'INCLUDE or IGNORE'],
    [']]>', 'ends no conditional section'],
    ['<!ENTITY % p "]]>"><![INCLUDE[ %p;', 'ends no conditional section'],
    ['<?xml version="1.0"?>', 'expected encoding='],
    ['<?xml encoding="UTF-8" standalone="no"?>', 'to end the XML declaration'],
    ['<?xml version="1.1" encoding="UTF-8"?>', 'may not use an XML 1.1 entity'],
    ['<!ENTITY e "%p;">', '%p; has no known text'],
    ['\n<!ELEMENT a', /at line 2, column 12 of file:.*a\.dtd/],
  ])('%j: %s', (dtd, problem) => {
    expect(() => external(dtd)).toThrow(problem);
  });

  test('the internal subset wins, and can switch its sections', () => {
    const path = folder({ 'a.dtd': '<!ENTITY % draft "IGNORE"><![%draft;[<!ENTITY f "!">]]><!ENTITY e "outer">' });
    const text = '<!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY % draft "INCLUDE"><!ENTITY e "inner">]><a>&e;&f;</a>';
    expect(document_literal(text, path())[0].textContent).toBe('inner!');
  });

  test('a system id is relative to the file that declares it, and each file has its own encoding', () => {
    const files = {
      'sub/m.ent': Buffer.from('\uFEFF<!ENTITY e SYSTEM "e.xml">', 'utf16le'),
      'sub/e.xml': Buffer.from('<?xml encoding="ISO-8859-1"?>é\r\n<b/>', 'latin1'),
    };
    const dtd = '<!ENTITY % m SYSTEM "sub/m.ent">%m;';
    expect(external(dtd, '<a>&e;&e;</a>', files)).toBe('<a>é\n<b />é\n<b /></a>');
  });

  test('a standalone document may not use its entities', () => {
    const text = '<?xml version="1.0" standalone="yes"?><!DOCTYPE a SYSTEM "a.dtd"><a>&e;</a>';
    expect(() => document_literal(text, folder({ 'a.dtd': '<!ENTITY e "">' })())).toThrow('a standalone document');
  });

  test('an entity that is declared but not used is not read', () => {
    expect(external('<!ENTITY e SYSTEM "missing"><!ENTITY % p SYSTEM "missing">')).toBe('<a />');
  });
});

describe('Include', () => {
  const files = {
    'a.xml': '<!DOCTYPE a SYSTEM "a.dtd"><a/>',
    'a.dtd': '<!ATTLIST a b CDATA "1">',
    'lost.xml': '<!DOCTYPE a SYSTEM "lost.dtd"><a/>',
    'bad.xml': '<!DOCTYPE a SYSTEM "a.xml"><a/>',
    'part.xml': '<!DOCTYPE a [<!ENTITY e SYSTEM "e.txt">]><a>&e;</a>',
    'e.txt': 'text',
  };
  const load = (name: string, config?: string) =>
    document(folder(files)(name), null, 0, null, null, config).then(String);

  test.each([
    [undefined, '<a b="1" />'],
    ['Include=IGNORE', '<a b="1" />'],
    ['BuildStandalone=ENABLE', '<a b="1" />'],
    ['Fsa=WARNING', '<a b="1" />'],
    ['Include=DISABLE', '<a />'],
    ['IdCache=ENABLE', '<a />'],
  ])('%s gives %s', async (config, expected) => {
    expect(await load('a.xml', config)).toBe(expected);
  });

  test.each([undefined, 'Include=FATAL', 'Include=WARNING'])('%s rejects a missing DTD', async (config) => {
    const error = await rejection(load('lost.xml', config));
    expect(error).toMatchObject({ code: 'XM003', cause: { code: 'FA005' } });
    expect(error.message).toMatch(/lost\.dtd: no such file.*Include=IGNORE/);
  });

  test('IGNORE passes over a missing DTD, but not a malformed one', async () => {
    expect(await load('lost.xml', 'Include=IGNORE')).toBe('<a />');
    await expect(load('bad.xml', 'Include=IGNORE')).rejects.toThrow('declaration, but found "<"');
  });

  test('only DISABLE leaves an external general entity unread, and then it is an error', async () => {
    expect(await load('part.xml', '')).toBe('<a>text</a>');
    await expect(load('part.xml', 'Include=DISABLE')).rejects.toThrow('Include=DISABLE leaves it unread');
  });

  test('there is no validating without the DTD', async () => {
    await expect(load('a.xml', 'Include=DISABLE Validation=RIGOROUS')).rejects.toThrow('the DTD is not read');
    await expect(load('lost.xml', 'Include=IGNORE Validation=RIGOROUS')).rejects.toThrow('cannot be validated');
  });
});
