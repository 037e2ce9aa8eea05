import type { ChildProcess } from 'node:child_process';

/** From this file, and right for `src/` and for a flat `dist/` alike, as it is at the top of both. */
const WORKER = '../../dist/vacuum-worker.js';

const KEPT_BYTES = 32 * 1024 * 1024;

/** Flags for the parent alone: a debugger's port can be taken once, and a file has no input type. */
const PARENT_FLAGS =
  /(?<=^|\s)"?--(?:(?:inspect|debug)[-_]port|input[-_]type|inspect[-_]publish[-_]uid)(?:=|\s+)\S+|(?<=^|\s)"?--inspect\S*/g;

/** Node's modules are fetched at run time, so that a browser bundle has nothing to resolve. */
export function canStartWorker(): boolean {
  return Boolean(globalThis.process?.getBuiltinModule?.('node:child_process'));
}

/** The worker's file, unless a bundler has taken this code away from it. */
export function findWorker(): string | undefined {
  // Not `import.meta.url`, which webpack replaces with the path on the machine that builds.
  const here: string | undefined = import.meta.filename;
  const worker = here && process.getBuiltinModule('node:path').join(here, WORKER);
  return worker && process.getBuiltinModule('node:fs').existsSync(worker) ? worker : undefined;
}

export function startWorker(worker: string): ChildProcess {
  return process.getBuiltinModule('node:child_process').fork(worker, [], {
    // Room for one transaction's cells to die young, and the same on every version of Node.
    execArgv: ['--max-semi-space-size=16'],
    env: {
      // glibc would hand each transaction's buffers back to the system, and fault them in again: a tenth of the time.
      MALLOC_TRIM_THRESHOLD_: String(KEPT_BYTES),
      MALLOC_MMAP_THRESHOLD_: String(KEPT_BYTES),
      ...process.env,
      NODE_OPTIONS: (process.env.NODE_OPTIONS ?? '').replace(PARENT_FLAGS, ''),
      // The worker uses no network, and loading certificates can double the time that Node takes to start.
      NODE_EXTRA_CA_CERTS: undefined,
    },
    stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
  });
}
