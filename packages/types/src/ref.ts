/** An `inout` or `out` scalar: the callee reads and writes `value`. */
export interface Ref<T> {
  value: T;
}

/**
 * Wraps a value so that a function can change it, as PL does with an `inout` variable.
 *
 * @param value - The first value; NULL if left out.
 * @returns A plain `{ value }` object.
 *
 * @example
 * ```ts
 * import { ref } from '@virtuoso-builtins/types';
 *
 * ref('text'); // => { value: 'text' }
 * ref(); // => { value: null }
 * ```
 */
export function ref<T>(value: T): Ref<T>;
export function ref<T = unknown>(): Ref<T | null>;
export function ref(value: unknown = null): Ref<unknown> {
  return { value };
}
