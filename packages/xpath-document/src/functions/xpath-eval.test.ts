import { describe, expect, test, vi } from 'vitest';
import { xpath_eval, xtree_doc } from '../index.js';
import { DEFAULT_SETTINGS } from '../options/settings.js';
import { failure, SAMPLE, shown, thrownBy } from '../testing/xpath.js';
import { programFor } from '../xpath/program.js';

const root = xtree_doc(SAMPLE);

describe('index', () => {
  test('counts from 1, and gives null past the end or below 0', () => {
    const texts = [undefined, null, 1, 2n, 3, 4, -1, 2 ** 40].map(
      (index) => xpath_eval('//b', root, index)?.textContent ?? null,
    );
    expect(texts).toEqual(['3', '3', '3', '10', '4.5', null, null, null]);
  });

  test('0 gives a fresh array of all results', () => {
    xpath_eval('//b', root, 0).length = 0;
    expect(xpath_eval('//b', root, 0)).toHaveLength(3);
    expect(xpath_eval('//none', root, 0)).toEqual([]);
  });

  test.each([
    ['1 + 1', 2],
    ['""', ''],
    ['1 = 2', false],
  ])('%s is one result', (expression, value) => {
    expect([0, 1, 2].map((index) => xpath_eval(expression, root, index))).toEqual([[value], value, null]);
  });

  test('a later result belongs to its own node and variables', () => {
    const [first, second] = xpath_eval('//a', root, 0);
    expect([second, first, second].map((a) => xpath_eval('.//b', a, 2)?.textContent)).toEqual([
      '4.5',
      undefined,
      '4.5',
    ]);
    expect([0, 4].map((v) => xpath_eval('//b[. > $v]', root, 2, { v }).textContent)).toEqual(['10', '4.5']);
  });
});

describe('named_params', () => {
  test('is a vector of pairs, an object or a Map, and the last pair wins', () => {
    for (const variables of [['v', 1, 'v', 5], { v: 5n }, new Map([['v', 5]])]) {
      expect(shown('$v + 1', SAMPLE, variables)).toEqual([6]);
    }
  });

  test.each([
    [null, []],
    [true, [true]],
    ['" or "', ['" or "']],
    [2n ** 62n, ['4611686018427387904']],
    [Uint8Array.of(0xe9), ['é']],
    [new Date(0), ['1970-01-01T00:00:00.000Z']],
    [new URL('urn:a'), ['urn:a']],
    [
      [2, null, ['a']],
      [2, 'a'],
    ],
  ])('%s is %j', (v, expected) => {
    expect(shown('$v', SAMPLE, { v })).toEqual(expected);
  });

  test('nodes are a node-set, in document order', () => {
    const [first, second] = xpath_eval('//a', root, 0);
    expect(xpath_eval('$v/@n', root, 0, { v: [second, first, second] }).map(String)).toEqual(['1', '2']);
    expect(xpath_eval('$v[1]', root, 1, { v: second })).toBe(second);
  });

  test('a variable in a predicate is a position only if it is a number', () => {
    expect([2, '2', '', false, 2.5].map((v) => xpath_eval('count(//a[$v])', root, 1, { v }))).toEqual([1, 2, 0, 0, 0]);
    expect([2, '2', true].map((v) => xpath_eval('count(//a[position() = $v])', root, 1, { v }))).toEqual([1, 1, 2]);
  });

  test('an array that holds itself is refused', () => {
    const v = [];
    v.push(v);
    expect(failure('1', { v })).toBe('22023 XE003');
  });

  test.each([
    ['$v', {}, 'XP220 XI001'],
    ['$toString', {}, 'XP220 XI001'],
    ['1', ['v'], '22023 XI034'],
    ['1', 'v', '22023 XI034'],
    ['1', [1, 2], '22023 XI033'],
    ['1', { v: {} }, '22023 XE003'],
    ['$v | /', { v: 1 }, '42000 XI008'],
    ['$v/a', { v: 'a' }, '42000 XI008'],
  ])('%s with %o fails with %s', (expression, variables, expected) => {
    expect(failure(expression, variables)).toBe(expected);
  });
});

test.each([
  [[5, root], 'SR014'],
  [['.', '<a/>'], 'SR003'],
  [['.', null], 'SR003'],
  [['.', [root]], 'SR003'],
  [['.', root, 1.5], 'SR008'],
  [['.', root, '1'], 'SR008'],
])('bad arguments %#', (args, code) => {
  expect(thrownBy(() => xpath_eval(...args))).toMatchObject({ sqlState: '22023', code });
});

test('an expression in bytes is Latin-1, unless it says UTF-8', () => {
  expect(xpath_eval(Uint8Array.of(0x22, 0xe9, 0x22), root)).toBe('é');
  expect(xpath_eval(new TextEncoder().encode('[__enc "UTF-8"] "é"'), root)).toBe('é');
});

test('two copies of the package, like its ESM and CJS builds, share documents and nodes', async () => {
  vi.resetModules();
  const other = await import('../index.js');
  expect(other.xpath_eval).not.toBe(xpath_eval);
  for (const [first, second] of [
    [xpath_eval, other.xpath_eval],
    [other.xpath_eval, xpath_eval],
  ]) {
    const shared = xtree_doc(SAMPLE);
    expect(shared).toBeInstanceOf(other.XmlNode);
    for (const expression of ['//b', 'count(//b)', '//a[b > 3]/@n | //w', '//a/namespace::*', '(//b)[2]/..']) {
      const [expected, found] = [first(expression, shared, 0), second(expression, shared, 0)];
      expect(
        found.length === expected.length && found.every((item, index) => item === expected[index]),
        expression,
      ).toBe(true);
    }
  }
});

test('an expression is compiled once, and the cache is bounded in number and in size', () => {
  const settings = { ...DEFAULT_SETTINGS };
  const survives = (others) => {
    const program = programFor(settings, '//a');
    for (const other of others) programFor(settings, other);
    return programFor(settings, '//a') === program;
  };
  expect(survives(['1', '2'])).toBe(true);
  expect(survives(Array.from({ length: 2000 }, (_, n) => `${n}`))).toBe(false);
  expect(survives([`"${'x'.repeat(300_000)}"`])).toBe(false);
});
