import { expect, test } from 'vitest';
import { CASELESS } from '../flags.js';
import { regexp_like } from '../index.js';
import { withRuntime } from '../pcre2/runtime.js';
import { compiled } from './cache.js';

test('a pattern is compiled once for each set of flags', () => {
  const plain = compiled('a+', 0);
  expect(compiled('a+', CASELESS)).not.toBe(plain);
  expect(compiled('a+', 0)).toBe(plain);
});

test('a few very large patterns push the others out', () => {
  const first = compiled('b+', 0);
  for (let count = 0; count < 3; count++) compiled(`${count}(?#${'c'.repeat(400_000)})`, 0);
  expect(compiled('b+', 0)).not.toBe(first);
});

test("evicted patterns give their room in PCRE2's memory back", () => {
  const runtime = () => withRuntime('', (current) => current);
  const before = runtime();
  const bytes = before.instance.byteLength;
  let matches = 0;
  for (let count = 0; count < 10_000; count++) matches += regexp_like(`${count}`, `\\K${count}(?:ab){0,200}`);
  expect(runtime()).toBe(before);
  expect([matches, before.programs.size, before.instance.byteLength]).toEqual([10_000, 512, bytes]);
});
