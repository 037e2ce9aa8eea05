import { race } from './harness/measure.js';
import { type Results, type Row, type Setting, tablesOf } from './harness/table.js';
import { type Catalog, CONTENDERS, INDENTING_CONTENDERS } from './xte-nodebld/contenders.js';
import { streaming } from './xte-nodebld/streaming.js';
import { timeVirtuoso } from './xte-nodebld/virtuoso.js';

const SHORT = 'Fish & chips no. ';

export const tables = tablesOf({
  'Building and serializing XML': catalogs,
  'Writing XML as a stream: memory': streaming,
});

async function catalogs({ quick, virtuoso }: Setting): Promise<Results> {
  const scale = quick ? 1 / 20 : 1;
  const rounds = quick ? 1 : 3;
  const medium = { count: 20_000 * scale, text: SHORT, prefixed: false };
  const workloads: [string, Catalog][] = [
    ['', { ...medium, count: 5 }],
    ['', { ...medium, count: 100_000 * scale }],
    [' in a namespace', { ...medium, prefixed: true }],
    [' with 500 characters of text', { ...medium, text: 'Lorem ipsum dolor sit am '.repeat(20) }],
  ];
  const rows: Row[] = [];
  for (const [detail, catalog] of workloads) {
    const repeats = Math.ceil(medium.count / catalog.count);
    const perItem = 1e6 / (catalog.count * repeats);
    const cells = await raceCatalog(CONTENDERS, catalog, repeats, rounds, perItem);
    cells.push({ name: 'Virtuoso', value: virtuoso && timeVirtuoso(virtuoso, catalog, repeats, rounds) * perItem });
    const headline =
      catalog.count > medium.count ? { label: 'build and serialize XML', rival: 'xmlbuilder2' } : undefined;
    rows.push({ workload: `${catalog.count.toLocaleString('en-US')} items${detail}`, cells, headline });
  }
  const large = { ...medium, count: 100_000 * scale };
  rows.push({
    workload: `${large.count.toLocaleString('en-US')} items by \`xte_element\`, indented`,
    cells: await raceCatalog(INDENTING_CONTENDERS, large, 1, rounds, 1e6 / large.count),
  });
  return {
    unit: 'ns',
    rows,
    method:
      'Nanoseconds per item to build a catalogue and write it as one string. An item is three elements, two ' +
      'attributes and two texts. The libraries give identical markup; `fast-xml-parser` checks neither names nor ' +
      'characters. Virtuoso runs the same calls in a procedure, and writes to a string session.',
  };
}

async function raceCatalog(
  writers: typeof CONTENDERS,
  catalog: Catalog,
  repeats: number,
  rounds: number,
  scale: number,
) {
  const sizes = new Set<number>();
  const sample = { ...catalog, count: Math.min(catalog.count, 1500) };
  const samples = new Set(Object.values(writers).map((write) => write(sample)));
  const contenders = Object.entries(writers).map(([name, write]) => ({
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
