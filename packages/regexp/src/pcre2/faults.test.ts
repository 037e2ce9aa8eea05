import { expect, test } from 'vitest';
import { regexp_match } from '../index.js';
import { onPcre2 } from '../testing/helpers.js';

test.each([
  ['a?(?:bc)?+a', 'a'],
  ['b?(?>ab||c)b', 'b'],
  ['\\S*\\h', '\xa0'],
  ['.*\\R', '\r'],
  ['\\PL*\\PN', ' '],
  ['(?=a)b?a', 'a'],
])('%s matches all of %j', (pattern, str) => {
  expect(regexp_match(onPcre2(pattern), str)).toBe(str);
});
