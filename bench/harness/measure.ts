import type { Cell } from './table.js';

/** `run` is timed. `prepare` makes its input anew before each round, off the clock. */
export interface Contender<Input> {
  name: string;
  prepare?: () => Input;
  run: (input: Input) => unknown;
}

/** Holds each result, so that the optimizer cannot drop the work. */
export const sink: { result: unknown } = { result: null };

/**
 * The median time of each contender in milliseconds, times `scale`. Contenders take turns, so that drift in the
 * machine's speed falls on all alike. Warm-up rounds are not counted.
 */
export async function race<Input = undefined>(
  contenders: Contender<Input>[],
  { rounds = 7, warmUps = 2, scale = 1 } = {},
): Promise<Cell[]> {
  const times: number[][] = contenders.map(() => []);
  for (let round = -warmUps; round < rounds; round++) {
    for (const [index, { prepare, run }] of contenders.entries()) {
      const input = prepare?.() as Input;
      sink.result = null;
      globalThis.gc?.();
      const start = performance.now();
      sink.result = await run(input);
      if (round >= 0) times[index].push(performance.now() - start);
    }
  }
  sink.result = null;
  return contenders.map(({ name }, index) => ({ name, value: median(times[index]) * scale }));
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
