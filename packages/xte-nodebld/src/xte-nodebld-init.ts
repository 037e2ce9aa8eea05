import type { XteAccumulator } from './types.js';

/**
 * Starts gathering the children of an element. Add them with {@link xte_nodebld_acc}, and make the element with
 * {@link xte_nodebld_final}.
 *
 * @returns An empty accumulator.
 *
 * @example
 * ```ts
 * import { xte_nodebld_init } from '@virtuoso-builtins/xte-nodebld';
 *
 * xte_nodebld_init(); // => []
 * ```
 */
export function xte_nodebld_init(): XteAccumulator {
  return [];
}
