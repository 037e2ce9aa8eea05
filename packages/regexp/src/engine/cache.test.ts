import { expect, test } from 'vitest';
import { CASELESS } from '../flags.js';
import { regexp_like } from '../index.js';
import { withRuntime } from '../pcre2/runtime.js';
import { onPcre2 } from '../testing/helpers.js';
import { compiled } from './cache.js';

test('a pattern is compiled once for each set of flags', () => {
  const plain = compiled('a+', 0);
  expect(compiled('a+', CASELESS)).not.toBe(plain);
  expect(compiled('a+', 0)).toBe(plain);
});

test('a list of 20,000 small patterns is held whole', () => {
  const sources = Array.from({ length: 20_000 }, (_, index) => `(Agent${index})/(\\d+)\\.(\\d+)`);
  const first = sources.map((source) => compiled(source, 0));
  expect(sources.filter((source, index) => compiled(source, 0) !== first[index])).toEqual([]);
});

test("large patterns push others out, which give their room in PCRE2's memory back", () => {
  const runtime = () => withRuntime('', (current) => current);
  const before = runtime();
  for (let count = 0; count < 1000; count++) expect(regexp_like(`${count}`, onPcre2(`${count}`))).toBe(1);
  expect(before.programs.size).toBe(1000);
  for (let count = 0; count < 150; count++) compiled(`${count}(?#${'c'.repeat(90_000)})`, 0);
  expect(runtime()).toBe(before);
  expect(before.programs.size).toBeLessThan(500);
});
