/** `Symbol.dispose` where the user's TypeScript library declares it, so that these types compile without it too. */
type DisposeKey = SymbolConstructor extends { readonly dispose: infer Key extends symbol } ? Key : never;

/**
 * A handle to a dictionary, made by `dict_new`. Keys compare by value and keep their insertion order.
 *
 * `for…of` gives `[key, value]` pairs. As with a `Map`, the dictionary may change meanwhile: the loop skips removed
 * entries and reaches new ones. It does not move the cursor of `dict_iter_next`. `using` releases the handle.
 *
 * @example
 * ```ts
 * import { type Dict, dict_new, dict_put } from '@virtuoso-builtins/dict';
 *
 * const board: Dict<[number, number], string> = dict_new();
 * dict_put(board, [4, 0], 'king');
 * const pieces = [...board]; // => [[[4, 0], 'king']]
 * ```
 */
export interface Dict<K = unknown, V = unknown> extends Record<DisposeKey, () => void> {
  [Symbol.iterator](): IterableIterator<[K, V]>;
  readonly [Symbol.toStringTag]: 'Dict';
}
