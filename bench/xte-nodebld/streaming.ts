import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { figure } from '../harness/markdown.js';
import type { Results, Setting } from '../harness/table.js';

const OURS = 'xte-nodebld';

export async function streaming({ quick }: Setting): Promise<Results> {
  const count = quick ? 10_000 : 10_000_000;
  const script = fileURLToPath(new URL('sitemap.js', import.meta.url));
  const folder = mkdtempSync(join(tmpdir(), 'sitemap-'));
  const file = join(folder, 'sitemap.xml');
  try {
    const write = (name: string, urls: number) => {
      const start = performance.now();
      const peak = execFileSync(process.execPath, [script, name, `${urls}`, file], { encoding: 'utf8' });
      return {
        name,
        value: Number(peak) / 1e6,
        seconds: (performance.now() - start) / 1000,
        size: statSync(file).size,
      };
    };
    const few = count / 100;
    const [ours, rival, long] = [write(OURS, few), write('xmlbuilder2', few), write(OURS, count)];
    assert.equal(ours.size, rival.size);
    return {
      method:
        "The peak resident size of a process that pipes a sitemap to a file, in one run. The rival is xmlbuilder2's " +
        'callback writer, which would take over ten minutes for the longer one.',
      unit: 'MB',
      rows: [
        { workload: `${few.toLocaleString('en-US')} URLs`, cells: [ours, rival] },
        { workload: `${count.toLocaleString('en-US')} URLs`, cells: [long] },
      ],
      notes: `The longer one is ${figure(long.size / 1e6)} MB, and took ${figure(long.seconds)} s.`,
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
