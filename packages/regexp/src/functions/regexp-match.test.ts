import { describe, expect, test } from 'vitest';
import { ref, regexp_like, regexp_match } from '../index.js';
import { bytes, codeOf, ENGINES, errorOf, utf8 } from '../testing/helpers.js';

describe.each(ENGINES)('on %s', (_, on) => {
  test.each([
    ['c$', 'abc\n', '', 'c'],
    ['c$', 'abc\r\n', '', null],
    ['a.b', 'a\rb', '', 'a\rb'],
    ['a.b', 'a\nb', 'S', 'a\nb'],
    ['^b', 'a\rb', 'm', null],
    ['\\n^', 'a\n', 'm', null],
    ['\\s', '\xa0\ufeff', '', null],
    ['k', '\u212a', 'i', '\u212a'],
    ['\\w', '\u212a', 'i', null],
    ['σ+', 'Σσς', 'iu', 'Σσς'],
    ['\\p{Lu}\\p{Ll}+', 'aÉté', '?', 'Été'],
    ['^.$', '😀', '', '😀'],
    ['(a)?\\1b', 'b', '', null],
    ['(?:|a)*', 'aa', '', ''],
    ['a++a', 'aaa', '', null],
    ['(["\']).*?\\1', `'a"b'`, '', `'a"b'`],
  ])('regexp_match(%j, %j, 0, %j) is %j', (pattern, str, options, expected) => {
    expect(regexp_match(on(pattern), str, 0, options)).toBe(expected);
  });

  test('leaves the Ref alone when nothing matches', () => {
    const str = ref('abc');
    expect([regexp_match(on('x'), str, true), str.value]).toEqual([null, 'abc']);
  });

  test('sees nothing of what was cut', () => {
    const str = ref('aab');
    expect([1, 2, 3].map(() => regexp_match(on('^a'), str, 1))).toEqual(['a', 'a', null]);
  });

  // Any of these would outlast the test's time limit many times over if each call read all that is left.
  test.each([
    ['a string', (text) => text, ''],
    ['bytes', bytes, ''],
    ['UTF-8', utf8, 'u'],
  ])('cuts its way through a long subject of %s, with other calls in between', (_, as, options) => {
    const rest = ref(as(`${'wörd, '.repeat(30_000)}${' '.repeat(8_000_000)}`));
    const pattern = as(on('[^, ]+'));
    let count = 0;
    while (count < 30_000 && regexp_match(pattern, rest, 1, options)) count += regexp_like('x', on('x'));
    expect([count, rest.value.length]).toEqual([30_000, 8_000_002]);
  });

  test('sees bytes that changed between two calls', () => {
    const rest = ref(bytes('a1'.repeat(10_000)));
    regexp_match(bytes(on('\\d')), rest, 1);
    rest.value[1] = 0x37;
    expect(regexp_match(bytes(on('\\d')), rest, 1)).toEqual(bytes('7'));
  });
});

test('bytes in a Ref stay bytes when a wide pattern cuts them', () => {
  const str = ref(bytes('abé'));
  expect([regexp_match('b', str, 1), str.value]).toEqual(['b', bytes('é')]);
});

test('copies out of a Buffer', () => {
  const buffer = Buffer.from('abc');
  const match = regexp_match(bytes('b'), buffer);
  buffer.fill(0);
  expect(match).toEqual(bytes('b'));
});

test('gives NULL for a NULL pattern, string or Ref value', () => {
  expect([regexp_match(null, 'a'), regexp_match('(', undefined), regexp_match('a', ref(), 1)]).toEqual([
    null,
    null,
    null,
  ]);
});

test.each([
  [[5, '5'], '22023 SR375'],
  [['5', 5], '22023 SR375'],
  [[/a/, 'a'], '22023 SR375'],
  [['a', ref(5), 1], '22023 SR375'],
  [['a', Object.freeze(ref('a')), 1], '22023 SR375'],
  [['a', 'a', '1'], '22023 SR008'],
  [['a', 'a', 0, 5], '22023 SR014'],
])('regexp_match(...%o) throws %s', (args, code) => {
  expect(codeOf(() => regexp_match(...args))).toBe(code);
});

test('a bad pattern is reported with its column, and leaves the Ref alone', () => {
  const str = ref('abc');
  const { sqlState, code, message } = errorOf(() => regexp_match('ab[z-a]', str, 1));
  expect([sqlState, code, str.value]).toEqual(['2201B', 'SR098', 'abc']);
  expect(message).toBe("pattern 'ab[z-a]' is invalid at column 5: range out of order in character class");
});

test('an XML node is no Ref, though it has a value', () => {
  const node = { value: '12', [Symbol.for('virtuoso-builtins.XmlNode')]: true };
  expect(codeOf(() => regexp_match('[0-9]+', node))).toBe('22023 SR375');
});
