/** A workspace for up to this many keys is kept, as so short a sort takes less time than allocating its buffers. */
const KEPT_CAPACITY = 2048;

/** The keys and buffers of one sort. Large buffers make the engine collect garbage, so each is made only if needed. */
export interface Workspace {
  count: number;
  /** The count rounded up to a multiple of four, as the passes take four keys at a time. */
  padded: number;
  /** The lower 32 bits of each key. */
  low: Int32Array;
  /** The upper 32 bits of each key, once there is one that does not fit in `low`. */
  high: Int32Array | undefined;
  /** A counter for each value of a digit. */
  buckets: Int32Array;
  /** Buffers as long as `low` that are not in use. */
  free: Int32Array[];
}

let spare: Workspace | undefined;

export function takeWorkspace(count: number): Workspace {
  const padded = (count + 3) & ~3;
  if (count > KEPT_CAPACITY) return allocate(count, padded, padded);
  const workspace = spare ?? allocate(count, padded, KEPT_CAPACITY);
  // Taken, not shared: reading a row may run a getter or a proxy that sorts.
  spare = undefined;
  workspace.count = count;
  workspace.padded = padded;
  return workspace;
}

export function releaseWorkspace(workspace: Workspace): void {
  if (workspace.count > KEPT_CAPACITY) return;
  dropHighWords(workspace);
  spare = workspace;
}

/** A buffer with any content. Push it onto `free` when done. */
export function takeBuffer({ free, low }: Workspace): Int32Array {
  return free.pop() ?? new Int32Array(low.length);
}

export function dropHighWords(workspace: Workspace): void {
  if (workspace.high) workspace.free.push(workspace.high);
  workspace.high = undefined;
}

function allocate(count: number, padded: number, capacity: number): Workspace {
  return { count, padded, low: new Int32Array(capacity), high: undefined, buckets: new Int32Array(), free: [] };
}
