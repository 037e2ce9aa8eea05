/** Gives the next item that needs no waiting, or `null` when there is none. */
export type Batch<T> = () => T | null;

/**
 * Iterates over the items of batches as an asynchronous generator would, but at one promise an item instead of
 * several, which tells on small records. An error in a batch ends the generator.
 */
export function flatten<T>(batches: AsyncGenerator<Batch<T>, void>): AsyncIterableIterator<T> {
  let batch: Batch<T> | null = null;
  let waiting = 0;
  let queue: Promise<unknown> = Promise.resolve();

  /** Calls that come while one waits are served in turn. */
  function inTurn(work: () => Promise<IteratorResult<T>>): Promise<IteratorResult<T>> {
    waiting++;
    const result = queue.then(work).finally(() => waiting--);
    queue = result.catch(() => {});
    return result;
  }

  async function end(): Promise<IteratorResult<T>> {
    batch = null;
    await batches.return();
    return { done: true, value: undefined };
  }

  async function fail(error: unknown): Promise<never> {
    await end();
    throw error;
  }

  /** The result, if the batch at hand has one. */
  function take(): IteratorResult<T> | null {
    const value = batch === null ? null : batch();
    if (value !== null) return { done: false, value };
    batch = null;
    return null;
  }

  async function wait(): Promise<IteratorResult<T>> {
    for (let result = take(); ; result = take()) {
      if (result !== null) return result;
      const next = await batches.next();
      if (next.done) return end();
      batch = next.value;
    }
  }

  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    next() {
      try {
        const result = waiting === 0 ? take() : null;
        return result === null ? inTurn(() => wait().catch(fail)) : Promise.resolve(result);
      } catch (error) {
        return inTurn(() => fail(error));
      }
    },
    return: () => inTurn(end),
  };
}
