import { execFileSync, fork, type SpawnOptions, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';

const pathOf = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

export const COMMAND = pathOf('../bin/virtuoso-vacuum.js');
export const CJS_BUILD = pathOf('../dist/index.cjs');
export const ESM_BUILD = new URL('../dist/index.js', import.meta.url).href;

/** Starts an actor and waits for its first turn. `stop` gives the number of turns that it acknowledged. */
export async function startActor(role: 'writer' | 'reader' | 'schema', path: string, name: string = role) {
  const child = fork(pathOf('./actor.js'), [role, path, name], { execArgv: [] });
  onTestFinished(() => void child.kill('SIGKILL'));
  let turns = 0;
  child.on('message', (count) => {
    turns = Number(count);
  });
  const closed = Promise.all([once(child, 'exit'), once(child, 'disconnect')]);
  await Promise.race([once(child, 'message'), closed]);
  return {
    async stop() {
      child.send('stop', () => {});
      const [[code]] = await closed;
      expect(code).toBe(0);
      return turns;
    },
  };
}

/** Starts a program. `ended` gives its exit code and what it printed. */
export function start(program: string, args: string[], options: SpawnOptions = {}) {
  const child = spawn(program, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  return { child, ended: once(child, 'close').then(([code]) => ({ code, ...output })) };
}

/** Whether a program is on the path, and succeeds with these arguments. */
export function canRun(program: string, ...args: string[]): boolean {
  return spawnSync(program, args, { stdio: 'ignore' }).status === 0;
}

/** Has another process hold a WAL database's checkpoint lock, as a checkpoint that is starting does. */
export async function holdCheckpointLock(path: string): Promise<() => Promise<unknown>> {
  const child = spawn('python3', [pathOf('./lock-byte.py'), `${path}-shm`, '121']);
  onTestFinished(() => void child.kill());
  const closed = once(child, 'close');
  const [said] = await Promise.race([once(child.stdout, 'data'), closed]);
  expect(String(said)).toContain('locked');
  return () => {
    child.stdin.end();
    return closed;
  };
}

/** Starts a module in a Node process of its own, with the built `vacuum` in scope. */
export function startScript(source: string, options: SpawnOptions = {}, flags: string[] = []) {
  const script = `import { vacuum } from ${JSON.stringify(ESM_BUILD)}; ${source}`;
  return start(process.execPath, [...flags, '--input-type=module', '-e', script], options);
}

/** Runs the command where no file may grow past `bytes`, which to SQLite is a full disk, for root too. */
export function runWithFileLimit(bytes: number, ...args: string[]) {
  return start('sh', [
    '-c',
    `ulimit -f ${Math.floor(bytes / 512)} && exec "$@"`,
    'sh',
    process.execPath,
    COMMAND,
    ...args,
  ]).ended;
}

/** Asks another process whether it can take the write lock. */
export function isWriteLocked(path: string): boolean {
  const script = `try { new (require('@photostructure/sqlite').DatabaseSync)(process.argv[1]).exec('BEGIN IMMEDIATE') }
    catch (error) { console.log(error.message) }`;
  return execFileSync(process.execPath, ['-e', script, path], { cwd: pathOf('.'), encoding: 'utf8' }).includes(
    'locked',
  );
}
