import { setImmediate, setTimeout } from 'node:timers/promises';
import { busy, isBusy } from '../errors.js';
import type { VacuumStopReason } from '../types.js';
import type { DatabaseFile } from './file.js';
import type { Pacer } from './pacer.js';
import { resumed } from './suspension.js';

/** How long to keep trying for a lock. After one failure there is a single try each time, until one succeeds. */
export const PATIENCE_MS = 2000;

/** What a transaction returns when other connections kept it from running. */
export const BUSY = Symbol('busy');

export type Access = 'read' | 'write';

/** When a run may use the database: after a gap, for as many tries as its patience lasts, and until it is stopped. */
export class Turns {
  protected hasLog = false;
  protected hasWritten = false;
  protected reason: VacuumStopReason | null = null;
  private readonly patient = { read: true, write: true };
  private deadline = Infinity;

  constructor(
    readonly file: DatabaseFile,
    readonly pacer: Pacer,
    private readonly signal: AbortSignal,
  ) {}

  /** Why nothing more is written. */
  get stoppedBy(): VacuumStopReason | null {
    // However short the time, one commit is tried, so that runs add up.
    const isLate = (this.hasWritten || !this.patient.write) && performance.now() >= this.deadline;
    return this.reason ?? (isLate ? 'maxTimeMs' : null);
  }

  stop(reason: VacuumStopReason): void {
    this.reason ??= reason;
  }

  stopAfter(ms: number): void {
    this.deadline = performance.now() + ms;
  }

  get hasDeadline(): boolean {
    return this.deadline < Infinity;
  }

  /** Tries until the patience runs out. With `isNext` the first try comes at once. */
  async persist<T>(kind: Access, work: () => T, isNext = false): Promise<T | typeof BUSY> {
    if (!isNext) await this.awaitTurn(kind);
    const deadline = performance.now() + (this.patient[kind] ? PATIENCE_MS : 0);
    for (;;) {
      const result = this.attempt(kind, work);
      if (result !== BUSY || performance.now() >= deadline || (kind === 'write' && this.stoppedBy)) {
        this.patient[kind] = result !== BUSY;
        return result;
      }
      if (kind === 'read') await setTimeout(1);
      await this.awaitTurn(kind);
    }
  }

  async awaitTurn(kind: Access): Promise<void> {
    const { signal } = this;
    // With a rollback journal a read blocks commits too, so it must not fill a gap that some writer may need.
    const needsGap = kind === 'write' || (this.pacer.hasCompany && !this.hasLog);
    await (needsGap ? this.pacer.awaitTurn(() => signal.aborted || this.stoppedBy !== null) : setImmediate());
    await resumed();
    signal.throwIfAborted();
  }

  attempt<T>(kind: Access, work: () => T): T | typeof BUSY {
    // Before a read too: SQLite would take the journal of a writer whose lock it cannot see for a crashed one's.
    this.file.assertSafe();
    const start = performance.now();
    try {
      return work();
    } catch (error) {
      if (isBusy(error)) return BUSY;
      throw error;
    } finally {
      if (kind === 'write') this.pacer.released(performance.now() - start);
    }
  }
}

/** For work that cannot be skipped. */
export function required<T>(result: T | typeof BUSY): T {
  if (result === BUSY) throw busy();
  return result;
}
