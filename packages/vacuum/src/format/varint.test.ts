import { expect, test } from 'vitest';
import { readRowid, varintEnd } from './varint.js';

test.each([
  ['00', 0],
  ['7f', 127],
  ['8100', 128],
  ['8fffffffffffff7f', Number.MAX_SAFE_INTEGER],
  ['9080808080808001', 2n ** 53n + 1n],
  ['bfffffffffffffffff', 2n ** 63n - 1n],
  ['c08080808080808000', -(2n ** 63n)],
  ['ffffffffffffffffff', -1n],
])('the varint %s is the rowid %s', (hex, rowid) => {
  const bytes = Buffer.from(`ff${hex}ff`, 'hex');
  expect([readRowid(bytes, 1), varintEnd(bytes, 1)]).toEqual([rowid, 1 + hex.length / 2]);
});
