import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { serialize_to_UTF8_xml } from '../index.js';

// This must be the first call with options in its file.
test('options that were cut from a large text do not keep it in memory', () => {
  setFlagsFromString('--expose-gc');
  const heapUsed = () => {
    runInNewContext('gc')();
    return process.memoryUsage().heapUsed;
  };
  const write = () => {
    const text = 'a'.repeat(20_000_000);
    serialize_to_UTF8_xml([['a']], { namespaces: { p: text.slice(0, 40) }, cdata: [text.slice(0, 40)] });
  };
  const before = heapUsed();
  write();
  // V8 itself keeps the last string that a pattern matched.
  /a/.test('a');
  expect(heapUsed() - before).toBeLessThan(5_000_000);
});
