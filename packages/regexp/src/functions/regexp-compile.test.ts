import { describe, expect, test } from 'vitest';
import { regexp_compile, regexp_like } from '../index.js';
import { codeOf, ENGINES, errorOf, onPcre2 } from '../testing/helpers.js';

const textsOf = (matches) => Array.from(matches, ({ 0: text, index }) => `${index}:${text}`).join(' ');

describe.each(ENGINES)('on %s', (_, on) => {
  const compile = (pattern, options) => regexp_compile(on(pattern), options);

  test.each([
    ['(?<year>\\d{4})-(?<month>\\d\\d)(-x)?', 'in 2024-05'],
    ['(a)|(b)|(c)', 'b'],
    ['(?<__proto__>a)(?<z>x)?(?<b>b)', 'ab'],
  ])("a match of %s is RegExp's, with a mark", (pattern, str) => {
    const [match, expected] = [compile(pattern).exec(str), new RegExp(pattern).exec(str)];
    expect(Object.entries(match)).toEqual([...Object.entries(expected), ['mark', undefined]]);
    expect(Object.entries(match.groups ?? {})).toEqual(Object.entries(expected.groups ?? {}));
  });

  test('exec starts at from, sees the text before it, and keeps no state', () => {
    const regexp = compile('\\b\\w');
    expect([1, 1, 0, 4, 9].map((from) => regexp.exec('ab cd', from)?.index)).toEqual([3, 3, 0, undefined, undefined]);
    expect(['a', 'a', '-'].map(regexp.test)).toEqual([true, true, false]);
  });

  test.each([
    ['a*?', 'aa', '0: 0:a 1: 1:a 2:'],
    ['|😀', '😀', '0: 0:😀 2:'],
    ['\\d*', 'a12', '0: 1:12 3:'],
    ['(?=b)|b', 'ab', '1: 1:b'],
    ['a\\K', 'aa', '1: 2:'],
    ['\\G\\d', '12a3', '0:1 1:2'],
  ])('matchAll of %s on %s gives what PCRE does', (pattern, str, expected) => {
    expect(textsOf(compile(pattern).matchAll(str))).toBe(expected);
  });

  test.each([
    ['i', 'é', 'É', 'É'],
    ['m', '^b$', 'a\nb\nc', 'b'],
    ['s', 'a.b', 'a\nb', 'a\nb'],
    ['x', 'a b # c', 'ab', 'ab'],
    ['u', '\\b\\w+\\d', 'été٣', 'été٣'],
    ['U', 'a+b+?', 'aabb', 'aabb'],
    ['U', 'a+', 'aa', 'a'],
    ['D', 'a$', 'a\n', undefined],
    ['A', 'b', 'ab', undefined],
    ['', '\\w+', 'été', 't'],
  ])('under option %j, %s on %j matches %j', (options, pattern, str, match) => {
    expect(compile(pattern, options).exec(str)?.[0]).toBe(match);
  });

  test('A anchors each search, n numbers only named groups, and J lets them share a name', () => {
    expect(textsOf(compile('\\d', 'A').matchAll('12a3'))).toBe('0:1 1:2');
    expect([...compile('(a)(?<b>b)', 'n').exec('ab')]).toEqual(['ab', 'b']);
    expect(compile('(?<n>a)?(?<n>b)', 'J').replace('ab b', '[$<n>]')).toBe('[a] [b]');
    expect(compile('(?|(?<n>a)|(?<n>b))').exec('b').groups.n).toBe('b');
    expect(codeOf(() => compile('(?<n>a)(?<n>b)'))).toBe('2201B SR098');
  });

  test.each(['$2$1', '$&$$$', '$0$3$10$01$00', '$<a>$<no>$<a', '\\1', '$$1', ''])(
    'the replacement %j means what it does to RegExp',
    (text) => {
      for (const pattern of ['(?<a>x)(y)?', '(x)(y)?', '(x*)(y?)']) {
        expect(compile(pattern).replace('-xy-x', text)).toBe('-xy-x'.replace(new RegExp(pattern, 'g'), text));
      }
    },
  );

  test('replace takes a limit, and a function that may use any pattern', () => {
    const regexp = compile('(?<n>\\d+)');
    expect([0, 2, 2n, null, Infinity].map((limit) => regexp.replace('1 2 3', '$$', limit))).toEqual([
      '1 2 3',
      '$ $ 3',
      '$ $ 3',
      '$ $ $',
      '$ $ $',
    ]);
    const inner = ({ groups }) => `$&${regexp.exec(`x${groups.n}`).index}${regexp_like('zzzz', onPcre2('z'))}`;
    expect(regexp.replace('7 '.repeat(40), inner)).toBe('$&11 '.repeat(40));
  });

  test("a function's own error passes through", () => {
    const error = new Error('mine');
    expect(() =>
      compile('a').replace('a', () => {
        throw error;
      }),
    ).toThrow(error);
  });

  test.each([',', '', '(,)|(;)', ',*', '(?=b)', '\\b', '$'])(
    'split at %j gives what String.prototype.split does',
    (pattern) => {
      for (const str of ['', ',', 'a,b;c', ',a,,b,', 'a😀b']) {
        for (const limit of [undefined, 0, 2]) {
          expect(compile(pattern).split(str, limit)).toEqual(str.split(new RegExp(pattern, 'u'), limit));
        }
      }
    },
  );
});

test.each([
  ['(?>(a+))(b)?+(?<last>c)', 'aac abc'],
  ['(a)|(b*)', 'aabxa'],
  ['(?<=(a))b|(😀)', 'abb😀ab'],
  ['<([^>]+)>', `${'<a>'.repeat(300)}<${'b'.repeat(3000)}`],
])('exec and matchAll of %s give the same matches on RegExp as on PCRE2', (pattern, str) => {
  const [native, pcre2] = ENGINES.map(([, on]) => regexp_compile(on(pattern)));
  const shown = (match) => match && { ...match, length: match.length };
  expect(Array.from(native.matchAll(str), shown)).toStrictEqual(Array.from(pcre2.matchAll(str), shown));
  for (const from of [0, 1, 4, str.length, str.length + 1]) {
    expect(shown(native.exec(str, from))).toStrictEqual(shown(pcre2.exec(str, from)));
  }
});

test('a match tells its mark', () => {
  const tokens = regexp_compile('\\d+(*MARK:number)|[a-z]+(*:wörd)|\\+');
  expect(Array.from(tokens.matchAll('1+x'), ({ mark }) => mark)).toEqual(['number', undefined, 'wörd']);
  expect(tokens.exec(`${' '.repeat(9000)}1${' '.repeat(9000)}`, 8990).mark).toBe('number');
});

test('matchAll gives the matches that come before a runaway', () => {
  const matches = regexp_compile('x|(a+)+\\1b').matchAll(`x${'a'.repeat(50)}!b`);
  expect(matches.next().value.index).toBe(0);
  expect(codeOf(() => matches.next())).toBe('54001 RX001');
});

test.each([
  ['2201B SR098', () => regexp_compile('(')],
  ['22023 SR375', () => regexp_compile(/a/)],
  ['22023 SR014', () => regexp_compile('a', 1)],
  ['22023 RX008', () => regexp_compile('a', 'I')],
  ['22023 SR375', () => regexp_compile('a').test(null)],
  ['22023 SR375', () => regexp_compile('a').matchAll(1)],
  ['22023 SR375', () => regexp_compile('a').replace('a')],
  ['22023 SR008', () => regexp_compile('a').split('a', 1.5)],
  ['22023 SR339', () => regexp_compile('a').exec('a', -1)],
])('bad input is %s (%#)', (code, call) => {
  expect(codeOf(call)).toBe(code);
});

test('an unknown option is named', () => {
  expect(errorOf(() => regexp_compile('a', 'ig')).message).toMatch(/but is .*g/);
});
