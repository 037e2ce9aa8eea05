import type { Benchmark, Row, Table } from './harness/table.js';
import { QUICK_WORKLOADS, type Result, RIVAL, WORKLOADS } from './vacuum/workloads.js';

interface Figure extends Pick<Table, 'title' | 'method' | 'unit'> {
  /** `undefined` leaves the contender out of the row. */
  of(result: Result): number | null | undefined;
  /** Leaves out the workloads that would only repeat these. */
  workloads?: RegExp;
  /** Labels the first workload's row in the summary. */
  headline?: string;
}

const megabytes = (bytes?: number | null) => bytes && bytes / 1e6;

const FIGURES: Figure[] = [
  {
    title: "Vacuum: a concurrent writer's longest wait",
    method:
      'The files have 4 kB pages and, unless named otherwise, a write-ahead log, one table of 200-byte rows and one ' +
      'index, with half the rows deleted. The random keys are 36 bytes long, and the blobs 10 to 490 kB. The small ' +
      'tables lie behind a dropped one, so every root moves. The mostly free files are shrunk with `compact: false`. ' +
      "Another process inserts a row and updates a row every 5 ms, using SQLite's default busy handler. This is its " +
      'slowest transaction, commit included. "No vacuum" is the writer alone for 5 s. In the first row, our wait is ' +
      'the worst of five runs, and on the idle file `shrink` and `VACUUM` are the median of five; all else is one run.',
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
    workloads: /WAL|journal|free/,
  },
  {
    title: 'Vacuum: bytes written',
    method:
      "By the disk's own count, which leaves out a temporary file that never reached it. Without `shrink`, freed pages are zeroed.",
    unit: 'MB',
    of: ({ quiet }) => megabytes(quiet?.written),
  },
  {
    title: 'Vacuum: file size afterwards',
    method: 'Without `shrink`, freed pages stay in the file for reuse.',
    unit: 'MB',
    of: ({ quiet }) => megabytes(quiet?.fileBytes),
    workloads: /MB, WAL/,
  },
  {
    title: 'Vacuum: extra disk',
    method: 'The peak size of the database, its journal and any temporary file, less its size at the start.',
    unit: 'MB',
    of: ({ quiet }) => megabytes(quiet?.disk),
    workloads: /WAL|journal/,
  },
  {
    title: 'Vacuum: memory',
    method: 'The peak resident size of the Node process that does the work.',
    unit: 'MB',
    of: ({ quiet }) => megabytes(quiet?.memory),
    workloads: /WAL|random/,
  },
  {
    title: 'Vacuum: time to tell the gain',
    method:
      "With the file in the system's cache. Ours includes starting its process. The rival sums `unused` over `dbstat`.",
    unit: 'ms',
    of: ({ look }) => look?.ms,
    workloads: /WAL|tables|10 GB/,
  },
  {
    title: 'Vacuum: estimated gain',
    method: 'What `vacuum_stats` expected, and what the run with `shrink` then gave back.',
    unit: 'MB',
    of: ({ look }) => megabytes(look?.gain),
    workloads: /WAL|random/,
  },
];

export const tables: Benchmark = async function* ({ quick, wanted }) {
  // One run gives every figure, so `--only` may name either a table or a workload.
  const figures = FIGURES.filter(({ title }) => wanted(title));
  const chosen = (quick ? QUICK_WORKLOADS : WORKLOADS).filter(({ name }) => figures.length > 0 || wanted(name));
  const results: Result[][] = [];
  for (const { run } of chosen) results.push(await run());
  for (const { of, workloads, headline, ...table } of figures.length > 0 ? figures : FIGURES) {
    const rows = chosen.flatMap(({ name }, index): Row[] => {
      if (figures.length > 0 && workloads?.test(name) === false) return [];
      const cells = results[index].flatMap((result) => {
        const value = of(result);
        return value === undefined ? [] : [{ name: result.name, value }];
      });
      const label = headline && index === 0 ? { label: headline, rival: RIVAL } : undefined;
      return cells.length > 0 ? [{ workload: name, cells, headline: label }] : [];
    });
    if (rows.length > 0) yield { ...table, rows };
  }
};
