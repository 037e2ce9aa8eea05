import { afterEach, expect, test, vi } from 'vitest';
import { bytes, codeOf, errorOf, utf8 } from './testing/helpers.js';

afterEach(() => vi.unstubAllGlobals());

async function importWith(globals) {
  vi.resetModules();
  const functions = await import('./index.js');
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value);
  return functions;
}

test('UTF-8 needs neither TextDecoder nor TextEncoder', async () => {
  const [str, pattern, replacement, expected] = ['\ufeffé%41😀', '\\p{So}', '€', '\ufeffé%41€'].map(utf8);
  const { regexp_replace } = await importWith({ TextDecoder: undefined, TextEncoder: undefined });
  expect(regexp_replace(str, pattern, replacement, 1, 0, 'u')).toEqual(expected);
  for (const invalid of ['\xff', '\xc0\x80', '\xed\xa0\x80', '\xe2\x82']) {
    expect(codeOf(() => regexp_replace(bytes(invalid), pattern, replacement, 1, 0, 'u'))).toBe('22021 RX005');
  }
});

test.each([
  ['(?i)é', 'É', 'É'],
  ['\\p{L}+', '1été', 'été'],
  ['\\X', '😀😀', '😀'],
  ['a\\Kb', 'ab', 'b'],
  ['(?P<q>.)(?P=q)', 'abb', 'bb'],
  ['(a){0}b(?1)', 'aba', 'ba'],
  ['(?(DEFINE)(?<d>\\d+))(?<!-)(?&d)', '-5 7', '7'],
  ['(?<=ab?)c', 'abc', 'c'],
])('%s needs no WebAssembly', async (pattern, str, match) => {
  const { regexp_match } = await importWith({ WebAssembly: undefined });
  expect(regexp_match(pattern, str)).toBe(match);
});

test("where WebAssembly is forbidden, RX007 gives the host's reason", async () => {
  const refusal = new Error('disallowed by embedder');
  class Module {
    constructor() {
      throw refusal;
    }
  }
  const { regexp_match } = await importWith({ WebAssembly: { Module } });
  const { code, message, cause } = errorOf(() => regexp_match('a(?R)?', 'a'));
  expect([code, message.endsWith(': disallowed by embedder'), cause]).toEqual(['RX007', true, refusal]);
});
