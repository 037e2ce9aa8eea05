import type { Ref, SqlNull } from '@virtuoso-builtins/types';
import { isRef } from '@virtuoso-builtins/types/internal';
import { notARef, staleCursor } from '../errors.js';
import { optionalTableOf } from '../handle/arguments.js';
import type { Dict } from '../handle/dict.js';
import { iterationOf } from '../handle/handle.js';
import { newCursor } from '../table/cursor.js';

const CALLER = 'dict_iter_next';

/** Rules out a `Ref` whose type has nothing in common with what it will receive. */
type Receives<Out, T> = [Out & T] extends [never] ? never : unknown;

/**
 * Reads the entry at this handle's cursor and moves on, in insertion order. The loop may put and remove through the
 * same handle. `for…of` is the shorter way where no PL is being ported.
 *
 * @param dict - NULL reads as empty.
 * @param keyRef - Receives the key. At the end it keeps what it had.
 * @param valueRef - Receives the value, likewise.
 * @returns 1, or 0 at the end.
 * @throws {@link SqlError} `SR630` if, since the last rewind, the dictionary was emptied or was changed through
 * another handle; `DCREF` if an output is not a `Ref`.
 *
 * @example
 * ```ts
 * import { dict_iter_next, dict_new, dict_put, dict_to_vector, ref } from '@virtuoso-builtins/dict';
 *
 * const dict = dict_new<string, number>();
 * dict_put(dict, 'a', 1);
 * dict_put(dict, 'b', 2);
 *
 * const key = ref('');
 * const value = ref(0);
 * while (dict_iter_next(dict, key, value)) dict_put(dict, key.value, value.value * 10);
 * dict_to_vector(dict, 0); // => ['a', 10, 'b', 20]
 * ```
 */
export function dict_iter_next<K, V, KeyOut = K, ValueOut = V>(
  dict: Dict<K, V> | SqlNull,
  keyRef: Ref<KeyOut> & Receives<KeyOut, K>,
  valueRef: Ref<ValueOut> & Receives<ValueOut, V>,
): 0 | 1;
export function dict_iter_next(dict: Dict | SqlNull, keyRef: Ref<unknown>, valueRef: Ref<unknown>): 0 | 1 {
  const table = optionalTableOf(CALLER, dict);
  assertWritable('keyRef', keyRef);
  assertWritable('valueRef', valueRef);
  if (table === null) return 0;
  const iteration = iterationOf(dict as Dict);
  if (iteration.version !== table.version) throw staleCursor();

  iteration.cursor ??= newCursor();
  const entry = table.next(CALLER, iteration.cursor);
  if (entry === undefined) return 0;
  keyRef.value = entry[0];
  valueRef.value = entry[1];
  return 1;
}

function assertWritable(name: string, output: unknown): void {
  if (!isRef(output)) throw notARef(name, output);
  // Writing back what is there finds a frozen Ref before the cursor has moved.
  const { value } = output;
  try {
    output.value = value;
  } catch {
    throw notARef(name, output);
  }
}
