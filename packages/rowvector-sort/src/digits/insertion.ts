import { takeBuffer, type Workspace } from './workspace.js';

/** Replaces the low word of each key with the key's rank. Quadratic, but with nothing to set up. */
export function rankByInsertion(workspace: Workspace, sign: number): void {
  const { count, high, low } = workspace;
  const order = takeBuffer(workspace);
  // The complement of a key has the opposite order.
  const flip = sign >> 1;
  if (high) insertWide(high, low, count, flip, order);
  else insertNarrow(low, count, flip, order);
  for (let rank = 0; rank < count; rank++) low[order[rank]] = rank;
  workspace.free.push(order);
}

/** A loop for each width makes a sort of 16 rows up to a third faster than one that calls `difference`. */
function insertNarrow(words: Int32Array, count: number, flip: number, order: Int32Array): void {
  for (let index = 0; index < count; index++) {
    const word = words[index] ^ flip;
    let rank = index;
    for (; rank > 0; rank--) {
      const other = order[rank - 1];
      if ((words[other] ^ flip) <= word) break;
      order[rank] = other;
    }
    order[rank] = index;
  }
}

function insertWide(high: Int32Array, low: Int32Array, count: number, flip: number, order: Int32Array): void {
  for (let index = 0; index < count; index++) {
    const upper = high[index] ^ flip;
    const lower = (low[index] ^ flip) >>> 0;
    let rank = index;
    for (; rank > 0; rank--) {
      const other = order[rank - 1];
      const otherUpper = high[other] ^ flip;
      if (otherUpper < upper || (otherUpper === upper && (low[other] ^ flip) >>> 0 <= lower)) break;
      order[rank] = other;
    }
    order[rank] = index;
  }
}
