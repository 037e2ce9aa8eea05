import type { Table } from '../table/table.js';

/** What we use of Node's `util.inspect`, which hands itself to the objects that it prints. */
export type Inspect = (value: unknown, options: InspectOptions) => string;

export interface InspectOptions {
  depth?: number | null;
  maxArrayLength?: number | null;
}

/** Each level is a nested call of `inspect`, so even `depth: null` must stop somewhere. */
const MAX_PRINTED_DEPTH = 64;

/** The tables being printed right now, outermost first. */
const printing: Table[] = [];

/** Shows a table as Node shows a `Map`: `Dict(1) { 'a' => 1 }`. */
export function printTable(
  table: Table | null,
  depth: number | null,
  options: InspectOptions,
  inspect: Inspect,
): string {
  if (table === null) return 'Dict <released>';
  if (printing.includes(table)) return '[Circular Dict]';
  if ((depth ?? 0) < 0 || printing.length >= MAX_PRINTED_DEPTH) return '[Dict]';

  const shown = new Map(table.peek(options.maxArrayLength ?? Number.POSITIVE_INFINITY));
  // Node works out "… more items" from this property.
  Object.defineProperty(shown, 'size', { value: table.size });
  printing.push(table);
  try {
    return inspect(shown, { ...options, depth }).replace(/^Map\(\d+\)/, `Dict(${table.size})`);
  } finally {
    printing.pop();
  }
}
