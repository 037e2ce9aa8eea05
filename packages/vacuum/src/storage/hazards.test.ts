import { copyFileSync, linkSync, mkdirSync, readdirSync, renameSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, onTestFinished, test } from 'vitest';
import { vacuumInProcess } from '../../test/in-process.js';
import { bytesOf, content, contentOf, hold, scratchFile, thinnedOrders, value, WAL } from '../../test/judge.js';
import { COMMAND, canRun, ESM_BUILD, start } from '../../test/processes.js';
import { checkpoint, vacuum, vacuum_stats } from '../index.js';
import { mountPoints } from './hazards.js';

const refusal = (message: RegExp) => ({ sqlState: '55000', code: 'VA013', message: expect.stringMatching(message) });

describe.each([vacuum, checkpoint, vacuum_stats])('$name', (run) => {
  test('leaves alone a file that is locked through FILE.lock, and the journal of its writer', async () => {
    const path = thinnedOrders({ rows: 500 });
    mkdirSync(`${path}.lock`);
    writeFileSync(`${path}-journal`, 'in use');
    const before = [bytesOf(path), readdirSync(dirname(path))];
    await expect(run(path)).rejects.toMatchObject(refusal(/test\.db\.lock shows a driver/));
    expect([bytesOf(path), readdirSync(dirname(path))]).toEqual(before);
  });

  test('refuses a file with two names', async () => {
    const path = thinnedOrders({ rows: 500, setup: WAL });
    linkSync(path, `${path}.link`);
    await expect(run(`${path}.link`)).rejects.toMatchObject(refusal(/2 names \(hard links\)/));
    expect(readdirSync(dirname(path))).toEqual(['test.db', 'test.db.link']);
  });
});

test.for([
  ['a lock folder', (path) => mkdirSync(`${path}.lock`), /\.lock/],
  ['a second name', (path) => linkSync(path, `${path}.link`), /hard links/],
  [
    'another file in its place',
    (path) => {
      copyFileSync(path, `${path}.new`);
      renameSync(`${path}.new`, path);
    },
    /replaced/,
  ],
])('%s in mid-run stops all writing', async ([name, appear, message], { skip }) => {
  skip(name.includes('place') && process.platform === 'win32', 'Windows does not let an open file be replaced');
  const path = thinnedOrders();
  let bytes: string | undefined;
  const onProgress = ({ phase }) => {
    if (phase !== 'compact' || bytes) return;
    appear(path);
    bytes = bytesOf(path);
  };
  await expect(vacuumInProcess(path, { maxLockMs: 1, onProgress })).rejects.toMatchObject(refusal(message));
  expect(bytesOf(path)).toBe(bytes);
});

test('a lock beside a symbolic link counts, and the plain file of a tool like flock does not', async ({ skip }) => {
  skip(process.platform === 'win32', 'symbolic links need a privilege');
  const [path, link] = [thinnedOrders(), scratchFile()];
  symlinkSync(path, link);
  mkdirSync(`${link}.lock`);
  writeFileSync(`${path}.lock`, '');
  await expect(vacuum(link)).rejects.toMatchObject({ code: 'VA013' });
  expect((await vacuum(path)).pagesFreed).toBeGreaterThan(0);
});

test('mount points are read from the table of Linux', () => {
  const table = '25 1 8:1 / / rw - ext4 /dev/sda1 rw\n31 25 8:1 /srv/a.db /data/my\\040app.db rw - ext4 /dev/sda1 rw\n';
  expect(mountPoints(table)).toEqual(['/', '/data/my app.db']);
});

test('a file that is mounted on its own is refused', async ({ skip }) => {
  const [path, target] = [thinnedOrders({ rows: 500 }), scratchFile('my app.db')];
  writeFileSync(target, '');
  const mounted = ['--mount', 'sh', '-c', 'mount --bind "$1" "$2" && shift 2 && exec "$@"', 'sh', path, target];
  skip(!canRun('unshare', ...mounted, 'true'), 'needs Linux, and the right to mount');
  const { code, stderr } = await start('unshare', [...mounted, process.execPath, COMMAND, target]).ended;
  expect([code, stderr]).toEqual([1, expect.stringMatching(/mounted as a single file.*VA013/)]);
});

test('Ctrl-Z never leaves the database locked, and fg resumes the run', async ({ skip }) => {
  skip(!canRun('bash', '-c', 'set -m') || process.platform === 'win32', 'needs a POSIX shell with job control');
  const path = thinnedOrders({ setup: WAL, rows: 100_000 });
  const expected = content(path);
  const script = `import { vacuum } from ${JSON.stringify(ESM_BUILD)};
    const onProgress = ({ phase }) => phase === 'compact' && console.log(process.pid);
    await vacuum(process.argv[1], { maxLockMs: 4, lockShare: 0.3, onProgress })`;
  // Job control gives the run a process group that is not orphaned, as in a terminal. Others ignore Ctrl-Z.
  const job = 'set -m; "$@" & set +m; until wait $!; do kill -0 $! || exit 1; sleep 0.1; done';
  const { child, ended } = start('bash', [
    '-c',
    job,
    'bash',
    process.execPath,
    '--input-type=module',
    '-e',
    script,
    path,
  ]);
  const group = -Number.parseInt(await new Promise((resolve) => child.stdout.once('data', resolve)), 10);
  onTestFinished(() => void (child.exitCode === null && process.kill(group, 'SIGKILL')));
  const db = hold(path);
  const canLock = (patience: number) => {
    try {
      db.exec(`PRAGMA busy_timeout = ${patience}; BEGIN IMMEDIATE; ROLLBACK`);
      return true;
    } catch (error) {
      expect(error.message).toMatch(/locked/);
      return false;
    }
  };
  let freeWhenStopped = 0;
  for (let turn = 0; turn < 4; turn++) {
    // Aims at the middle of a transaction.
    while (canLock(0) && child.exitCode === null) await setTimeout(1);
    process.kill(group, 'SIGTSTP');
    await setTimeout(100);
    expect(canLock(10_000)).toBe(true);
    freeWhenStopped = value(db, 'PRAGMA freelist_count');
    process.kill(group, 'SIGCONT');
  }
  expect(await ended).toMatchObject({ code: 0 });
  expect(value(db, 'PRAGMA freelist_count')).toBeGreaterThan(freeWhenStopped);
  expect(contentOf(db)).toEqual(expected);
});
