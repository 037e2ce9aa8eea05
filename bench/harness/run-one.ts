// Runs one package's benchmark and prints its tables. A process of its own keeps the others' heap and JIT state out.
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { startServer, virtuosoInstalled } from 'virtuoso-builtins-conformance/server';
import { tableToMarkdown } from './markdown.js';
import type { Benchmark, Table } from './table.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    quick: { type: 'boolean', default: false },
    only: { type: 'string', default: '' },
    'no-virtuoso': { type: 'boolean', default: false },
    json: { type: 'string' },
  },
});

const { tables }: { tables: Benchmark } = await import(new URL(`../${positionals[0]}.ts`, import.meta.url).href);
const virtuoso = !values['no-virtuoso'] && virtuosoInstalled() ? await startServer() : null;
const wanted = (title: string) => title.toLowerCase().includes(values.only.toLowerCase());
const results: Table[] = [];
try {
  for await (const table of tables({ virtuoso, quick: values.quick, wanted })) {
    results.push(table);
    console.log(`${tableToMarkdown(table)}\n`);
  }
} finally {
  await virtuoso?.stop();
}
if (values.json) writeFileSync(values.json, JSON.stringify(results));
