import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Server } from 'virtuoso-builtins-conformance/server';
import { median, race } from './harness/measure.js';
import { type Cell, type Results, type Setting, tablesOf } from './harness/table.js';
import { catalogue } from './xml-parse/catalogue.js';
import type { MemoryUse } from './xml-parse/memory.js';
import { htmlparser2, libxml2, ours, type Parser, parse5, XML_PARSERS, xmldom } from './xml-parse/parsers.js';
import { savedPages } from './xml-parse/saved-pages.js';

const MEGABYTE = 1e6;

export const tables = tablesOf({
  'Parsing XML': parsing,
  'Parsing XML: memory': memory,
  'Parsing XML: time per megabyte': scaling,
  'Parsing HTML': parsingHtml,
});

async function parsing({ quick, virtuoso }: Setting): Promise<Results> {
  const size = mainSize(quick);
  const text = catalogue(size * MEGABYTE);
  const small = Buffer.from(catalogue(1000));
  const quicker = XML_PARSERS.filter((parser) => parser !== xmldom);
  const bytes = Buffer.from(text);
  const cells = await time(quicker, bytes);
  // Apart and briefly: it takes seconds, and freeing its garbage slows whichever parser runs next.
  cells.push(...(await time([xmldom], bytes, { rounds: 1 })), onServer(virtuoso, text));
  const calls = quick ? 50 : 2000;
  return {
    method:
      'From UTF-8 bytes to a tree, on a generated product catalogue. htmlparser2 builds its DOM in XML mode. Neither ' +
      'it nor txml checks well-formedness, and txml leaves entities and drops white space. The time of libxml2-wasm ' +
      "includes freeing its tree, and Virtuoso's is that of `xtree_doc` inside the server.",
    unit: 'ms',
    rows: [
      {
        workload: `${size} MB catalogue`,
        cells,
        headline: { label: `parse ${size} MB of XML`, rival: 'libxml2-wasm' },
      },
      {
        workload: 'the same with CRLF',
        cells: await time(quicker, Buffer.from(text.replaceAll('\n', '\r\n'))),
      },
      { workload: `1 kB, ${calls} times`, cells: await time(XML_PARSERS, small, { calls }) },
    ],
  };
}

async function memory({ quick }: Setting): Promise<Results> {
  const size = mainSize(quick);
  const folder = mkdtempSync(join(tmpdir(), 'xml-parse-'));
  const file = join(folder, 'catalogue.xml');
  const script = fileURLToPath(new URL('./xml-parse/memory.ts', import.meta.url));
  try {
    writeFileSync(file, catalogue(size * MEGABYTE));
    const uses = XML_PARSERS.map(({ name }) => {
      const output = execFileSync(process.execPath, [...process.execArgv, script, name, file], { encoding: 'utf8' });
      return { name, ...(JSON.parse(output) as MemoryUse) };
    });
    const cells = (key: keyof MemoryUse) => uses.map((use) => ({ name: use.name, value: use[key] / MEGABYTE }));
    return {
      method:
        `What the tree of the ${size} MB catalogue adds to a fresh process after garbage collection, with the ` +
        'decoded text that it keeps. The first row cannot see into WebAssembly memory.',
      unit: 'MB',
      rows: [
        { workload: 'heap and buffers', cells: cells('held').filter(({ name }) => name !== libxml2.name) },
        { workload: 'resident size', cells: cells('resident') },
      ],
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

async function scaling({ quick }: Setting): Promise<Results> {
  const rows = [];
  for (const size of quick ? [0.1, 1] : [1, 100]) {
    const cells = await time([ours(0), libxml2], Buffer.from(catalogue(size * MEGABYTE)), { scale: 1 / size });
    rows.push({ workload: `${size} MB`, cells });
  }
  return { method: 'The same catalogue at growing sizes. A linear parser keeps its figure.', unit: 'ms', rows };
}

async function parsingHtml({ quick }: Setting): Promise<Results> {
  const pages = savedPages().slice(0, quick ? 10 : undefined);
  const size = (pages.reduce((sum, page) => sum + page.length, 0) / MEGABYTE).toFixed(0);
  const workload = `${pages.length} saved pages, ${size} MB`;
  // The two lenient parsers mend broken markup differently, so their counts of elements cannot be compared.
  const lenient = [ours(2), htmlparser2(false)].map((parser) => contender(parser, pages));
  return {
    method:
      'From UTF-8 bytes to a tree, on the real pages of the npm package htmlparser-benchmark. ' +
      "Mode `'html5'` runs parse5 and copies its tree; mode 2 shares its tokenizer with htmlparser2's DOM.",
    unit: 'ms',
    rows: [
      {
        workload: `${workload}, mode 'html5'`,
        cells: await time([ours('html5'), parse5], pages),
        headline: { label: `parse ${pages.length} saved web pages`, rival: 'parse5' },
      },
      { workload: `${workload}, mode 2`, cells: await race(lenient, { rounds: 5, warmUps: 1 }) },
    ],
  };
}

function mainSize(quick: boolean): number {
  return quick ? 0.5 : 10;
}

/** Checks that the parsers find the same number of elements, which also warms them up, and then races them. */
function time(parsers: Parser[], input: Buffer | Buffer[], { calls = 1, scale = 1, rounds = 5 } = {}): Promise<Cell[]> {
  const documents = [input].flat();
  for (const bytes of documents) {
    const counts = parsers.map((parser) => {
      const parsed = parser.parse(bytes);
      const count = parsed.countElements();
      parsed.dispose?.();
      return count;
    });
    if (new Set(counts).size > 1) throw new Error(`The parsers disagree on the number of elements: ${counts}`);
  }
  return race(
    parsers.map((parser) => contender(parser, documents, calls)),
    { rounds, warmUps: 0, scale },
  );
}

function contender({ name, parse }: Parser, documents: Buffer[], calls = 1) {
  return {
    name,
    run() {
      for (let call = 0; call < calls; call++) for (const bytes of documents) parse(bytes).dispose?.();
    },
  };
}

function onServer(server: Server | null, text: string): Cell {
  if (server === null) return { name: 'Virtuoso', value: null };
  const file = join(server.folder, 'catalogue.xml');
  writeFileSync(file, text);
  server.run(`create procedure time_parse() {
    declare source, tree any;
    declare started integer;
    source := file_to_string('${file}');
    started := msec_time();
    tree := xtree_doc(source);
    return msec_time() - started;
  };`);
  return { name: 'Virtuoso', value: median([1, 2, 3].map(() => server.number('select time_parse();'))) };
}
