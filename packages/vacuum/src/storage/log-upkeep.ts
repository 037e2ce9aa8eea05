import { setTimeout } from 'node:timers/promises';
import type { Checkpointer } from './checkpointer.js';
import { BUSY, PATIENCE_MS, type Turns } from './turns.js';

/** How often to look whether a reader has let go of a full log. */
const POLL_MS = 25;

const FRAME_HEADER_BYTES = 24;

/** Keeps the write-ahead log short between a run's transactions. */
export class LogUpkeep {
  constructor(
    private readonly checkpointer: Checkpointer,
    private readonly turns: Turns,
    private readonly maxLogBytes = Infinity,
  ) {}

  /** Empties the log if that is due, and stops the run if it stays full. Returns whether it has just held the lock. */
  async tend(pageSize: number): Promise<boolean> {
    const { checkpointer, turns } = this;
    const hasRoom = () => {
      const { frames } = checkpointer.index.read();
      const bytes = (frames + turns.pacer.budget(pageSize)) * (pageSize + FRAME_HEADER_BYTES);
      return frames === 0 || bytes <= this.maxLogBytes;
    };
    if (hasRoom()) return checkpointer.due !== undefined && this.empty();
    if (!(await this.emptyUntil(hasRoom)) && !turns.stoppedBy) turns.stop('maxLogBytes');
    return false;
  }

  async emptyUntil(isDone: () => boolean): Promise<boolean> {
    const deadline = performance.now() + PATIENCE_MS;
    for (;;) {
      await this.empty();
      if (isDone()) return true;
      if (performance.now() >= deadline || this.turns.stoppedBy) return false;
      await setTimeout(POLL_MS);
    }
  }

  /** Returns whether it has just held the lock. */
  private async empty(): Promise<boolean> {
    const { checkpointer, turns } = this;
    await checkpointer.due;
    await turns.awaitTurn('write');
    if (turns.attempt('read', () => checkpointer.copy()) !== true) return false;
    return (await turns.persist('write', () => checkpointer.copyAndEmpty(), true)) !== BUSY;
  }
}
