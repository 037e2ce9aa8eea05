/** The radix loops take this many items at a time, so every array has room for a last, partial group. */
export const GROUP = 4;

/** A workspace of up to this many keys is kept for the next sort, which it could take longer to allocate than to run. */
const KEPT_CAPACITY = 2048;

/** The typed arrays of one sort. Key `i` is the 64-bit integer with the words `high[i]` and `low[i]`. */
export interface Workspace {
  readonly high: Int32Array;
  readonly low: Int32Array;
  /** Where each key belongs. */
  readonly ranks: Int32Array;
  /** Scratch for the radix passes. Memory that a sort never touches costs nothing. */
  readonly slots: Int32Array;
  readonly buckets: Int32Array;
}

let spare: Workspace | undefined;

export function takeWorkspace(count: number): Workspace {
  if (count > KEPT_CAPACITY) return allocate(count);
  // Taken, not shared: reading a row may run a getter or a proxy that sorts.
  const workspace = spare ?? allocate(KEPT_CAPACITY);
  spare = undefined;
  return workspace;
}

export function releaseWorkspace(workspace: Workspace): void {
  if (workspace.low.length === KEPT_CAPACITY + GROUP) spare = workspace;
}

function allocate(count: number): Workspace {
  const words = () => new Int32Array(count + GROUP);
  return { high: words(), low: words(), ranks: words(), slots: words(), buckets: words() };
}
