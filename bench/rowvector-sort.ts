import { gvector_digit_sort, gvector_sort, rowvector_digit_sort } from '@virtuoso-builtins/rowvector-sort';
import { type Results, type Setting, type Row as TableRow, tablesOf } from './harness/table.js';
import { byColumns } from './rowvector-sort/columns.js';
import { ranksOf, readAndMove } from './rowvector-sort/floor.js';
import {
  byOperator,
  INTEGER_KEYS,
  makeKeys,
  OTHER_KEYS,
  type Row,
  random31,
  type TypedKeys,
} from './rowvector-sort/keys.js';
import { raceSorts, type Sort } from './rowvector-sort/race-sorts.js';
import { timeVirtuoso } from './rowvector-sort/virtuoso.js';

const NATIVE = 'Array.prototype.sort';
const OURS = 'rowvector_digit_sort';

const sortOurs: Sort<Row> = (rows) => rowvector_digit_sort(rows, 0, 1);
const sortNumbers = (rows: Row[]) => rows.sort((a, b) => (a[0] as number) - (b[0] as number));
const sortBigints = (rows: Row[]) => rows.sort((a, b) => (a[0] < b[0] ? -1 : a[0] > b[0] ? 1 : 0));

export const tables = tablesOf({
  'Sorting objects by columns': byColumns,
  'Sorting rows, by size': bySize,
  'Sorting rows, by kind of key': byKind,
  'Sorting flat vectors': flatVectors,
});

async function bySize({ quick, virtuoso }: Setting): Promise<Results> {
  const rows: TableRow[] = [];
  for (const count of quick ? [16, 1000, 100_000] : [16, 1000, 100_000, 1_000_000, 10_000_000]) {
    const setCount = Math.ceil((quick ? 50_000 : 400_000) / count);
    const all = makeKeys(count * setCount, (random, index): Row => [random31(random, index), index]);
    const sets = Array.from({ length: setCount }, (_, set) => all.slice(set * count, (set + 1) * count));
    const ranks = sets.map((set) => ranksOf(set));
    const keys = new Int32Array(count);
    const rounds = quick || count > 1_000_000 ? 1 : 5;
    const cells = await raceSorts(sets, count * setCount, rounds, {
      [OURS]: sortOurs,
      [NATIVE]: sortNumbers,
      floor: (set, index) => readAndMove(set, ranks[index], keys),
    });
    const server = timeVirtuoso(virtuoso, count, setCount, Math.min(rounds, 3));
    cells.push({ name: 'Virtuoso', value: server === null ? null : (server * 1e6) / (count * setCount) });
    const headline = count === 1_000_000 ? { label: 'sort 1 million rows', rival: NATIVE } : undefined;
    rows.push({ workload: `${count.toLocaleString('en-US')} rows`, cells, headline });
  }
  return {
    rows,
    unit: 'ns',
    method:
      'Nanoseconds per row, for rows `[key, position]` with random 31-bit keys. Short inputs are sorted in batches, ' +
      'each with its own keys. The floor only reads the keys and applies a ready permutation. Virtuoso draws its own ' +
      'keys from the same range, is timed inside a procedure, and cannot hold 10 million rows in a vector.',
  };
}

async function byKind({ quick }: Setting): Promise<Results> {
  const count = quick ? 20_000 : 1_000_000;
  const rows: TableRow[] = [];
  for (const [workload, make] of Object.entries(INTEGER_KEYS)) {
    const set = makeKeys(count, (random, index): Row => [make(random, index), index]);
    const native = typeof set[0][0] === 'bigint' ? sortBigints : sortNumbers;
    rows.push({
      workload,
      cells: await raceSorts([set], count, quick ? 1 : 3, { [OURS]: sortOurs, [NATIVE]: native }),
    });
  }
  return {
    rows,
    unit: 'ns',
    method: `Nanoseconds per row, for ${count.toLocaleString('en-US')} rows \`[key, position]\`.`,
  };
}

async function flatVectors({ quick }: Setting): Promise<Results> {
  const count = quick ? 10_000 : 300_000;
  const measure = async (workload: string, sort: typeof gvector_sort, { make, compare }: TypedKeys<unknown>) => ({
    workload: `\`${sort.name}\`, ${workload}`,
    cells: await raceSorts(
      [makeKeys(count, (random, index) => [make(random, index), `v${index}`]).flat()],
      count,
      quick ? 1 : 3,
      {
        'virtuoso-builtins': (data) => sort(data, 2, 0, 1),
        [NATIVE]: (data) => sortPairs(data, compare),
      },
    ),
  });
  const rows = [await measure('31-bit integers', gvector_digit_sort, { make: random31, compare: byOperator })];
  for (const [workload, keys] of Object.entries(OTHER_KEYS)) rows.push(await measure(workload, gvector_sort, keys));
  return {
    rows,
    unit: 'ns',
    method:
      `Nanoseconds per pair, for ${count.toLocaleString('en-US')} pairs in one \`[key, value, …]\` array. The rival ` +
      'sorts the positions of the pairs with a comparator written for the type of key, then moves the pairs.',
  };
}

function sortPairs(data: unknown[], compare: (left: unknown, right: unknown) => number): void {
  const before = data.slice();
  const starts = new Array<number>(data.length / 2).fill(0).map((_, pair) => pair * 2);
  starts.sort((left, right) => compare(before[left], before[right]));
  for (let pair = 0; pair < starts.length; pair++) {
    data[pair * 2] = before[starts[pair]];
    data[pair * 2 + 1] = before[starts[pair] + 1];
  }
}
