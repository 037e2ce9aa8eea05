import { expect, test } from 'vitest';
import { patchedBinary } from './binary.js';
import { Reader } from './reader.js';
import { Op, readInstruction, Section } from './wasm-format.js';

test('the jump tables of the module have few entries, since V8 needs memory for each', () => {
  const module = new Reader(patchedBinary().subarray(8));
  while (module.number() !== Section.code) module.sized();
  const code = new Reader(module.sized());
  let entries = 0;
  for (const body of code.vector(() => new Reader(code.sized()))) {
    body.vector(() => [body.number(), body.number()]);
    while (!body.done) {
      const start = body.position;
      if (readInstruction(body) === Op.brTable) entries += new Reader(body.bytes.subarray(start + 1)).number();
    }
  }
  expect(entries).toBeGreaterThan(1000);
  expect(entries).toBeLessThan(15_000);
});
