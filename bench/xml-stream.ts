import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Benchmark, Row } from './harness/table.js';
import { DUMPS, type Dump } from './xml-stream/dumps.js';
import type { Reading } from './xml-stream/read.js';

const MEGABYTE = 1e6;
const READERS = ['document_stream', 'saxes'];
const TIME = 'Streaming XML';
const MEMORY = 'Streaming XML: peak memory';

export const tables: Benchmark = async function* ({ quick, wanted }) {
  if (!wanted(TIME) && !wanted(MEMORY)) return;
  const [large, small] = quick ? [8, 4] : [2000, 300];
  const runs = [
    { workload: `${large} MB of catalogue items, 260 bytes each`, readings: readAll(DUMPS.catalogue, large) },
    { workload: `${small} MB of map points, 130 bytes each`, readings: readAll(DUMPS.map, small) },
  ];
  const rows = (value: (reading: Reading) => number): Row[] =>
    runs.map(({ workload, readings }) => ({
      workload,
      cells: readings.map((reading, index) => ({ name: READERS[index], value: value(reading) })),
    }));
  const headline = { label: `stream ${large.toLocaleString('en-US')} MB of XML`, rival: 'saxes' };
  yield {
    title: TIME,
    method:
      'Generated records in UTF-8 chunks of 64 KiB, read once by each in a fresh process. `document_stream` builds ' +
      'a tree of every record and resolves namespaces. saxes only emits events, with namespaces off. Both look at one attribute of each record.',
    unit: 'ms',
    rows: rows(({ ms }) => ms).map((row, index) => (index === 0 ? { ...row, headline } : row)),
  };
  yield {
    title: MEMORY,
    method: 'The largest resident size of those processes, with Node and the TypeScript loader.',
    unit: 'MB',
    rows: rows(({ peakBytes }) => peakBytes / MEGABYTE),
  };
};

function readAll({ record, block }: Dump, megabytes: number): Reading[] {
  const folder = mkdtempSync(join(tmpdir(), 'xml-stream-'));
  const file = join(folder, 'block.xml');
  const script = fileURLToPath(new URL('./xml-stream/read.ts', import.meta.url));
  try {
    writeFileSync(file, block());
    const readings = READERS.map((name): Reading => {
      const args = ['--import', 'tsx', script, name, file, record, String(megabytes * MEGABYTE)];
      return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' }));
    });
    const counts = readings.map(({ records }) => records);
    if (new Set(counts).size > 1) throw new Error(`The readers disagree on the number of records: ${counts}`);
    return readings;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
