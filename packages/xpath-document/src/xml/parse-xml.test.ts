import { describe, expect, test } from 'vitest';
import { xpath_eval, xtree_doc } from '../index.js';
import { thrownBy } from '../testing/loading.js';

const withDtd = (subset: string, body: string) => `<!DOCTYPE a [${subset}]>${body}`;

describe('well-formed XML', () => {
  test.each([
    ['<?xml version="1.0" encoding="UTF-8" standalone="yes" ?>\n<a/>\n', '<a />'],
    ['<?xml version="1.1"?><a/>', '<a />'],
    [
      '<?xml-stylesheet href="s"?><!--c--><a><?p?></a><!---->',
      '<?xml-stylesheet href="s"?><!--c--><a><?p?></a><!---->',
    ],
    ['<a  b = "1"\nc=\'"\' ></a\n>', '<a b="1" c="&quot;" />'],
    ['<a>&lt;&gt;&amp;&#65;&#x1F600;&#0066;]] ></a>', '<a>&lt;&gt;&amp;A😀B]] &gt;</a>'],
    ['<é·\u0300 𐀀="😀"/>', '<é·\u0300 𐀀="😀" />'],
    ['<a>1\r\n2\r3&#13;</a>', '<a>1\n2\n3&#13;</a>'],
    ['<a b="1\t2\r\n3&#10;&#9;"/>', '<a b="1 2 3&#10;&#9;" />'],
    ['\uFEFF<a/>', '<a />'],
    ['<a><ab/><a/></a>', '<a><ab /><a /></a>'],
  ])('%j', (text, expected) => {
    expect(String(xtree_doc(text))).toBe(expected);
  });

  test('text, CDATA sections and entities join into one node, and an empty section makes none', () => {
    const root = xtree_doc(withDtd('<!ENTITY e "4">', '<a>1<![CDATA[<2>]]>&#51;&e;5<b><![CDATA[]]></b>6</a>'));
    expect(xpath_eval('//text()', root, 0).map(String)).toEqual(['1<2>345', '6']);
  });

  test('names that share a slot in the cache stay apart', () => {
    const names = Array.from({ length: 5000 }, (_, index) => `n${index}`);
    const root = xtree_doc(`<a>${names.map((name) => `<${name}/>`.repeat(2)).join('')}</a>`);
    expect(root.firstChild.childNodes.map((node) => node.nodeName)).toEqual(names.flatMap((name) => [name, name]));
  });
});

describe('malformed XML', () => {
  test.each([
    ['', 'the document is empty'],
    ['<!-- -->', 'there is no element'],
    ['{"a":1}', 'expected "<" to begin the top element, but found "{"'],
    ['<!doctype html><a/>', 'for HTML use parser_mode 1 or 2'],
    ['<a/><b/>', 'may follow the top element'],
    ['<a/>text', 'may follow the top element'],
    [' <?xml version="1.0"?><a/>', 'come first'],
    ['<?XML version="1.0"?><a/>', 'must be spelled "<?xml"'],
    ['<?xml encoding="UTF-8"?><a/>', 'expected version='],
    ['<?xml version="2.0"?><a/>', '"2.0" is not a value that version can take'],
    ['<?xml version="1.0" standalone="YES"?><a/>', 'standalone can take'],
    ['<?xml version="1.0"encoding="UTF-8"?><a/>', 'to end the XML declaration'],
    ['<a><b></a>', 'the end tag </a> does not match <b>'],
    ['<a></ab>', 'the end tag </ab> does not match <a>'],
    ['<ab></a', 'does not match <ab>'],
    ['<a><b>', 'the text ends before </b>'],
    ['<a></a b>', 'to end the tag </a>'],
    ['<a/ >', 'to end the tag <a>'],
    ['<a>1 < 2</a>', 'write "&lt;"'],
    ['<a><1/></a>', 'the name of an element'],
    ['<a b/>', '"=" after the attribute b'],
    ['<a b=c/>', 'an attribute value in quotes'],
    ['<a b="1"c="2"/>', 'expected a space or ">"'],
    ['<a b="1" b="2"/>', 'the attribute b is repeated'],
    ['<a b="<"/>', 'may not hold "<"'],
    ['<a b="1/>', 'never closed by "'],
    ['<a>x & y</a>', 'write "&amp;"'],
    ['<a>&amp</a>', 'expected ";"'],
    ['<a>&nbsp;</a>', 'the entity &nbsp; is not declared'],
    ['<a>&#X41;</a>', 'a character reference must read'],
    ['<a>&#0;</a>', '&#0; is not a character'],
    ['<a>&#xD800;</a>', '&#xD800; is not a character'],
    ['<a>&#x110000;</a>', '&#x110000; is not a character'],
    ['<a>\u0001</a>', 'U+0001 is not a character'],
    ['<a>😀\uD83D</a>', 'U+D83D is not a character'],
    ['<a>\uFFFE</a>', 'U+FFFE is not a character'],
    ['<a>]]></a>', 'text may not hold "]]>"'],
    ['<a><![CDATA[x</a>', 'the CDATA section is never closed'],
    ['<a><!-- a -- b --></a>', 'a comment may not hold "--"'],
    ['<a><!-- a ---></a>', 'a comment may not hold "--"'],
    ['<a><!--></a>', 'the comment is never closed'],
    ['<a><?p</a>', 'expected a space or "?>"'],
    ['<a><!DOCTYPE a></a>', '"<!" must begin'],
  ])('%j: %s', (text, problem) => {
    const error = thrownBy(() => xtree_doc(text));
    expect(error).toMatchObject({ sqlState: '22007', code: 'XM003' });
    expect(error.message).toContain(problem);
  });

  test('an error gives the URI, line, column and source line', () => {
    expect(thrownBy(() => xtree_doc('<a>\r\n  <b></c>\r\n</a>', 0, 'https://example.com/a.xml')).message).toBe(
      'xtree_doc: the end tag </c> does not match <b>, at line 2, column 6 of https://example.com/a.xml\n' +
        '    <b></c>\n' +
        '       ^',
    );
  });

  test('a long line is cut around the fault, and control characters are not echoed', () => {
    const { message } = thrownBy(() => xtree_doc(`<a>${'x'.repeat(5000)}\u001B${'y'.repeat(5000)}</a>`));
    expect(message.split('\n').slice(1)).toEqual([`  …${'x'.repeat(60)} ${'y'.repeat(59)}`, `${' '.repeat(63)}^`]);
  });

  test('a fault in an attribute value is placed exactly, and one in an entity at its reference', () => {
    expect(() => xtree_doc('<a b="12 &x;"/>')).toThrow('at line 1, column 10');
    const text = withDtd('<!ENTITY in "<b>"><!ENTITY out "x&in;">', '\n<a>&out;</a>');
    expect(() => xtree_doc(text)).toThrow('the text ends before </b>, in &in; at line 2, column 4');
  });
});

describe('namespaces', () => {
  test('declarations hold for their element, wherever they stand in its tag, and end with it', () => {
    const root = xtree_doc(
      '<a p:k="" k="" xmlns="u" xmlns:p="v"><p:b xmlns:p="w"/><p:b/><c xmlns=""/><c xml:k=""/></a>',
    );
    expect(xpath_eval('//* | //@*', root, 0).map((node) => [node.localName, node.namespaceURI])).toEqual([
      ['a', 'u'],
      ['k', 'v'],
      ['k', null],
      ['b', 'w'],
      ['b', 'v'],
      ['c', null],
      ['c', 'u'],
      ['k', 'http://www.w3.org/XML/1998/namespace'],
    ]);
  });

  test('an attribute default can declare one', () => {
    const root = xtree_doc(withDtd('<!ATTLIST p:a xmlns:p CDATA #FIXED "u">', '<p:a/>'));
    expect(root.firstChild.namespaceURI).toBe('u');
  });

  test.each([
    ['<p:a/>', 'the prefix of "p:a" is not declared'],
    ['<a><b xmlns:p="u" p:k=""/><b p:k=""/></a>', 'the prefix of "p:k" is not declared'],
    ['<a:b:c/>', 'must be "local" or "prefix:local"'],
    ['<a :b=""/>', 'must be "local" or "prefix:local"'],
    ['<xmlns:a/>', 'may not have the prefix "xmlns"'],
    ['<a xmlns:p=""/>', 'may not be bound to the empty string'],
    ['<a xmlns:xml="u"/>', 'go only together'],
    ['<a xmlns="http://www.w3.org/XML/1998/namespace"/>', 'go only together'],
    ['<a xmlns:xmlns="u"/>', 'may not be declared'],
    ['<a xmlns:p="u" xmlns:q="u" p:k="" q:k=""/>', 'repeated under another prefix'],
    ['<?a:b?><a/>', 'may not hold a colon'],
  ])('%s: %s', (text, problem) => {
    expect(() => xtree_doc(text)).toThrow(problem);
  });
});
