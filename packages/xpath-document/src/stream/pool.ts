import { ownCopy } from '../tree/own-copy.js';
import type { Offsets } from '../tree/tree.js';

// A small record that is kept holds on to about this much.
const POOL_BYTES = 8192;
const POOL_CHARACTERS = 2048;
const INTEGER_BYTES = 4;
const MAX_PLAIN_LENGTH = 64;

/** Lets a few small records share a buffer and a copy of their text, each of which is slow to make. */
export class Pool {
  private buffer = new ArrayBuffer(POOL_BYTES);
  private used = 0;
  /** Plain arrays to copy, by their length. */
  private readonly blanks: (number[] | null)[] = new Array(MAX_PLAIN_LENGTH).fill(null);
  private copy = '';
  private copyStart = 0;

  integers(length: number): Int32Array {
    const offset = this.reserve(length * INTEGER_BYTES);
    return offset < 0 ? new Int32Array(length) : new Int32Array(this.buffer, offset, length);
  }

  offsets(length: number): Offsets {
    if (length >= this.blanks.length) return this.integers(length);
    this.blanks[length] ??= Array.from({ length }, () => 0);
    return this.blanks[length].slice();
  }

  bytes(length: number): Uint8Array {
    const offset = this.reserve(Math.ceil(length / INTEGER_BYTES) * INTEGER_BYTES);
    return offset < 0 ? new Uint8Array(length) : new Uint8Array(this.buffer, offset, length);
  }

  /** A stretch of the window that does not keep all of it in memory. Stretches must come in order. */
  text(window: string, start: number, end: number): string {
    if (end > this.copyStart + this.copy.length) {
      this.copy = ownCopy(window.slice(start, Math.max(end, start + POOL_CHARACTERS)));
      this.copyStart = start;
    }
    return this.copy.slice(start - this.copyStart, end - this.copyStart);
  }

  /** For when the window has moved. */
  forgetText(): void {
    this.copy = '';
    this.copyStart = 0;
  }

  /** The offset in `buffer`, or -1 for too many bytes to share one. */
  private reserve(bytes: number): number {
    if (bytes > POOL_BYTES / 2) return -1;
    if (this.used + bytes > POOL_BYTES) {
      this.buffer = new ArrayBuffer(POOL_BYTES);
      this.used = 0;
    }
    this.used += bytes;
    return this.used - bytes;
  }
}
