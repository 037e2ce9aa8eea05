import { openSync, readSync } from 'node:fs';
import { unexpected } from '../errors.js';

// "WAL-mode File Format" 2.1: the header as 32-bit words in the machine's own byte order. The locks lie past them.
const Word = { version: 0, mxFrame: 4, nBackfill: 24 };
const VERSION = 3007000;

/** Frames in the write-ahead log, and how many of them are in the main file. */
export interface LogState {
  frames: number;
  copied: number;
}

/** Whether the next commit may start the log again from its beginning. */
export function isRestartable({ frames, copied }: LogState): boolean {
  return frames > 0 && copied >= frames;
}

/** Reads the `-shm` file, which cannot be replaced while a connection of ours has the log open. */
export class WalIndex {
  /** Never closed: that would drop every lock that SQLite holds on the file. */
  private descriptor: number | undefined;
  private readonly words = new Uint32Array(Word.nBackfill + 1);

  constructor(private readonly path: string) {}

  /** Under the write lock `frames` is exact, and `copied` can only grow. Elsewhere both are hints. */
  read(): LogState {
    const state = this.readIfBuilt();
    if (!state) throw unexpected('the -shm file is not in the format that SQLite documents');
    return state;
  }

  /** A reader that may not write the file leaves it as it is, even blank, and builds the index in its own memory. */
  readIfBuilt(): LogState | undefined {
    const { words } = this;
    this.descriptor ??= openSync(`${this.path}-shm`, 'r');
    const isWhole = readSync(this.descriptor, words, 0, words.byteLength, 0) === words.byteLength;
    if (!isWhole || words[Word.version] !== VERSION) return undefined;
    return { frames: words[Word.mxFrame], copied: words[Word.nBackfill] };
  }
}
