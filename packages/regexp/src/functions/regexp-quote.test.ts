import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { regexp_compile, regexp_quote } from '../index.js';
import { codeOf, ENGINES } from '../testing/helpers.js';

const CHARACTERS = [...Array.from({ length: 0xa1 }, (_, code) => String.fromCharCode(code)), ...'é😀\u200e\u2028QE\\'];

describe.each(ENGINES)('on %s', (_, on) => {
  test('a quoted text matches itself and nothing shorter, under option x too', () => {
    const texts = fc.string({ unit: fc.constantFrom(...CHARACTERS), minLength: 1 });
    const property = fc.property(texts, fc.constantFrom('', 'x'), (text, options) => {
      const regexp = regexp_compile(on(regexp_quote(text)), options);
      expect([regexp.exec(text)[0], regexp.test(text.slice(1))]).toEqual([text, false]);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  test('in a class, a quoted text is its characters', () => {
    expect(regexp_compile(on(`[${regexp_quote('^a-c]\\[:x:]')}]`)).replace('^abc-]\\x:y', '')).toBe('by');
  });
});

test('letters, digits and accents stay as they are', () => {
  expect(regexp_quote('été_42')).toBe('été_42');
});

test.each([null, 1, new Uint8Array(1)])('regexp_quote(%o) is SR375', (text) => {
  expect(codeOf(() => regexp_quote(text))).toBe('22023 SR375');
});
