// Items are read in order and written to their ranks, which is twice as fast as the other way round: the processor
// need not wait for a write that misses the cache.

/** Moves each item to its rank. */
export function moveItems(data: unknown[], ranks: Int32Array): void {
  const items = data.slice();
  let index = 0;
  // Four at a time, for the reason given in digits/passes.ts.
  for (; index + 3 < items.length; index += 4) {
    const a = ranks[index];
    const b = ranks[index + 1];
    const c = ranks[index + 2];
    const d = ranks[index + 3];
    data[a] = items[index];
    data[b] = items[index + 1];
    data[c] = items[index + 2];
    data[d] = items[index + 3];
  }
  for (; index < items.length; index++) data[ranks[index]] = items[index];
}

/** Moves each block of `size` items to its rank. */
export function moveBlocks(data: unknown[], size: number, ranks: Int32Array): void {
  if (size === 1) {
    moveItems(data, ranks);
    return;
  }
  const items = data.slice();
  for (let block = 0, from = 0; from < items.length; block++) {
    const start = ranks[block] * size;
    for (let to = start; to < start + size; to++) data[to] = items[from++];
  }
}
