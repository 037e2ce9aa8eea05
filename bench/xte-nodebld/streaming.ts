import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { figure } from '../harness/markdown.js';
import type { Results, Setting } from '../harness/table.js';

export async function streaming({ quick }: Setting): Promise<Results> {
  const count = quick ? 10_000 : 10_000_000;
  const script = fileURLToPath(new URL('sitemap.js', import.meta.url));
  const folder = mkdtempSync(join(tmpdir(), 'sitemap-'));
  const file = join(folder, 'sitemap.xml');
  try {
    const [ours, rival] = ['xte-nodebld', 'xmlbuilder2'].map((name) => {
      const start = performance.now();
      const peak = execFileSync(process.execPath, [script, name, `${count}`, file], { encoding: 'utf8' });
      return {
        name,
        value: Number(peak) / 1e6,
        seconds: (performance.now() - start) / 1000,
        size: statSync(file).size,
      };
    });
    assert.equal(ours.size, rival.size);
    return {
      method:
        "The peak resident size of a process that pipes a sitemap to a file, in one run. The rival is xmlbuilder2's callback writer.",
      unit: 'MB',
      rows: [{ workload: `${count.toLocaleString('en-US')} URLs`, cells: [ours, rival] }],
      notes: `The ${figure(ours.size / 1e6)} MB took us ${figure(ours.seconds)} s, and xmlbuilder2 ${figure(rival.seconds)} s.`,
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
