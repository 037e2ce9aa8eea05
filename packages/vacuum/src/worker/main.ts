// The child process. It runs one job and ends, or ends early with its parent.
import { setFlagsFromString } from 'node:v8';
import { SqlError } from '@virtuoso-builtins/types';
import { isBadFile, reasonOf, unexpected } from '../errors.js';
import { logBytes } from '../storage/file.js';
import { Store } from '../storage/store.js';
import type { Failure, Job, Reply, Request, Results } from './protocol.js';
import { runVacuum } from './run-vacuum.js';

// Little lives long here, but V8 would let the old generation grow fourfold between collections.
setFlagsFromString('--heap-growing-percent=30');
// Hot functions here are short, and one that is compiled in mid-loop can be thrown away on every call in Node 20.
setFlagsFromString('--no-use-osr');

const stop = new AbortController();

// Ctrl-C reaches the whole process group, and what it means is for the parent to decide.
process.on('SIGINT', () => {});
process.on('disconnect', () => stop.abort());
process.on('message', async (request: Request) => {
  if (request.name === 'stop') return stop.abort();
  try {
    send({ result: await run(request) }, leave);
  } catch (error) {
    // The last connection to close copies the log into the file and deletes it, which a damaged file must be spared.
    send({ failure: describe(error) }, isBadFile(error) && logBytes(request.path) > 0 ? leaveWithoutClosing : leave);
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
