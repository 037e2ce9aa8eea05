import { setImmediate, setTimeout } from 'node:timers/promises';

/** SQLite's busy handler sleeps this long between tries, and keeps to the last figure. */
const BUSY_SLEEPS_MS = [1, 2, 5, 10, 15, 20, 25, 25, 25, 50, 50, 100];

/** Lets a sleeper that wakes late still find the lock free. */
const SLACK_MS = 1;

// A transaction's size in bytes. The floor keeps a slow disk, where syncing alone overruns the target, moving.
const FIRST_BYTES_PER_MS = 32 * 1024;
const LEAST_BYTES_PER_MS = 8 * 1024;
const MOST_BYTES = 8 * 1024 * 1024;
const LEAST_PAGES = 4;
const MOST_GROWTH = 1.3;

/** The pause after holding the lock, long enough that anyone who began to wait meanwhile wakes up inside it. */
export function gapAfter(heldMs: number): number {
  let waited = 0;
  const sleep = BUSY_SLEEPS_MS.find((ms) => {
    waited += ms;
    return waited > heldMs;
  });
  return (sleep ?? BUSY_SLEEPS_MS[BUSY_SLEEPS_MS.length - 1]) + SLACK_MS;
}

/** Sizes transactions to fit the time allowed, and keeps gaps between them. */
export class Pacer {
  private bytes: number;
  private freeUntil = 0;

  constructor(readonly maxLockMs: number) {
    this.bytes = Math.min(MOST_BYTES, FIRST_BYTES_PER_MS * maxLockMs);
  }

  /** How many pages the next transaction should write. */
  budget(pageSize: number): number {
    return Math.max(LEAST_PAGES, Math.floor(this.bytes / pageSize));
  }

  /** Waits out the gap. It always lets the event loop turn, which is when messages arrive and buffers are freed. */
  async awaitTurn(): Promise<void> {
    await setImmediate();
    while (performance.now() < this.freeUntil) await setTimeout(this.freeUntil - performance.now());
  }

  /** Starts a gap after other connections have been kept out for `heldMs`. */
  released(heldMs: number): void {
    this.freeUntil = performance.now() + gapAfter(heldMs);
  }

  /** Learns from a transaction that wrote `bytes` in `heldMs`. */
  measured(bytes: number, heldMs: number): void {
    const fitting = (bytes * this.maxLockMs) / heldMs;
    // A small transaction that ended in time says nothing against the present size.
    const wanted = heldMs > this.maxLockMs ? fitting : Math.max(fitting, this.bytes);
    const damped = Math.min(Math.max(wanted, this.bytes / 2), this.bytes * MOST_GROWTH);
    this.bytes = Math.min(MOST_BYTES, Math.max(damped, LEAST_BYTES_PER_MS * this.maxLockMs));
  }
}
