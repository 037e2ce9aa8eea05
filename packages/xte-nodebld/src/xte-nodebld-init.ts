import type { Ref, SqlNull } from '@virtuoso-builtins/types';
import { isRef } from '@virtuoso-builtins/types/internal';
import { lockedAccumulator } from './errors.js';
import { isAccumulator } from './tree/accumulator.js';
import type { XteAccumulator } from './types.js';

/**
 * Starts gathering the children of an element. Add them with {@link xte_nodebld_acc}, and make the element with
 * {@link xte_nodebld_final}.
 *
 * @param acc - An accumulator to empty, or a `Ref` to fill with a new one. One that has become an element is left as
 * it is, as a tree may hold it: go on with the result.
 * @returns An empty accumulator.
 * @throws {@link SqlError} `SR346` if `acc` is frozen or sealed.
 *
 * @example
 * ```ts
 * import { xte_nodebld_acc, xte_nodebld_init } from '@virtuoso-builtins/xte-nodebld';
 *
 * const acc = xte_nodebld_init();
 * xte_nodebld_acc(acc, 'old');
 * xte_nodebld_init(acc);
 * acc; // => []
 * ```
 */
export function xte_nodebld_init(acc: XteAccumulator | Ref<unknown> | SqlNull): XteAccumulator;
export function xte_nodebld_init(): XteAccumulator;
export function xte_nodebld_init(acc?: unknown, index?: unknown): unknown[] {
  // `groups.map(xte_nodebld_init)` asks for new accumulators, and a group may look like one.
  if (index !== undefined) return [];
  const empty = isAccumulator(acc) ? acc : [];
  try {
    if (empty === acc) empty.length = 0;
    else if (isRef(acc)) acc.value = empty;
  } catch (cause) {
    throw lockedAccumulator('xte_nodebld_init', cause);
  }
  return empty;
}
