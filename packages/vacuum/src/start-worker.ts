import type { ChildProcess } from 'node:child_process';

/** Right for `src/` and for a flat `dist/` alike, as this file is at the top of both. */
const WORKER = '../dist/vacuum-worker.js';

/** Flags for the parent alone: a debugger's port can be taken once, and a file has no input type. */
const PARENT_FLAGS =
  /(?<=^|\s)"?--(?:(?:inspect|debug)[-_]port|input[-_]type|inspect[-_]publish[-_]uid)(?:=|\s+)\S+|(?<=^|\s)"?--inspect\S*/g;

/** Node's modules are fetched at run time, so that a browser bundle has nothing to resolve. */
export function canStartWorker(): boolean {
  return Boolean(globalThis.process?.getBuiltinModule?.('node:child_process'));
}

export function startWorker(): ChildProcess {
  const { fork } = process.getBuiltinModule('node:child_process');
  const { createRequire } = process.getBuiltinModule('node:module');
  // The CommonJS build has `__filename` in place of the URL; `createRequire` takes either.
  return fork(createRequire(import.meta.url).resolve(WORKER), [], {
    // Room for one transaction's cells to die young, and the same on every version of Node.
    execArgv: ['--max-semi-space-size=16'],
    env: { ...process.env, NODE_OPTIONS: (process.env.NODE_OPTIONS ?? '').replace(PARENT_FLAGS, '') },
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
}
