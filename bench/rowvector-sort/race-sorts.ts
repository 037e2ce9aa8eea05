import { race } from '../harness/measure.js';
import type { Cell } from '../harness/table.js';

/** Sorts one set of items in place; `set` is its index among the sets. */
export type Sort<Item> = (items: Item[], set: number) => unknown;

/** Nanoseconds for each of `total` rows. Throws unless all sorts give the same order. */
export async function raceSorts<Item>(
  sets: Item[][],
  total: number,
  rounds: number,
  sorts: Record<string, Sort<Item>>,
): Promise<Cell[]> {
  const results = new Map<string, Item[][]>();
  const contenders = Object.entries(sorts).map(([name, sort]) => ({
    name,
    prepare() {
      const copies = sets.map((set) => set.slice());
      results.set(name, copies);
      return copies;
    },
    run(copies: Item[][]) {
      for (let set = 0; set < copies.length; set++) sort(copies[set], set);
    },
  }));
  const cells = await race(contenders, { rounds, warmUps: rounds > 1 ? 1 : 0, scale: 1e6 / total });
  const [expected] = results.values();
  for (const [name, sorted] of results) {
    const same = sorted.every((set, index) => set.every((item, position) => item === expected[index][position]));
    if (!same) throw new Error(`${name} gave another order`);
  }
  return cells;
}
