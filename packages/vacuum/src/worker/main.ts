// The child process. It runs one job and ends, or ends early with its parent.
import { setFlagsFromString } from 'node:v8';
import { SqlError } from '@virtuoso-builtins/types';
import { isBadFile, isUnsafe, reasonOf, unexpected } from '../errors.js';
import { hasEmptyLog, logBytes } from '../storage/file.js';
import { Store } from '../storage/store.js';
import { suspendUntil } from '../storage/suspension.js';
import type { Failure, Job, Reply, Request, Results } from './protocol.js';
import { runStats } from './run-stats.js';
import { runVacuum } from './run-vacuum.js';

// Little lives long here, but V8 would let the old generation grow fourfold between collections.
setFlagsFromString('--heap-growing-percent=30');
// Hot functions here are short, and one that is compiled in mid-loop can be thrown away on every call in Node 20.
setFlagsFromString('--no-use-osr');

const stop = new AbortController();

// Ctrl-C reaches the whole process group, and what it means is for the parent to decide.
process.on('SIGINT', () => {});
// So does Ctrl-Z, which would stop this process with its locks held. It waits for the parent to answer instead.
let resume: (() => void) | undefined;
for (const name of ['SIGTSTP', 'SIGTTIN', 'SIGTTOU']) {
  process.on(name, () => {
    if (resume || !process.connected) return;
    suspendUntil(new Promise((resolve) => (resume = resolve)));
    send({ ping: true });
  });
}
process.on('disconnect', () => {
  stop.abort();
  resume?.();
});
process.on('message', async (request: Request) => {
  if (request.name === 'stop') return stop.abort();
  if (request.name === 'pong') {
    resume?.();
    resume = undefined;
    return;
  }
  // The last connection to close copies the log into the file and deletes it. A log that was there on purpose must be
  // spared that, and so must a file that is damaged, or that may be in use behind our locks.
  const keepsLog = hasEmptyLog(request.path);
  try {
    send({ result: await run(request) }, keepsLog ? leaveWithoutClosing : leave);
  } catch (error) {
    const isSpared = keepsLog || isUnsafe(error) || (isBadFile(error) && logBytes(request.path) > 0);
    send({ failure: describe(error) }, isSpared ? leaveWithoutClosing : leave);
  }
});

/** With the channel closed the process runs out of work, and the driver closes its connections as it exits. */
function leave(): void {
  if (process.connected) process.disconnect();
}

function leaveWithoutClosing(): void {
  process.exit();
}

async function run(job: Job): Promise<Results[keyof Results]> {
  if (job.name === 'vacuum') return runVacuum(job, stop.signal, (progress) => send({ progress }));
  if (job.name === 'vacuum_stats') return runStats(job, stop.signal);
  const store = await Store.open(job.path, { writing: true, maxLockMs: Infinity, signal: stop.signal });
  return store ? store.checkpoint() : true;
}

/** With a callback, a parent that has gone is no error. */
function send(reply: Reply, done: () => void = () => {}): void {
  process.send?.(reply, done);
}

function describe(thrown: unknown): Failure {
  const { sqlState, code, message, cause } = thrown instanceof SqlError ? thrown : unexpected(thrown);
  if (cause === undefined) return { sqlState, code, message };
  return { sqlState, code, message, cause: { message: reasonOf(cause), code: Reflect.get(Object(cause), 'code') } };
}
