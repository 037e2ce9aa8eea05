import { SqlError } from '@virtuoso-builtins/types';
import { matchFailed } from '../errors.js';
import { Instance } from './instance.js';

/** WebAssembly memory never shrinks, so an instance that has outgrown this is let go. */
const KEPT_BYTES = 67_108_864;

/** A compiled pattern in the instance's memory. */
export interface Program {
  readonly code: number;
  readonly matchData: number;
  readonly offsets: number;
}

/** The instance, and its programs by their owners. They are lost with it, and compiled again on need. */
export interface Runtime {
  readonly instance: Instance;
  /** Nobody frees a `Regexp`, so its program stays until the instance has grown enough to be let go. */
  readonly programs: Map<object, Program>;
}

let current: Runtime | undefined;

/** Runs a job on PCRE2, which starts on first need. A job that is cut short takes the instance with it. */
export function withRuntime<T>(pattern: string, job: (runtime: Runtime) => T): T {
  current ??= { instance: new Instance(), programs: new Map() };
  const runtime = current;
  try {
    return job(runtime);
  } catch (error) {
    if (error instanceof SqlError) throw error;
    abandonRuntime();
    throw matchFailed(pattern, 'PCRE2 stopped', error);
  } finally {
    // Outside a compilation or a search, such as in `free`, fuel does not count.
    runtime.instance.onEmpty = undefined;
    runtime.instance.onCluster = undefined;
    if (runtime.instance.byteLength > KEPT_BYTES) abandonRuntime();
  }
}

/** To be called before throwing through PCRE2's frames, which leaves its stack and heap in disorder. */
export function abandonRuntime(): void {
  current = undefined;
}

export function freeProgram(owner: object): void {
  const program = current?.programs.get(owner);
  if (!current || !program) return;
  current.programs.delete(owner);
  current.instance.exports._destroyMatchData(program.matchData);
  current.instance.exports._destroyCode(program.code);
}
