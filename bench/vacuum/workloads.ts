import { mkdtempSync, realpathSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { vacuum_stats } from '@virtuoso-builtins/vacuum';
import {
  type Builder,
  createBlobs,
  createMostlyFree,
  createRandomKeys,
  createSmallTables,
  createThinned,
  digest,
  type JournalMode,
  withDatabase,
} from './database.js';
import {
  type BusyTrial,
  besideWriter,
  busyTrial,
  type Compactor,
  flush,
  idle,
  ours,
  quietTrial,
  sqliteVacuum,
  type Trial,
} from './trial.js';

export const RIVAL = 'SQLite VACUUM';
const OURS = 'vacuum, shrink';
const IDLE_MS = 5000;

export interface Result {
  name: string;
  quiet?: Trial;
  busy?: Partial<BusyTrial>;
  /** The time to tell what a vacuum would gain, and the gain in bytes. */
  look?: { ms?: number; gain?: number };
}

export interface Workload {
  name: string;
  run(): Promise<Result[]>;
}

export const WORKLOADS: Workload[] = [
  { name: '200 MB, WAL', run: () => compare(createThinned, 200, 'wal', 5) },
  { name: '200 MB, rollback journal', run: () => compare(createThinned, 200, 'delete') },
  { name: '200 MB, random keys', run: () => compare(createRandomKeys, 200, 'wal') },
  { name: '200 MB, large blobs', run: () => compare(createBlobs, 200, 'wal') },
  { name: '2,500 small tables', run: () => compare(createSmallTables, 50, 'wal') },
  { name: '2 GB, WAL', run: () => compare(createThinned, 2000, 'wal') },
  { name: '2 GB, 97% free', run: () => giveBack(2000) },
  { name: '10 GB, 98% free', run: () => giveBack(10_000) },
];

export const QUICK_WORKLOADS: Workload[] = [
  { name: '10 MB, WAL', run: () => compare(createThinned, 10, 'wal') },
  { name: '10 MB, 88% free', run: () => giveBack(10) },
];

/** Of several `runs`, the median counts on an idle file and the worst beside the writer, who is also timed alone. */
function compare(create: Builder, megabytes: number, mode: JournalMode, runs = 1): Promise<Result[]> {
  return withFile(create, megabytes, mode, async (original, rows) => {
    const expected = digest(original);
    const checked = async (name: string, compact: Compactor) => {
      const trial = await quietTrial(original, compact);
      if (trial.digest !== expected) throw new Error(`${name} changed the content: ${trial.digest}`);
      return trial;
    };
    const contenders: [string, Compactor][] = [
      [OURS, ours({ shrink: true })],
      [RIVAL, sqliteVacuum],
    ];
    const quiet: Trial[][] = contenders.map(() => []);
    for (let run = 0; run < runs; run++) {
      for (const [index, [name, compact]] of contenders.entries()) quiet[index].push(await checked(name, compact));
    }
    const results: Result[] = [];
    for (const [index, [name, compact]] of contenders.entries()) {
      const busy: BusyTrial[] = [];
      while (busy.length < (name === OURS ? runs : 1)) busy.push(await busyTrial(original, rows, compact));
      const [worst] = busy.sort((a, b) => b.longestWait - a.longestWait);
      results.push({ name, quiet: quiet[index].sort((a, b) => a.ms - b.ms)[runs >> 1], busy: worst });
    }
    if (runs > 1) {
      const { longestWait } = await busyTrial(original, rows, idle(IDLE_MS));
      const merging = { name: 'vacuum', quiet: await checked('vacuum', ours({})) };
      results.push(merging, { name: 'no vacuum', busy: { longestWait } });
    }
    const gain = statSync(original).size - quiet[0][0].fileBytes;
    return [...results, ...(await look(original)), { name: 'real gain', look: { gain } }];
  });
}

/** Each contender gets a file of its own, as a copy would double the disk needed. */
async function giveBack(megabytes: number): Promise<Result[]> {
  const trial = (name: string, compact: Compactor, looks: boolean) =>
    withFile(createMostlyFree, megabytes, 'wal', async (path, rows): Promise<Result[]> => {
      const [looked, { size }] = [looks ? await look(path) : [], statSync(path)];
      const busy = await besideWriter(path, rows, compact);
      if (!digest(path).includes('"ok"')) throw new Error(`${name} damaged the file`);
      const real = looks ? [{ name: 'real gain', look: { gain: size - busy.fileBytes } }] : [];
      return [{ name, busy }, ...looked, ...real];
    });
  return [
    ...(await trial(OURS, ours({ shrink: true, compact: false }), true)),
    ...(await trial(RIVAL, sqliteVacuum, false)),
  ];
}

async function look(path: string): Promise<Result[]> {
  const start = performance.now();
  const { estimatedGainBytes } = await vacuum_stats(path);
  const middle = performance.now();
  withDatabase(path, (db) => db.exec('SELECT sum(unused) FROM dbstat'));
  return [
    { name: 'vacuum_stats', look: { ms: middle - start, gain: estimatedGainBytes } },
    { name: 'SQLite dbstat', look: { ms: performance.now() - middle } },
  ];
}

async function withFile<T>(
  create: Builder,
  megabytes: number,
  mode: JournalMode,
  work: (path: string, rows: number) => Promise<T>,
): Promise<T> {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'vacuum-bench-')));
  try {
    const path = join(folder, 'orders.db');
    const rows = create(path, megabytes, mode);
    flush(path);
    return await work(path, rows);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
