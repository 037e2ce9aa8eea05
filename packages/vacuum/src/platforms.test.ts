import { copyFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { bytesOf, content, scratchFile, thinnedOrders, WAL } from '../test/judge.js';
import { CJS_BUILD, COMMAND, start, startScript } from '../test/processes.js';
import { withoutDrivers } from '../test/without-drivers.js';

const runWithout = (drivers: string[], ...args: string[]) =>
  start(process.execPath, [COMMAND, ...args], { env: { ...process.env, ...withoutDrivers(...drivers) } }).ended;

test('without the prerelease, shrink is refused before any write, and compaction works', async () => {
  const path = thinnedOrders({ setup: WAL });
  const [expected, bytes] = [content(path), bytesOf(path)];
  const refused = await runWithout(['libsql'], path, '--shrink');
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringMatching(/shrink needs libsql 0\.6.*\(VA015\)/) });
  expect(bytesOf(path)).toBe(bytes);
  expect(JSON.parse((await runWithout(['libsql'], path, '--json')).stdout).pagesFreed).toBeGreaterThan(0);
  expect(content(path)).toEqual(expected);
});

test('with no driver at all, the error says what to install', async () => {
  const { code, stderr } = await runWithout(['libsql', 'libsql-stable'], thinnedOrders({ rows: 9 }));
  expect([code, stderr]).toEqual([
    1,
    expect.stringMatching(/no SQLite driver loads.*npm install.*libsql@0\.5\.29.*VA014/),
  ]);
});

test('code that has been taken away from its worker says how to mend that', async () => {
  const bundle = scratchFile('bundle.cjs');
  copyFileSync(CJS_BUILD, bundle);
  symlinkSync(
    fileURLToPath(new URL('../node_modules', import.meta.url)),
    join(dirname(bundle), 'node_modules'),
    'junction',
  );
  const { vacuum } = await import(/* @vite-ignore */ pathToFileURL(bundle).href);
  await expect(vacuum(thinnedOrders({ rows: 9 }))).rejects.toMatchObject({
    code: 'VA011',
    message: expect.stringMatching(/cannot find its file vacuum-worker\.js.*as external/),
  });
});

test("it runs under Node's permission model, which forbids fsync", async () => {
  const path = thinnedOrders({ setup: WAL, rows: 60_000 });
  const model = process.allowedNodeEnvironmentFlags.has('--permission') ? '--permission' : '--experimental-permission';
  const grants = `${model} --allow-child-process --allow-addons --allow-fs-read=* --allow-fs-write=*`;
  const env = { ...process.env, NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} ${grants}` };
  const { stdout } = await startScript(`console.log((await vacuum(${JSON.stringify(path)})).complete)`, { env }).ended;
  expect(stdout).toBe('true\n');
});
