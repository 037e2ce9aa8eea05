import { afterEach, expect, test, vi } from 'vitest';
import { throwsAtLimits } from './host.js';
import { Searcher } from './searcher.js';

afterEach(() => vi.restoreAllMocks());

test('V8 is known to throw at its limits', () => {
  expect(throwsAtLimits()).toBe(true);
});

test.each([
  ['a(b)?', '$', undefined, 1],
  ['a(b)?', '$', 'a', 1],
  ['^xa', '', undefined, 0],
])('on a host that may stop in silence, %s tells no match from no answer', (source, end, head, index) => {
  const searcher = new Searcher(source, '', { upTo: -1, head, end });
  expect([searcher.exec('xab', 0).index, searcher.exec('xyz', 0), searcher.test('xyz')]).toEqual([index, null, false]);
  expect(searcher.replace('xab', '')).toBeUndefined();

  const silent = vi.spyOn(RegExp.prototype, 'exec').mockReturnValue(null);
  const answers = [searcher.exec('xab', 0), searcher.test('xab')];
  silent.mockRestore();
  expect(answers).toEqual([undefined, undefined]);
});
