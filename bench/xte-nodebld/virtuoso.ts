import type { Server } from 'virtuoso-builtins-conformance/server';
import { median } from '../harness/measure.js';
import { type Catalog, NAMESPACE } from './contenders.js';

// The markup goes to a string session, as one of the server's strings cannot exceed 10 MB.
const PROCEDURE = `create procedure bench_catalog (in item_count integer, in repeats integer, in label varchar, in uri varchar) {
  declare acc, session_out, item_tag, name_tag, price_tag any;
  declare r, id, started integer;
  item_tag := uri || 'item';
  name_tag := uri || 'name';
  price_tag := uri || 'price';
  started := msec_time ();
  for (r := 0; r < repeats; r := r + 1) {
    xte_nodebld_init (acc);
    for (id := 0; id < item_count; id := id + 1)
      xte_nodebld_acc (acc, xte_node (xte_head (item_tag, 'id', id, 'kind', 'book'),
        xte_node (xte_head (name_tag), label, id), xte_node (xte_head (price_tag), mod (id, 1000))));
    xte_nodebld_final (acc, xte_head (uri || 'catalog'));
    session_out := string_output ();
    http_value (xml_tree_doc (acc), null, session_out);
  }
  if (length (session_out) < item_count * (60 + length (label))) signal ('22000', 'The markup is too short');
  return msec_time () - started;
};`;

/** Milliseconds for the server to build and serialize the catalogue `repeats` times. */
export function timeVirtuoso(
  server: Server,
  { count, text, prefixed }: Catalog,
  repeats: number,
  rounds: number,
): number {
  server.run(PROCEDURE);
  const label = `cast (uudecode ('${Buffer.from(text).toString('base64')}', 2) as varchar)`;
  const call = `select bench_catalog (${count}, ${repeats}, ${label}, '${prefixed ? `${NAMESPACE}:` : ''}');`;
  return median(Array.from({ length: rounds }, () => server.number(call)));
}
