import { copyFileSync, statSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { beforeEach, describe, expect, test } from 'vitest';
import { CAN_SHRINK } from '../test/driver.js';
import { EFFORT, SEED } from '../test/effort.js';
import { content, contentOf, execute, hold, JOURNALS, pagesInUse, pragma, thinnedOrders, WAL } from '../test/judge.js';
import { runWithFileLimit, startScript } from '../test/processes.js';
import { checkpoint, vacuum } from './index.js';

/** A caller that prints a line once its run has come to `phase`. */
async function callerIn(phase: string, path: string, maxLockMs = 1) {
  const onProgress = `({ phase }) => phase === '${phase}' && console.log(phase)`;
  const call = `await vacuum(${JSON.stringify(path)}, '%', '%', { shrink: ${CAN_SHRINK}, maxLockMs: ${maxLockMs}, onProgress: ${onProgress} })`;
  const { child, ended } = startScript(call, { detached: true });
  await Promise.race([new Promise((resolve) => child.stdout.once('data', resolve)), ended]);
  return { child, ended };
}

function killGroup(pid: number): void {
  try {
    process.kill(-pid, 'SIGKILL');
  } catch (error) {
    // The run finished first.
    expect(error.code).toBe('ESRCH');
  }
}

describe.each(JOURNALS)('with %s', (_, setup) => {
  beforeEach(({ skip }) => skip(process.platform === 'win32', 'needs POSIX process groups and ulimit'));

  test('kill -9 at random moments loses nothing, and a rerun finishes the job', async () => {
    const original = thinnedOrders({ setup, rows: 15_000 });
    const expected = content(original);
    const moments = fc.sample(fc.nat(60), { seed: SEED, numRuns: 4 * EFFORT });
    const path = `${original}.killed`;
    for (const [index, ms] of moments.entries()) {
      copyFileSync(original, path);
      const { child, ended } = await callerIn(index % 2 && CAN_SHRINK ? 'shrink' : 'compact', path, 2);
      await setTimeout(ms);
      killGroup(child.pid);
      await ended;
      // Every other time, it is the vacuum itself that has to recover the journal.
      if (index % 4 > 1) await vacuum(path, '%', '%', { shrink: CAN_SHRINK });
      expect(content(path)).toEqual(expected);
    }
    if (CAN_SHRINK) expect(pragma(path, 'freelist_count')).toBe(0);
    execute(path, 'INSERT INTO orders SELECT NULL, customer, note FROM orders');
    expect(content(path).orders).not.toBe(expected.orders);
  });

  test.each([40_000, 500_000])(
    'a disk full at %i bytes is VA007; checkpoint and a rerun finish the job',
    async (limit) => {
      const path = thinnedOrders({ setup });
      const [expected, before] = [content(path), pagesInUse(path)];
      const { code, stderr } = await runWithFileLimit(limit, path, ...(CAN_SHRINK ? ['--shrink'] : []));
      expect(stderr).toMatch(/the disk is full.*run checkpoint.*\(VA007\)/);
      expect(code).toBe(1);
      expect(await checkpoint(path)).toBe(true);
      expect(content(path)).toEqual(expected);
      await vacuum(path, '%', '%', { shrink: CAN_SHRINK });
      expect(content(path)).toEqual(expected);
      expect(CAN_SHRINK ? statSync(path).size / 4096 : pagesInUse(path)).toBeLessThan(before * 0.8);
    },
  );
});

test('the worker ends with its parent', async () => {
  const path = thinnedOrders({ setup: WAL, rows: 60_000 });
  const expected = content(path);
  const { child, ended } = await callerIn('compact', path, 0.1);
  child.kill('SIGKILL');
  await ended;
  // Only the last connection can leave WAL mode, so this succeeds once the worker has gone.
  const db = hold(path);
  await expect.poll(() => db.exec('PRAGMA journal_mode = DELETE'), { timeout: 60_000 }).toBeUndefined();
  expect(contentOf(db)).toEqual(expected);
  expect((await vacuum(path, '%', '%', { dryRun: true })).pagesFreed).toBeGreaterThan(0);
});

test('a worker that dies is VA011', async ({ skip }) => {
  skip(process.platform === 'win32', 'needs POSIX signals');
  const path = thinnedOrders();
  const preload = `--import=data:text/javascript,process.send&&process.kill(process.pid,9)`;
  const call = `await vacuum(${JSON.stringify(path)}).catch((error) => console.log(error.code, error.message))`;
  const { stdout } = await startScript(call, { env: { ...process.env, NODE_OPTIONS: preload } }).ended;
  expect(stdout).toMatch(/^VA011 vacuum: the worker process was killed by SIGKILL/);
});
