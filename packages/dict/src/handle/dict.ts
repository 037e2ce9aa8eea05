/** `Symbol.dispose` where the user's TypeScript library declares it, so that these types compile without it too. */
type DisposeKey = SymbolConstructor extends { readonly dispose: infer Key extends symbol } ? Key : never;

/**
 * A map whose keys compare by value and keep their insertion order, made by `dict_from` or `dict_new`. It has `Map`'s
 * methods. Arrays, bytes and dates are copied in and out, and `undefined` is stored as `null`.
 *
 * `for…of` gives `[key, value]` pairs. As with a `Map`, the dictionary may change meanwhile: the loop skips removed
 * entries and reaches new ones. It does not move the cursor of `dict_iter_next`. `using` releases the handle.
 *
 * @example
 * ```ts
 * import { type Dict, dict_from } from '@virtuoso-builtins/dict';
 *
 * const board: Dict<[number, number], string> = dict_from();
 * board.set([4, 0], 'king');
 * board.get([4, 0]); // => 'king'
 * const pieces = [...board]; // => [[[4, 0], 'king']]
 * ```
 */
export interface Dict<K = unknown, V = unknown> extends Record<DisposeKey, () => void> {
  /** The number of entries. */
  readonly size: number;
  /** The value under a key, or `undefined`. An array is a copy: `set` it again after changing it. */
  get(key: K): V | undefined;
  has(key: K): boolean;
  /** Stores a value. A key that is already there keeps its place in the order. */
  set(key: K, value: V): this;
  /** Removes a key, and says whether it was there. */
  delete(key: K): boolean;
  /** Removes all entries, however many handles there are. */
  clear(): void;
  // These have iterator helpers wherever the user's TypeScript library gives them to a Map.
  keys(): ReturnType<Map<K, V>['keys']>;
  values(): ReturnType<Map<K, V>['values']>;
  entries(): ReturnType<Map<K, V>['entries']>;
  forEach(callback: (value: V, key: K, dict: Dict<K, V>) => void, thisArg?: unknown): void;
  /** The entries, which `JSON.stringify` writes as `[[key, value], …]`. */
  toJSON(): [K, V][];
  [Symbol.iterator](): IterableIterator<[K, V]>;
  /** Lets a `Dict` pass for a `ReadonlyMap`. */
  [Symbol.iterator](): ReturnType<Map<K, V>['entries']>;
  readonly [Symbol.toStringTag]: 'Dict';
}
