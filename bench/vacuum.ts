import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Benchmark, Row, Table } from './harness/table.js';
import { createThinned, digest, type JournalMode } from './vacuum/database.js';
import {
  type BusyTrial,
  busyTrial,
  type Compactor,
  flush,
  idle,
  ours,
  quietTrial,
  sqliteVacuum,
  type Trial,
} from './vacuum/trial.js';

const RIVAL = 'SQLite VACUUM';

/** A file this large takes minutes, so it is vacuumed only with `shrink`. */
const LARGE_MB = 2000;
const LONGEST_IDLE_MS = 20_000;

interface Workload {
  name: string;
  megabytes: number;
  mode: JournalMode;
}

const WORKLOADS: Workload[] = [
  { name: '200 MB, WAL', megabytes: 200, mode: 'wal' },
  { name: '200 MB, rollback journal', megabytes: 200, mode: 'delete' },
  { name: '2 GB, WAL', megabytes: LARGE_MB, mode: 'wal' },
];

const QUICK_WORKLOADS: Workload[] = [{ name: '10 MB, WAL', megabytes: 10, mode: 'wal' }];

interface Result {
  name: string;
  quiet?: Trial;
  busy?: Partial<BusyTrial>;
}

interface Figure extends Pick<Table, 'title' | 'method' | 'unit'> {
  /** `undefined` leaves the contender out of the row. */
  of(result: Result): number | null | undefined;
  /** Labels the first workload's row in the chart. */
  headline?: string;
}

const megabytes = (bytes?: number | null) => bytes && bytes / 1e6;

const FIGURES: Figure[] = [
  {
    title: "Vacuum: a concurrent writer's longest wait",
    method:
      'The file has 4 kB pages, one table of 200-byte rows and one index, with half the rows deleted. Another process ' +
      "inserts a row and updates a row every 5 ms, using SQLite's default busy handler. This is its slowest " +
      'transaction, commit included. "No vacuum" is the writer alone, for as long as our run took or 20 s at most. ' +
      'Each figure in these tables is from one run on a fresh copy.',
    unit: 'ms',
    of: ({ busy }) => busy?.longestWait,
    headline: "vacuum: a writer's longest wait",
  },
  {
    title: 'Vacuum: total time',
    method:
      'With no other connection, until the result is in the main file. Ours includes starting its process, checking ' +
      'the whole file, and the gaps that it leaves for writers.',
    unit: 'ms',
    of: ({ quiet }) => quiet?.ms,
    headline: 'vacuum: total time',
  },
  {
    title: 'Vacuum: total time beside the writer',
    method: 'The same, while the writer runs.',
    unit: 'ms',
    of: ({ busy }) => busy?.ms,
  },
  {
    title: 'Vacuum: pages in use afterwards',
    method: 'The page count less the freelist.',
    unit: 'pages',
    of: ({ quiet }) => quiet?.pages,
  },
  {
    title: 'Vacuum: file size afterwards',
    method: 'Without `shrink`, freed pages stay in the file for reuse.',
    unit: 'MB',
    of: ({ quiet }) => megabytes(quiet?.fileBytes),
  },
  {
    title: 'Vacuum: file size afterwards, beside the writer',
    method: "A longer run includes more of the writer's rows.",
    unit: 'MB',
    of: ({ busy }) => megabytes(busy?.fileBytes),
  },
  {
    title: 'Vacuum: extra disk',
    method: 'The peak size of the database, its journal and any temporary file, less its size at the start.',
    unit: 'MB',
    of: ({ quiet }) => megabytes(quiet?.disk),
  },
  {
    title: 'Vacuum: memory',
    method: 'The peak resident size of the Node process that does the work.',
    unit: 'MB',
    of: ({ quiet }) => megabytes(quiet?.memory),
  },
];

export const tables: Benchmark = async function* ({ quick, wanted }) {
  const workloads = quick ? QUICK_WORKLOADS : WORKLOADS;
  // One run gives every figure, so `--only` may name either a table or a workload.
  const figures = FIGURES.filter(({ title }) => wanted(title));
  const chosen = figures.length > 0 ? workloads : workloads.filter(({ name }) => wanted(name));
  if (chosen.length === 0) return;
  const results: Result[][] = [];
  for (const workload of chosen) results.push(await measure(workload));
  for (const { of, headline, ...table } of figures.length > 0 ? figures : FIGURES) {
    const rows = chosen.map(({ name }, index): Row => {
      const cells = results[index].flatMap((result) => {
        const value = of(result);
        return value === undefined ? [] : [{ name: result.name, value }];
      });
      return {
        workload: name,
        cells,
        headline: headline && index === 0 ? { label: headline, rival: RIVAL } : undefined,
      };
    });
    yield { ...table, rows };
  }
};

async function measure({ megabytes, mode }: Workload): Promise<Result[]> {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'vacuum-bench-')));
  try {
    const original = join(folder, 'orders.db');
    const rows = createThinned(original, megabytes, mode);
    flush(original);
    const expected = digest(original);
    const checkedTrial = async (name: string, compact: Compactor): Promise<Result> => {
      const quiet = await quietTrial(original, compact);
      if (quiet.digest !== expected) throw new Error(`${name} changed the content: ${quiet.digest}`);
      return { name, quiet };
    };
    const bothTrials = async (name: string, compact: Compactor) => ({
      ...(await checkedTrial(name, compact)),
      busy: await busyTrial(original, rows, compact),
    });
    const shrinking = await bothTrials('vacuum, shrink', ours(true));
    const rival = await bothTrials(RIVAL, sqliteVacuum);
    const keeping = megabytes < LARGE_MB ? [await checkedTrial('vacuum', ours(false))] : [];
    const { longestWait } = await busyTrial(original, rows, idle(Math.min(shrinking.busy.ms, LONGEST_IDLE_MS)));
    return [shrinking, ...keeping, rival, { name: 'no vacuum', busy: { longestWait } }];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
