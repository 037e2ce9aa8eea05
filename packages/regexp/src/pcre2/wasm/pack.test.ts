import fc from 'fast-check';
import { expect, test } from 'vitest';
import { patchedBinary } from './binary.js';
import { pack } from './pack.js';
import { unpack } from './unpack.js';

test('unpack(pack(bytes)) gives the bytes back', () => {
  const repetitive = fc.uint8Array({ max: 2, maxLength: 600, size: 'max' });
  fc.assert(
    fc.property(repetitive, (bytes) => void expect(unpack(pack(bytes))).toEqual(bytes)),
    { seed: 1 },
  );
});

test('the module packs to well under the size at which bundlers warn', () => {
  const binary = patchedBinary();
  const packed = pack(binary);
  expect(Buffer.compare(unpack(packed), binary)).toBe(0);
  expect(packed.length).toBeLessThan(200_000);
});
