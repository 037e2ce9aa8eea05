import { callByCall, putAndGet, setAndGet } from './dict/calls.js';
import { immutable, jsonMap, type MapContender, ours, plainMap } from './dict/contenders.js';
import {
  consecutive,
  everything,
  integers,
  integersAndStrings,
  type KeyKind,
  makeKeys,
  namedPairs,
  numerals,
  pairs,
  points,
  shortStrings,
  stringPairs,
  timestamps,
  triples,
} from './dict/keys.js';
import { capacityNote, chosenKeys, churnNote, listing, memory } from './dict/scale.js';
import { type Benchmark, type Row, type Setting, tablesOf } from './harness/table.js';

const SCALARS = [consecutive, integers, timestamps, shortStrings, numerals, integersAndStrings];
const VECTORS = [pairs, namedPairs, stringPairs, triples, everything];
/** Other kinds are measured at 1,500 keys, which is the worst for numbers: they leave the `Map` at 1,024. */
const SIZES = new Map<KeyKind, number[]>([
  [integers, [100, 1500, 100_000, 1_000_000]],
  [shortStrings, [100, 100_000, 1_000_000]],
  [pairs, [100, 100_000, 1_000_000]],
  ...[namedPairs, stringPairs, triples].map((kind): [KeyKind, number[]] => [kind, [100, 100_000]]),
]);

/** Real programs use many kinds of key, which slows shared code down. So all have been seen before any is timed. */
function useEveryKind(): void {
  for (const kind of [...SCALARS, ...VECTORS]) {
    const keys = makeKeys(kind, 1000);
    for (const contender of [ours, plainMap, jsonMap, immutable] as MapContender[]) {
      for (let round = 0; round < 10; round++) {
        contender.sum(contender.fill(keys), keys);
        contender.count([...keys, ...keys]);
        contender.churn(keys, 100);
      }
    }
  }
}

async function putAndGetRows(setting: Setting, rival: MapContender, kinds: KeyKind[]): Promise<Row[]> {
  const rows: Row[] = [];
  for (const kind of kinds) {
    const sizes = setting.quick ? [1000] : (SIZES.get(kind) ?? [1500]);
    for (const size of sizes) {
      const row = await putAndGet(setting, rival, kind, size);
      if (size === sizes.at(-1) && (kind === pairs || kind === integers)) {
        row.headline = { label: `dict: ${row.workload.replaceAll('`', '')} keys`, rival: rival.name };
      }
      rows.push(row);
    }
  }
  return rows;
}

const largeSize = ({ quick }: Setting) => (quick ? 10_000 : 1_000_000);

const measureTables = tablesOf({
  'Dictionaries: integer and string keys': async (setting) => ({
    method:
      'Time per key to put all keys into a new dictionary and get them in a shuffled order. Every kind of key has ' +
      'been used in the process beforehand. Immutable.js runs in its mutable mode, and Virtuoso in a PL loop; ' +
      'both are timed once and up to 100,000 keys, the others by the median of several rounds.',
    unit: 'ns',
    rows: await putAndGetRows(setting, plainMap, SCALARS),
  }),
  'Dictionaries: vector keys': async (setting) => ({
    method: 'As above. `Map` takes each vector as its JSON text, and Immutable.js as a `List`.',
    unit: 'ns',
    rows: await putAndGetRows(setting, jsonMap, VECTORS),
  }),
  'Dictionaries: counting and churn': async ({ quick }) => {
    const size = quick ? 1000 : 100_000;
    return {
      method:
        'Time per key. "count" is `dict_inc_or_put` with each key ten times, and "churn" a put and a removal with ' +
        'a tenth of the keys present. `Map` takes each vector as its JSON text.',
      unit: 'ns',
      rows: [
        ...(await callByCall(plainMap, integers, size)),
        ...(await callByCall(plainMap, shortStrings, size)),
        ...(await callByCall(jsonMap, pairs, size)),
      ],
    };
  },
  'Dictionaries: listing with dict_to_vector': async (setting) => ({
    method: 'Time to list all entries as `[key, value, …]`. The loop over a `Map` copies no vector.',
    unit: 'ms',
    rows: [await listing(integers, largeSize(setting)), await listing(pairs, largeSize(setting))],
  }),
  'Dictionaries: chosen keys': async ({ quick }) => ({
    method: 'Time to count keys that all fall into one chain of a `Map`.',
    unit: 'ms',
    rows: await chosenKeys(quick),
  }),
  'Dictionaries: memory and capacity': async (setting) => ({
    method: "Memory on top of the caller's own keys. `Map` takes each vector as its JSON text.",
    unit: 'MB',
    rows: [integers, shortStrings, pairs].map((kind) => memory(kind, largeSize(setting))),
    notes: `${churnNote(10 * largeSize(setting))}\n\n${capacityNote(20 * largeSize(setting))}`,
  }),
  // Last, so that the other tables run in a process that has seen one class of table.
  'Dictionaries: objects as keys': async ({ quick }) => {
    const rows: Row[] = [];
    for (const size of quick ? [1000] : [1500, 100_000]) rows.push(await setAndGet(points, size));
    const method =
      "Time per key, as above, through `set` and `get` with `objects: 'value'`. `Map` " +
      'takes the objects as JSON text, which holds only while properties keep one order.';
    return { method, unit: 'ns', rows };
  },
});

export const tables: Benchmark = (setting) => {
  useEveryKind();
  return measureTables(setting);
};
