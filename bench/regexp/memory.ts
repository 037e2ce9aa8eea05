import { strictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { regexp_like } from '@virtuoso-builtins/regexp';
import type { Results, Row, Setting } from '../harness/table.js';

const ENGINES = { RegExp: '', PCRE2: '(*LF)' };

function retainedMegabytes(): number {
  // V8 keeps compiled expressions for a few collections.
  for (let count = 0; count < 4; count++) globalThis.gc?.();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 1e6;
}

export async function newPatterns({ quick }: Setting): Promise<Results> {
  const checkpoints = quick ? [1000, 3000] : [100_000, 200_000];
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
    "Every call has a pattern of its own, so the cache is full at both counts. The figure is the process's heap and external memory.";
  return { method, unit: 'MB', rows };
}

/** The peak resident size of a fresh process that repeats a call for a while, so that V8 optimizes it. */
function peakMegabytes(pattern: string, milliseconds: number): number {
  const script = `import { regexp_like } from ${JSON.stringify(import.meta.resolve('@virtuoso-builtins/regexp'))};
    for (const end = Date.now() + ${milliseconds}; Date.now() < end; ) {
      if (!regexp_like('f(a(b)c) + 1', ${JSON.stringify(pattern)})) process.exit(1);
    }
    console.log(process.resourceUsage().maxRSS);`;
  const kibibytes = execFileSync(process.execPath, ['--input-type=module'], { input: script, encoding: 'utf8' });
  return (Number(kibibytes) * 1024) / 1e6;
}

export async function pcre2Memory({ quick }: Setting): Promise<Results> {
  const milliseconds = quick ? 100 : 3000;
  const cells = [
    { name: 'with PCRE2', value: peakMegabytes('\\((?:[^()]++|(?R))*\\)', milliseconds) },
    { name: 'without', value: peakMegabytes('\\(\\w', milliseconds) },
  ];
  const method = 'A fresh process repeats one call for three seconds, in which V8 optimizes the matcher.';
  return { method, unit: 'MB', rows: [{ workload: 'peak resident size', cells }] };
}
