import { ok, strictEqual, throws } from 'node:assert';
import {
  type Dict,
  dict_get,
  dict_new,
  dict_put,
  dict_remove,
  dict_size,
  dict_to_vector,
} from '@virtuoso-builtins/dict';
import { figure } from '../harness/markdown.js';
import { race, sink } from '../harness/measure.js';
import type { Row } from '../harness/table.js';
import { label } from './calls.js';
import { jsonMap, type MapContender, ours, plainMap } from './contenders.js';
import { integers, type Key, type KeyKind, makeKeys } from './keys.js';

const MAP_LIMIT = 2 ** 24;

function megabytesInUse(): number {
  // Typed arrays are freed one collection late.
  globalThis.gc?.();
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

/** Listing all entries as one flat array, by moving them and by copying them. */
export async function listing(kind: KeyKind, size: number): Promise<Row> {
  const keys = makeKeys(kind, size);
  const dict = ours.fill(keys);
  const map = plainMap.fill(keys);
  const check = (vector: unknown[]) => strictEqual(vector[2 * size - 1], size - 1);
  const listMap = () => {
    const vector: unknown[] = [];
    for (const [key, value] of map) vector.push(key, value);
    return vector;
  };
  const cells = await race<Dict<Key, number>>(
    [
      { name: 'dict, destructive', prepare: () => ours.fill(keys), run: (own) => check(dict_to_vector(own, 1)) },
      { name: 'dict, copying', run: () => check(dict_to_vector(dict, 0)) },
      { name: 'Map', run: () => check(listMap()) },
    ],
    { rounds: 3, warmUps: 1 },
  );
  return { workload: label(kind, size), cells };
}

/** What a store adds to the memory that its keys already take. */
export function memory(kind: KeyKind, size: number): Row {
  const keys = makeKeys(kind, size);
  const measure = (name: string, contender: MapContender) => {
    sink.result = null;
    const before = megabytesInUse();
    sink.result = contender.fill(keys);
    return { name, value: megabytesInUse() - before };
  };
  return { workload: label(kind, size), cells: [measure('dict', ours), measure('Map', jsonMap)] };
}

export function churnNote(steps: number): string {
  const live = steps / 100;
  const before = megabytesInUse();
  const dict = dict_new<number, number>();
  const taken: string[] = [];
  for (let step = 1; step <= steps; step++) {
    dict_put(dict, step, step);
    dict_remove(dict, step - live);
    if (step === steps / 10 || step === steps) taken.push(figure(megabytesInUse() - before));
  }
  strictEqual(dict_size(dict), live);
  return (
    `Churn: a dictionary of ${figure(live)} keys takes ${taken[0]} MB after ${figure(steps / 10)} puts and ` +
    `removals, and ${taken[1]} MB after ${figure(steps)}.`
  );
}

export function capacityNote(size: number): string {
  const before = megabytesInUse();
  const started = performance.now();
  const dict = dict_new<Key, number>();
  for (let number = 0; number < size; number++) dict_put(dict, integers.make(number), number);
  for (let number = 0; number < size; number++) ok(dict_get(dict, integers.make(number)) === number);
  const seconds = (performance.now() - started) / 1000;
  const taken = megabytesInUse() - before;
  strictEqual(dict_to_vector(dict, 1).length, 2 * size);
  const note = `Putting and getting ${figure(size)} integer keys takes ${figure(seconds)} s and ${figure(taken)} MB.`;
  if (size <= MAP_LIMIT) return note;

  const map = new Map<number, number>();
  throws(() => {
    for (let number = 0; number < size; number++) map.set(number, number);
  }, RangeError);
  return `${note} A \`Map\` throws a \`RangeError\` after ${map.size.toLocaleString('en-US')}.`;
}

/** The integer that V8's unseeded hash turns into `hash`: its steps, undone from last to first. */
function integerWithHash(hash: number): number {
  const unshift = (word: number, by: number) => {
    let result = word;
    for (let shift = by; shift < 32; shift += by) result ^= word >>> shift;
    return result;
  };
  const divide = (word: number, odd: number) => {
    let inverse = odd;
    for (let step = 0; step < 4; step++) inverse = Math.imul(inverse, 2 - Math.imul(odd, inverse));
    return Math.imul(word, inverse);
  };
  return divide(unshift(divide(unshift(divide(unshift(hash, 16), 2057), 4), 5), 12) + 1, 2 ** 15 - 1);
}

const collidingIntegers: KeyKind = { label: 'integers that collide in V8', make: (n) => integerWithHash(n << 16) };
const longStrings: KeyKind = { label: 'strings of 20,000 characters', make: (n) => String(n).padStart(20_000, 'x') };

export async function chosenKeys(quick: boolean): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [kind, size] of [
    [collidingIntegers, quick ? 2000 : 20_000],
    [longStrings, quick ? 100 : 1000],
  ] as const) {
    const keys = makeKeys(kind, size);
    const cells = await race(
      [ours, plainMap].map(({ name, count }) => ({ name, run: () => strictEqual(count(keys), size) })),
      { rounds: 3, warmUps: 0 },
    );
    rows.push({ workload: label(kind, size), cells });
  }
  return rows;
}
