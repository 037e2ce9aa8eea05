// Items are read in order and written to their ranks, which is twice as fast as the other way round: the processor
// need not wait for a write that misses the cache.

/** Moves each item to its rank. */
export function moveItems(data: unknown[], ranks: Int32Array): void {
  const items = data.slice();
  for (let index = 0; index < items.length; index++) data[ranks[index]] = items[index];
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
