import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { SqlError, xml_context, xpath_eval, xtree_doc } from '../../index.js';
import { failure, SAMPLE, shown, thrownBy } from '../../testing/xpath.js';
import { MAX_NESTING } from './parser.js';

describe('syntax errors', () => {
  test.each([
    ['', 1, 'expected an expression but found the end'],
    ['//a[1', 6, 'expected "]"'],
    ['//a[]', 5, 'expected an expression but found "]"'],
    ['//', 3, 'expected a name or a node test'],
    ['a b', 3, 'expected an operator but found "b"'],
    ['1e3', 2, 'expected an operator'],
    ['a = "b', 5, 'never closed'],
    ['sibling::a', 1, 'the name of an axis'],
    ['a/string(b)', 3, 'a function call cannot be a step'],
    ['text(1)', 6, 'expected ")"'],
    ['..[1]', 3, 'expected an operator'],
    ["'😀' # 1", 5, 'unexpected character "#"'],
    ['a[@b=“c”]', 6, 'U+201C'],
    ['a\u00A0or b', 2, 'U+00A0'],
    ['[ns:p="u"] a', 2, 'a declaration such as'],
    ['$', 1, 'unexpected character "$"'],
    ['$a:', 3, 'unexpected character ":"'],
    ['$a:b:c', 5, 'unexpected character ":"'],
    ['$\u00B7a', 2, 'U+00B7'],
    ['xml:\u00B7a', 5, 'U+00B7'],
  ])('%j is refused at column %i', (expression, column, words) => {
    const error = thrownBy(() => shown(expression));
    expect([error.sqlState, error.code]).toEqual(['37000', 'XM029']);
    expect(error.message).toContain(words);
    expect(error.message).toContain(`at column ${column}\n`);
  });

  test('show the line, with a caret', () => {
    expect(thrownBy(() => shown('//a[\n  @n = ]\n/b')).message).toBe(
      'XPath: syntax error: expected an expression but found "]" at line 2, column 8\n  @n = ]\n       ^',
    );
  });

  test('stay short for a long expression', () => {
    expect(thrownBy(() => shown(`${'a | '.repeat(5000)}]${' b'.repeat(5000)}`)).message.length).toBeLessThan(250);
  });

  test('any run of tokens gives a result or a SqlError', () => {
    const words =
      `( ) ( ) [ ] , , / // | . .. @ * :: - = < 1 'v' $v a b or div child namespace text() last( count( for( let( if(
      assign( append( shallow( create-element( document-literal( id( name( sum( is-before( format-number(`.split(/\s+/);
    const root = xtree_doc(SAMPLE);
    const outcomes = new Set();
    for (const tokens of fc.sample(fc.array(fc.constantFrom(...words), { maxLength: 9 }), { seed: 6, numRuns: 8000 })) {
      try {
        outcomes.add(typeof xpath_eval(tokens.join(' '), root, 1, { v: 1 }));
      } catch (error) {
        expect(error, tokens.join(' ')).toBeInstanceOf(SqlError);
      }
    }
    expect(outcomes.size).toBe(4);
  });
});

test.each([
  ['nope()', '37000 XM028'],
  ['constructor()', '37000 XM028'],
  ['sql:column("a")', '37000 XM028'],
  ['p:a', '37000 XM028'],
  ['not(1, 2)', '37000 XM028'],
  ['concat("a")', '42000 XPF01'],
  ['let("v", 1)', '42000 XPF02'],
  ['1 | a', '42000 XI008'],
  ['"a"/b', '42000 XI008'],
  ['(1)[1]', '42000 XI008'],
  ['count(1)', '42000 XI008'],
  ['false() and nope()', '37000 XM028'],
])('%s fails with %s', (expression, expected) => {
  expect(failure(expression)).toBe(expected);
});

describe('size', () => {
  const NESTINGS = [
    (depth) => `${'('.repeat(depth)}1${')'.repeat(depth)}`,
    (depth) => `${'number('.repeat(depth)}1${')'.repeat(depth)}`,
    (depth) => `${'self::node()['.repeat(depth)}1${']'.repeat(depth)}`,
    (depth) => `${'/r[count('.repeat(depth / 2)}/r${')]'.repeat(depth / 2)}`,
    (depth) => `${'let("v", 1, '.repeat(depth)}1${')'.repeat(depth)}`,
    (depth) => `${'/r/self::*['.repeat(depth - 1)}document-literal("<a/>")${']'.repeat(depth - 1)}`,
    (depth) => `${'-'.repeat(depth)}1`,
    (depth) => `1${' = 1'.repeat(depth)}`,
  ];

  test.each(NESTINGS.map((make) => [make(2), make]))(
    '%s may nest to the limit, and is refused far past it',
    (_, make) => {
      expect(shown(make(MAX_NESTING))).toHaveLength(1);
      expect(failure(make(50_000))).toBe('54001 XE001');
    },
  );

  test('length is no nesting', () => {
    const many = (term, operator) => Array(10_000).fill(term).join(operator);
    expect(shown(many('1', ' + '))).toEqual([10_000]);
    expect(shown(`count(//a[${many('@n = 7', ' or ')} or @n = 2])`)).toEqual([1]);
    expect(shown(`count(${many('//b', ' | ')})`)).toEqual([3]);
    expect(shown(`string-length(concat(${many('"a"', ', ')}))`)).toEqual([10_000]);
    expect(shown(`name(/${many('r/..', '/')}/r${many('[a][1]', '')})`)).toEqual(['r']);
  });
});

describe('names', () => {
  const FEED = '<feed xmlns="urn:a" xmlns:m="urn:m"><link m:k="1" k="2"/><m:link/><link xmlns=""/></feed>';
  const count = (expression, options) => xml_context(options).xpath_eval(`count(${expression})`, xtree_doc(FEED));

  test.each([
    [undefined, 2, 1],
    ['strict', 1, 1],
    ['any', 3, 2],
  ])('names: %s', (names, links, keys) => {
    expect([count('//link', { names }), count('//@k', { names })]).toEqual([links, keys]);
  });

  test('a prefix stands for its URI, whatever the document calls it', () => {
    const namespaces = { x: 'urn:m', m: 'urn:a' };
    expect(['//x:link', '//m:*', '//@x:*'].map((path) => count(path, { namespaces }))).toEqual([1, 2, 1]);
  });

  test('leading brackets declare prefixes, ahead of the option', () => {
    const { xpath_eval } = xml_context({ namespaces: { p: 'urn:other' } });
    const expression = `[xmlns:p="urn:a" __quiet xmlns="urn:x"] [xmlns:q='urn:m' __enc "UTF-8"] name(/p:feed/q:*)`;
    expect(xpath_eval(expression, xtree_doc(FEED))).toBe('m:link');
  });

  test('*:name needs some namespace, and xml needs no declaration', () => {
    expect(count('//*:link')).toBe(2);
    expect(shown('/a/@xml:lang', '<a xml:lang="en"/>')).toEqual(['en']);
  });

  test('the names of operators, axes and node tests are also names', () => {
    const text = '<or><div>6</div><text>2</text><child>1</child><toString>1</toString><𝒳>1</𝒳></or>';
    expect(shown('or/div div or/text + or/child::child * or/toString - or/𝒳', text)).toEqual([3]);
  });

  test.each([{ names: 'loose' }, { namespaces: { p: 1 } }, { namespaces: [] }, { functions: { f: 'x' } }])(
    '%j is refused',
    (options) => {
      expect(thrownBy(() => xml_context(options)).sqlState).toBe('22023');
    },
  );
});
