import type { Server } from 'virtuoso-builtins-conformance/server';
import { median } from '../harness/measure.js';

/** The server's vectors hold less than 10 MB of pointers. */
const MAX_ROWS = 1_000_000;

// The same loop without the sort is timed too and taken off, so neither PL nor copying the input counts.
const PROCEDURE = `create procedure bench_sort (in row_count integer, in set_count integer) {
  declare all_sets, one_set any;
  declare s, i, started, idle integer;
  all_sets := make_array (set_count, 'any');
  for (s := 0; s < set_count; s := s + 1) {
    one_set := make_array (row_count, 'any');
    for (i := 0; i < row_count; i := i + 1) one_set[i] := vector (rnd (2147483647), i);
    aset_zap_arg (all_sets, s, one_set);
  }
  started := msec_time ();
  for (s := 0; s < set_count; s := s + 1) {
    one_set := aref_set_0 (all_sets, s);
    aset_zap_arg (all_sets, s, one_set);
  }
  idle := msec_time () - started;
  started := msec_time ();
  for (s := 0; s < set_count; s := s + 1) {
    one_set := aref_set_0 (all_sets, s);
    rowvector_digit_sort (one_set, 0, 1);
    aset_zap_arg (all_sets, s, one_set);
  }
  return msec_time () - started - idle;
};`;

/** Milliseconds for the server to sort `sets` vectors of `count` rows with random 31-bit keys. */
export function timeVirtuoso(server: Server | null, count: number, sets: number, rounds: number): number | null {
  if (!server || count > MAX_ROWS) return null;
  server.run(PROCEDURE);
  return median(Array.from({ length: rounds }, () => server.number(`select bench_sort (${count}, ${sets});`)));
}
