import { strictEqual } from 'node:assert';
import { regexp_like } from '@virtuoso-builtins/regexp';
import type { Row, Setting, Table } from '../harness/table.js';

const ENGINES = { RegExp: '', PCRE2: '\\K' };

function retainedMegabytes(): number {
  // V8 keeps compiled expressions for a few collections.
  for (let count = 0; count < 4; count++) globalThis.gc?.();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 1e6;
}

export async function newPatterns(title: string, { quick }: Setting): Promise<Table> {
  const checkpoints = quick ? [1000, 3000] : [50_000, 500_000];
  const rows: Row[] = [];
  for (const [engine, prefix] of Object.entries(ENGINES)) {
    let calls = 0;
    const cells = checkpoints.map((checkpoint) => {
      for (; calls < checkpoint; calls++) strictEqual(regexp_like(`${calls}x`, `${prefix}${calls}\\w`), 1);
      return { name: `after ${checkpoint.toLocaleString('en')} patterns`, value: retainedMegabytes() };
    });
    rows.push({ workload: `on ${engine}`, cells: cells.reverse() });
  }
  const method =
    "Every call has a pattern of its own, a million in all. The figure is the process's heap and external memory.";
  return { title, method, unit: 'MB', rows };
}
