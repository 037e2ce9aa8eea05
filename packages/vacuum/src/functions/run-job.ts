import { SqlError } from '@virtuoso-builtins/types';
import { aborted, missingWorker, progressFailed, reasonOf, workerFailed } from '../errors.js';
import { findWorker, startWorker } from '../start-worker.js';
import type { VacuumOptions } from '../types.js';
import type { Failure, Job, Reply, Request, Results } from '../worker/protocol.js';

const STDERR_KEPT = 2000;

export type Watchers = Pick<VacuumOptions, 'signal' | 'onProgress'>;

/**
 * Runs a job in a child process, since two copies of SQLite in one process break each other's file locks. It settles
 * only once the child has exited, and so has let go of the file.
 */
export async function runJob<J extends Job>(job: J, { signal, onProgress }: Watchers): Promise<Results[J['name']]> {
  if (signal?.aborted) throw aborted(job.name, signal.reason);
  const child = start(job);
  let last: Reply = {};
  let stopped: SqlError | undefined;
  let stderr = '';
  // A send fails only if the child has gone, which its exit reports.
  const send = (request: Request) => child.send?.(request, () => {});
  const stop = (error: SqlError) => {
    stopped ??= error;
    send({ name: 'stop' });
  };
  const onAbort = () => stop(aborted(job.name, signal?.reason));

  child.stderr?.on('data', (chunk) => {
    stderr = `${stderr}${chunk}`.slice(0, STDERR_KEPT);
  });
  child.on('message', async (reply: Reply) => {
    if (reply.ping) send({ name: 'pong' });
    if (reply.failure || reply.result !== undefined) last = reply;
    try {
      if (reply.progress && !stopped) await onProgress?.(reply.progress);
    } catch (error) {
      stop(progressFailed(error));
    }
  });
  signal?.addEventListener('abort', onAbort);
  const ended = new Promise<string>((resolve) => {
    child.on('error', (error) => resolve(`could not start: ${error.message}`));
    child.on('close', (code, killer) => resolve(killer ? `was killed by ${killer}` : `exited with code ${code}`));
  });
  send(job);
  const ending = await ended;
  signal?.removeEventListener('abort', onAbort);

  if (stopped) throw stopped;
  if (last.failure) throw revive(job, last.failure);
  if (last.result !== undefined) return last.result as Results[J['name']];
  const reason = /^\w*Error.*/m.exec(stderr)?.[0];
  throw workerFailed(job.name, reason ? `${ending} (${reason})` : ending, stderr ? new Error(stderr) : undefined);
}

function start({ name }: Job) {
  try {
    const worker = findWorker();
    if (worker) return startWorker(worker);
  } catch (error) {
    throw workerFailed(name, `could not start (${reasonOf(error).split('\n')[0]})`, error);
  }
  throw missingWorker(name);
}

function revive({ name, path }: Job, { sqlState, code, message, cause }: Failure): SqlError {
  const options = cause && { cause: Object.assign(new Error(cause.message), { code: cause.code }) };
  return new SqlError(sqlState, code, `${name}: ${path}: ${message}`, options);
}
