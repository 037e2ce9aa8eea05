import {
  serialize_to_UTF8_xml,
  type XteNode,
  xte_node,
  xte_nodebld_acc,
  xte_nodebld_final,
  xte_nodebld_init,
} from '@virtuoso-builtins/xte-nodebld';
import { figure } from './harness/markdown.js';
import { race } from './harness/measure.js';
import type { Benchmark, Row, Setting, Table } from './harness/table.js';
import { type Catalog, CONTENDERS } from './xte-nodebld/contenders.js';
import { timeVirtuoso } from './xte-nodebld/virtuoso.js';

const TITLE = 'Building and serializing XML';
const SHORT = 'Fish & chips no. ';

export const tables: Benchmark = async function* (setting) {
  if (setting.wanted(TITLE)) yield await catalogs(setting);
};

async function catalogs({ quick, virtuoso }: Setting): Promise<Table> {
  const scale = quick ? 1 / 20 : 1;
  const rounds = quick ? 1 : 3;
  const medium = { count: 20_000 * scale, text: SHORT, prefixed: false };
  const workloads: [string, Catalog][] = [
    ['', { ...medium, count: 5 }],
    ['', { ...medium, count: 500 }],
    ['', { ...medium, count: 100_000 * scale }],
    [' in a namespace', { ...medium, prefixed: true }],
    [' with Japanese text', { ...medium, text: 'フィッシュ・アンド・チップス ' }],
    [' with 500 characters of text', { ...medium, text: 'Lorem ipsum dolor sit am '.repeat(20) }],
  ];
  const rows: Row[] = [];
  for (const [detail, catalog] of workloads) {
    const repeats = Math.ceil(medium.count / catalog.count);
    const perItem = 1e6 / (catalog.count * repeats);
    const cells = await raceCatalog(catalog, repeats, rounds, perItem);
    cells.push({ name: 'Virtuoso', value: virtuoso && timeVirtuoso(virtuoso, catalog, repeats, rounds) * perItem });
    const headline =
      catalog.count > medium.count ? { label: 'Build and serialize XML', rival: 'xmlbuilder2' } : undefined;
    rows.push({ workload: `${catalog.count.toLocaleString('en-US')} items${detail}`, cells, headline });
  }
  return {
    title: TITLE,
    unit: 'ns',
    rows,
    method:
      'Nanoseconds per item to build a catalogue and write it as one string. An item is three elements, two ' +
      'attributes and two texts. The libraries give identical markup; `fast-xml-parser` checks neither names nor ' +
      'characters. Virtuoso runs the same calls in a procedure, and writes to a string session.',
    notes: await growth(scale),
  };
}

async function raceCatalog(catalog: Catalog, repeats: number, rounds: number, scale: number) {
  const sizes = new Set<number>();
  const sample = { ...catalog, count: Math.min(catalog.count, 1500) };
  const samples = new Set(Object.values(CONTENDERS).map((write) => write(sample)));
  const contenders = Object.entries(CONTENDERS).map(([name, write]) => ({
    name,
    run() {
      // Searching makes the engine flatten a string that was left as a rope.
      for (let repeat = 0; repeat < repeats; repeat++) sizes.add(write(catalog).lastIndexOf('<'));
    },
  }));
  const cells = await race(contenders, { rounds, warmUps: 1, scale });
  if (samples.size > 1 || sizes.size > 1) throw new Error('The libraries wrote different markup');
  return cells;
}

/** Shows that the time per item does not grow with the length of a run of text, or with depth. */
async function growth(scale: number): Promise<string> {
  const perItem = async (build: (count: number) => XteNode, count: number) => {
    const run = () => serialize_to_UTF8_xml(build(count));
    const [{ value }] = await race([{ name: '', run }], { rounds: 5, scale: 1e6 / count });
    return `${figure(value ?? 0)} ns each for ${count.toLocaleString('en-US')}`;
  };
  return (
    `Adjacent strings, appended and serialized: ${await perItem(adjacent, 1e5 * scale)}, ` +
    `${await perItem(adjacent, 1e6 * scale)}. Nested elements, built and serialized: ` +
    `${await perItem(nested, 1e5 * scale)}, ${await perItem(nested, 1e6 * scale)}.`
  );
}

function adjacent(count: number): XteNode {
  const acc = xte_nodebld_init();
  for (let index = 0; index < count; index++) xte_nodebld_acc(acc, 'text ');
  return xte_nodebld_final(acc, ['p']);
}

function nested(count: number): XteNode {
  let node = xte_node(['a']);
  for (let level = 1; level < count; level++) node = xte_node(['a'], node);
  return node;
}
