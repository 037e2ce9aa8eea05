import { strictEqual } from 'node:assert';
import { dict_from } from '@virtuoso-builtins/dict';
import { race } from '../harness/measure.js';
import type { Cell, Row, Setting } from '../harness/table.js';
import { immutable, jsonMap, type MapContender, ours } from './contenders.js';
import { type Key, type KeyKind, makeKeys, shuffled } from './keys.js';
import { timeVirtuoso } from './virtuoso.js';

/** Small workloads repeat until they have handled this many keys. */
const KEYS_PER_ROUND = 100_000;
const roundsFor = (size: number) => (size > KEYS_PER_ROUND ? 3 : 7);

/** What a contender does with a list of keys, and the number that it must arrive at. */
interface Job {
  run(contender: MapContender): number;
  expected: number;
}

export function label(kind: KeyKind, size: number): string {
  return `${kind.label}, ${size.toLocaleString('en-US')}`;
}

/** Nanoseconds per key for each contender. */
function raceJob(contenders: MapContender[], size: number, { run, expected }: Job, rounds: number): Promise<Cell[]> {
  const repeats = Math.ceil(KEYS_PER_ROUND / size);
  return race(
    contenders.map((contender) => ({
      name: contender.name,
      run() {
        for (let repeat = 0; repeat < repeats; repeat++) strictEqual(run(contender), expected, contender.name);
      },
    })),
    { rounds, warmUps: 0, scale: 1e6 / (size * repeats) },
  );
}

const sumOfIndexes = (keys: readonly Key[]) => (keys.length * (keys.length - 1)) / 2;

export async function putAndGet(setting: Setting, rival: MapContender, kind: KeyKind, size: number): Promise<Row> {
  const keys = makeKeys(kind, size);
  const probes = shuffled(keys);
  const run = (contender: MapContender) => contender.sum(contender.fill(keys), probes);
  const job = { run, expected: sumOfIndexes(keys) };
  const cells = await raceJob([ours, rival], size, job, roundsFor(size));
  // At a million keys these two would take most of the run.
  const affordable = size <= KEYS_PER_ROUND;
  cells.push(affordable ? (await raceJob([immutable], size, job, 1))[0] : { name: immutable.name, value: null }, {
    name: 'Virtuoso',
    value: affordable ? timeVirtuoso(setting.virtuoso, kind, size) : null,
  });
  return { workload: label(kind, size), cells };
}

/** One row for each kind of call. */
export async function callByCall(rival: MapContender, kind: KeyKind, size: number): Promise<Row[]> {
  const keys = makeKeys(kind, size);
  const probes = shuffled(keys);
  const repeating = probes.map((_, index) => probes[index % (size / 10)]);
  const jobs: Record<string, Job> = {
    count: { run: (contender) => contender.count(repeating), expected: size / 10 },
    churn: { run: (contender) => contender.churn(keys, size / 10), expected: size / 10 },
  };
  const rows: Row[] = [];
  for (const [name, job] of Object.entries(jobs)) {
    const [mine, theirs] = await raceJob([ours, rival], size, job, roundsFor(size));
    rows.push({ workload: `${name}: ${label(kind, size)}`, cells: [mine, { ...theirs, name: 'Map' }] });
  }
  return rows;
}

export async function setAndGet(kind: KeyKind, size: number): Promise<Row> {
  const keys = makeKeys(kind, size);
  const probes = shuffled(keys);
  const withMethods = () => {
    const dict = dict_from<Key, number>(null, { objects: 'value' });
    for (let index = 0; index < keys.length; index++) dict.set(keys[index], index);
    let sum = 0;
    for (let index = 0; index < probes.length; index++) sum += dict.get(probes[index]) ?? 0;
    return sum;
  };
  const run = (contender: MapContender) =>
    contender === ours ? withMethods() : jsonMap.sum(jsonMap.fill(keys), probes);
  const [mine, theirs] = await raceJob([ours, jsonMap], size, { run, expected: sumOfIndexes(keys) }, 5);
  return { workload: label(kind, size), cells: [mine, { ...theirs, name: 'Map' }] };
}
