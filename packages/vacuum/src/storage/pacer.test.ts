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

test.each([0.05, 0.25, 0.5])('with a lockShare of %d, the gap makes up the rest of the time', async (share) => {
  const pacer = new Pacer(30, share);
  const start = performance.now();
  pacer.released(10);
  await pacer.awaitTurn(() => false);
  expect(10 / (10 + performance.now() - start)).toBeLessThanOrEqual(share);
});

test('a gap of hours ends when the run is stopped', async () => {
  const pacer = new Pacer(30, 1e-6);
  pacer.released(10);
  let asked = 0;
  await pacer.awaitTurn(() => ++asked > 1);
  expect(asked).toBe(2);
});

test('beside other writers, transactions leave a third of the time to spare', () => {
  const pacer = new Pacer(30);
  pacer.hasCompany = true;
  for (let turn = 0; turn < 50; turn++) pacer.measured(pacer.budget(4096) * 4096, pacer.budget(4096) * 0.05);
  expect(Math.abs(pacer.budget(4096) - 400)).toBeLessThanOrEqual(1);
});
