import { setImmediate, setTimeout } from 'node:timers/promises';

/** SQLite's busy handler sleeps this long between tries, and keeps to the last figure. */
const BUSY_SLEEPS_MS = [1, 2, 5, 10, 15, 20, 25, 25, 25, 50, 50, 100];

/** Lets a sleeper that wakes late still find the lock free. */
const SLACK_MS = 1;

/** A long gap is slept in pieces, so that a run can be stopped during one. */
const NAP_MS = 50;

const MOST_BYTES = 4 * 1024 * 1024;

/** Once a log has 1,000 pages, other connections start checkpoints of their own, and would stall doing our work. */
const MOST_PAGES = 900;
const LEAST_PAGES = 4;
const MOST_GROWTH = 1.3;

/** Planning a change and writing it takes about this many times as long as writing it. */
const PLANNING_FACTOR = 3;

/**
 * Any machine writes about this much in a millisecond. If a transaction that small runs late, the time went on waiting
 * for the disk or the processor, and smaller ones would only wait more often. So it shrinks only when far too late.
 */
const EASY_BYTES_PER_MS = 64 * 1024;
const FAR_TOO_LATE = 3;

/** Beside other writers a transaction's length is hard to foresee, so it aims at this share of the time allowed. */
const SHARE_IN_COMPANY = 2 / 3;

/** The most pages to write in one transaction, and between two checkpoints. */
export function mostPages(pageSize: number): number {
  return Math.min(MOST_PAGES, MOST_BYTES / pageSize);
}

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
  /** Whether another connection has committed during this run. */
  hasCompany = false;
  private bytes: number;
  private freeUntil = 0;
  private heldMs = 0;
  private isPlanning = false;

  constructor(
    readonly maxLockMs: number,
    private readonly lockShare = 1,
    private readonly maxLogBytes = Infinity,
  ) {
    this.bytes = Math.min(MOST_BYTES, (EASY_BYTES_PER_MS * maxLockMs) / 2);
  }

  private get targetMs(): number {
    return this.hasCompany ? this.maxLockMs * SHARE_IN_COMPANY : this.maxLockMs;
  }

  /** How many pages the next transaction should write. */
  budget(pageSize: number): number {
    const bytes = Math.min(this.bytes, this.maxLogBytes / 2);
    return Math.max(LEAST_PAGES, Math.min(mostPages(pageSize), Math.floor(bytes / pageSize)));
  }

  /** The same, for a transaction that has to make its plan under the lock too. */
  claimPlanningBudget(pageSize: number): number {
    this.isPlanning = true;
    return Math.max(LEAST_PAGES, Math.floor(this.budget(pageSize) / PLANNING_FACTOR));
  }

  /** Waits out the gap. It always lets the event loop turn, which is when messages arrive and buffers are freed. */
  async awaitTurn(isOver: () => boolean): Promise<void> {
    await setImmediate();
    while (performance.now() < this.freeUntil && !isOver()) {
      await setTimeout(Math.min(NAP_MS, this.freeUntil - performance.now()));
    }
  }

  /** Whether work of this length can follow the last at once, as part of the same hold on the lock. */
  hasRoomFor(ms: number): boolean {
    return this.heldMs + ms <= this.targetMs;
  }

  /** Starts a gap after other connections have been kept out for `heldMs`. */
  released(heldMs: number): void {
    const now = performance.now();
    const wasCutShort = now - heldMs < this.freeUntil;
    this.heldMs = wasCutShort ? this.heldMs + heldMs : heldMs;
    this.freeUntil = now + Math.max(gapAfter(this.heldMs), this.heldMs * (1 / this.lockShare - 1));
  }

  /** Learns from a transaction that wrote `bytes` in `heldMs`. */
  measured(bytes: number, heldMs: number): void {
    const rate = (this.isPlanning ? bytes * PLANNING_FACTOR : bytes) / heldMs;
    this.isPlanning = false;
    if (bytes === 0) return;
    const easy = Math.min(EASY_BYTES_PER_MS, rate * FAR_TOO_LATE);
    const fitting = Math.max(rate, easy) * this.targetMs;
    // A small transaction that ended in time says nothing against the present size.
    const wanted = heldMs > this.targetMs ? fitting : Math.max(fitting, this.bytes);
    this.bytes = Math.min(MOST_BYTES, Math.max(wanted, this.bytes / 2), this.bytes * MOST_GROWTH);
  }
}
