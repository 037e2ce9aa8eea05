import type { Server } from 'virtuoso-builtins-conformance/server';
import type { KeyKind } from './keys.js';

/** Enough calls for the server's clock, which counts milliseconds. */
const CALLS = 100_000;
/** A prime that no size is a multiple of, so stepping by it visits every key once, in a scattered order. */
const STEP = 611_953;

/** Nanoseconds per key to put and get it in PL, or `null` if there is no server or PL has no such key. */
export function timeVirtuoso(server: Server | null, { pl }: KeyKind, size: number): number | null {
  if (server === null || pl === undefined) return null;
  const repeats = Math.ceil(CALLS / size);
  const milliseconds = server.number(`
create procedure time_dict (in size integer, in repeats integer) {
  declare keys, d any;
  declare x, r, started, total integer;
  keys := make_array (size, 'any');
  for (x := 0; x < size; x := x + 1) aset (keys, x, ${pl});
  started := msec_time ();
  for (r := 0; r < repeats; r := r + 1) {
    d := dict_new ();
    for (x := 0; x < size; x := x + 1) dict_put (d, keys[x], x);
    total := 0;
    for (x := 0; x < size; x := x + 1) total := total + dict_get (d, keys[mod (x * ${STEP}, size)], 0);
    if (total <> size * (size - 1) / 2) signal ('BENCH', 'wrong sum');
  }
  return msec_time () - started;
}
;
select time_dict (${size}, ${repeats});`);
  return (milliseconds * 1e6) / (size * repeats);
}
