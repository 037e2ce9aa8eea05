/** One piece of I/O in both its forms. */
export interface Step<T> {
  sync(): T;
  async(): Promise<T>;
}

/** Work that yields its I/O, so that one parser and one loader serve the synchronous and asynchronous functions. */
export type Task<T> = Generator<Step<unknown>, T, unknown>;

export function* perform<T>(step: Step<T>): Task<T> {
  return (yield step) as T;
}

export function runSync<T>(task: Task<T>): T {
  let state = task.next();
  while (!state.done) {
    let resume: () => typeof state;
    try {
      const result = state.value.sync();
      resume = () => task.next(result);
    } catch (error) {
      resume = () => task.throw(error);
    }
    state = resume();
  }
  return state.value;
}

export async function runAsync<T>(task: Task<T>): Promise<T> {
  let state = task.next();
  while (!state.done) {
    state = await state.value.async().then(
      (result) => task.next(result),
      (error) => task.throw(error),
    );
  }
  return state.value;
}
