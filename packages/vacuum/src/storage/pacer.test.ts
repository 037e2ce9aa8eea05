import { expect, test } from 'vitest';
import { gapAfter, Pacer } from './pacer.js';

test('a writer that began to wait during a hold tries again within the gap', () => {
  const tries = [1, 3, 8, 18, 33, 53, 78, 103, 128, 178, 228, 328, 428];
  for (let held = 0; held < 400; held += 0.5) {
    for (let waited = 0; waited <= held; waited += 0.5) {
      if (tries.find((at) => at > waited) - waited > gapAfter(held))
        expect.fail(`missed after ${waited} of ${held} ms`);
    }
  }
  expect(gapAfter(30)).toBe(16);
});

test.each([
  ['a fast machine fills a whole log', 0, 0.01, 900],
  ['a slower one fits the time allowed', 0, 0.05, 600],
  ['slow syncs do not shrink transactions to nothing', 40, 0.01, 480],
  ['a very slow disk is given at most three times as long', 0, 1, 90],
])('%s', (_, fixedMs, msPerPage, expected) => {
  const pacer = new Pacer(30);
  for (let turn = 0; turn < 50; turn++)
    pacer.measured(pacer.budget(4096) * 4096, fixedMs + pacer.budget(4096) * msPerPage);
  expect(Math.abs(pacer.budget(4096) - expected)).toBeLessThanOrEqual(1);
});

test('beside other writers, transactions leave a third of the time to spare', () => {
  const pacer = new Pacer(30);
  pacer.hasCompany = true;
  for (let turn = 0; turn < 50; turn++) pacer.measured(pacer.budget(4096) * 4096, pacer.budget(4096) * 0.05);
  expect(Math.abs(pacer.budget(4096) - 400)).toBeLessThanOrEqual(1);
});
